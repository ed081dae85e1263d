export * from "./distributions";
export { fitLogistic } from "./fit";
export * from "./glm/types";
export { MAX_COEFFICIENTS_FOR_INFERENCE } from "./inference";
export * from "./lm/types";
export * from "./margins";
export * from "./types";
