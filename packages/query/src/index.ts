export { type SqlOptions, sql } from "./sql";
