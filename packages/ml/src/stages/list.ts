// One line for each folder.
export * from "./index-to-string";
export * from "./one-hot-encoder";
export * from "./string-indexer";
export * from "./vector-assembler";
