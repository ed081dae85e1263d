export { sumInformation, sumScore, sumTriangle } from "./glm";
export { sumHessian } from "./hessian";
export { loadRows } from "./load";
export * from "./passes";
export * from "./state";
export { forwardFour } from "./triangular";
