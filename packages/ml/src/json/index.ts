export { openDocument } from "./document";
export { checkEncoder, ENCODER } from "./encoder";
export { linkForest, MAX_NODES, packMissingSides, withMissingSides } from "./forest";
export * from "./revive";
export { MAX_STAGES } from "./schema";
export * from "./stored";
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
export { writeDocument } from "./write";
export { ZLIB, ZLIB_CODECS } from "./zlib";
