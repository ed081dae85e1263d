export { sql } from "./sql";
