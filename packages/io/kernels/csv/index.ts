export { gatherColumn } from "./gather";
export { splitChunk } from "./split";
export * from "./state";
