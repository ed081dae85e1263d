export type { Query } from "./syntax";
