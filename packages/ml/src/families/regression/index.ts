export * from "./calls";
export { GLM, LM } from "./family";
export type { GeneralizedLinearRegressionModel, LinearRegressionModel } from "./model";
export type { GeneralizedLinearRegressionOptions, GlmOptions, LinearRegressionOptions, LmOptions } from "./options";
export type { GlmSummary, LmSummary } from "./summary";
