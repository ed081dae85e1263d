import { checkArgument, checkOptions, is } from "@tildeml/core";
import type { TableLike } from "../create";
import type { DataFrame, Row } from "../data-frame";
import { SCHEMA, type Schema } from "../schema";

/**
 * A group's values of the columns that `gapply` groups by, by name and by position.
 *
 * @example
 * df.gapply("Species", (key, group) => ({ species: key.Species, same: key[0], n: group.count() }));
 */
export type GroupKey = Row & Iterable<Row[string]>;

/** A table, one row as an object of single values, or nothing. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function without a return statement gives nothing
export type GroupResult = TableLike | null | undefined | void;

export type GroupFunction = (key: GroupKey, group: DataFrame) => GroupResult;

/** Options of `gapply` and `dapply`. */
export interface ApplyOptions {
  /** The types of some or all of the result's columns. They are also the columns of a result without rows. */
  schema?: Schema;
}

/** A call of `gapply` or `dapply`, with its arguments checked. */
export interface GroupApplication extends ApplyOptions {
  readonly verb: "gapply" | "dapply";
  readonly run: GroupFunction;
}

export function toApplication(verb: GroupApplication["verb"], run: unknown, options: unknown): GroupApplication {
  return {
    verb,
    run: checkArgument(verb, "fn", is.callback<GroupFunction>(), run),
    ...checkOptions(verb, { schema: is.optional(SCHEMA) }, options),
  };
}
