// The build has this loaded on first use, so export only functions and types here.
export { sql } from "@tildeml/query";
