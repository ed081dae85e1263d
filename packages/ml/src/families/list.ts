// One line for each folder.
export * from "./logit";
export * from "./trees";
