export { decodePage, expand } from "./decode";
export * from "./state";
