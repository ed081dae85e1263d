export * from "./calls";
export { LOGIT } from "./family";
export type { LogisticRegressionModel } from "./model";
export type { LogisticRegressionOptions, LogitOptions } from "./options";
export type { LogitSummary } from "./summary";
