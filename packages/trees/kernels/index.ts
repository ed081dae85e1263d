export * from "./bagging";
export { binRows } from "./binning";
export * from "./flatten";
export * from "./grow";
export { drawPoissonLanes, drawPoissonSerial, laneDoubles, wellScratchSize } from "./poisson";
export * from "./scoring";
export * from "./state";
export * from "./thresholds";
