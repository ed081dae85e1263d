export { type ReadLibsvmOptions, readLibsvm } from "./read";
export { type WriteLibsvmOptions, writeLibsvm } from "./write";
