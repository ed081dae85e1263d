export { encodeChunk } from "./chunk";
export { writeRows } from "./rows";
export * from "./state";
