// One line for each folder.
export * from "./logit";
export * from "./regression";
export * from "./trees";
