export { type ByteReader, openBytes } from "./bytes";
export type { Chunks } from "./chunks";
export { expansionError, maxExpandedBytes } from "./expansion";
export { type Format, refuseOtherArchive, refuseOtherFormat } from "./formats";
export { filesOf, listParts, type Part, partsOf } from "./listing";
export { type ReadInput, withSource } from "./source";
export { type RandomAccess, readRange, readSignature, withRandomAccess } from "./stored";
export { listZip, type ZipEntry, zipChunks } from "./zip";
