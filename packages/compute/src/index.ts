export * from "./job";
export { checkFits, type JobDescription } from "./memory";
export * from "./run";
export * from "./stage";
export * from "./waves";
export * from "./workspace";
