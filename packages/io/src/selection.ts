import { is, quote, TildemlError } from "@tildeml/core";
import { checkKnown } from "@tildeml/frame";

/** The options with which a reader takes only a part of a table, and skips the work for the rest. */
export interface SelectionOptions {
  /** The columns to read, in this order. By default, all. */
  columns?: readonly string[];
  /** Read only this many rows from the start. By default, all. */
  limit?: number;
}

const NAMES = is.custom<string[]>(
  "a list of column names",
  (names) => Array.isArray(names) && names.every((name) => typeof name === "string"),
);

export const SELECTION = {
  columns: is.optional(NAMES),
  limit: is.optional(is.integer(0)),
};

/** The names of the columns to read, from `all` that the table has. */
export function selectedNames(columns: readonly string[] | undefined, all: readonly string[]): readonly string[] {
  checkKnown(columns ?? [], all);
  const seen = new Set<string>();
  for (const name of columns ?? []) {
    if (seen.has(name)) throw new TildemlError("DUPLICATE_COLUMN", `The columns option lists ${quote(name)} twice.`);
    seen.add(name);
  }
  return columns ?? all;
}
