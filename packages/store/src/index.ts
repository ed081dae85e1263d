export { fromFiles, toFiles } from "./convert";
export * from "./disk";
export type { ModelFiles } from "./folder";
export { forestFromNodes, type NodeColumns, nodeRow } from "./nodes/columns";
