export { type ForestCodec, MAX_STAGES, openDocument, readDocument, writeDocument } from "./document";
export { linkForest, MAX_NODES, packMissingSides, withMissingSides } from "./forest";
export * from "./revive";
export type * from "./stored";
export {
  ANY_NUMBER,
  damaged,
  MAX_CLASSES,
  MAX_FEATURES,
  MAX_NUMBERS,
  parseJson,
  parseStored,
  whole,
  within,
} from "./values";
