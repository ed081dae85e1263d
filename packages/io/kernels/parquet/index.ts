export { decodePage } from "./decode";
export * from "./state";
