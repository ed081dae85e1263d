export { type ForestCodec, MOST_STAGES, openDocument, readDocument, writeDocument } from "./document";
export { linkForest, MOST_NODES, packMissingSides, withMissingSides } from "./forest";
export * from "./revive";
export type * from "./stored";
export {
  ANY_NUMBER,
  damaged,
  MOST_CLASSES,
  MOST_FEATURES,
  MOST_NUMBERS,
  parseJson,
  parseStored,
  whole,
  within,
} from "./values";
