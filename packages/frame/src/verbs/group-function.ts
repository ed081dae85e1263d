import { checkArgument, checkOptions, is } from "@tildeml/core";
import type { TableLike } from "../create";
import type { DataFrame, Row } from "../data-frame";
import { SCHEMA, type Schema, schemaTypes } from "../schema";
import { typesInText } from "../schema-text";
import type { TypeName } from "../type-names";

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
  /**
   * The types of some or all of the result's columns, which may be text such as `"city string, n int"`. They are also
   * the columns of a result without rows.
   */
  schema?: Schema | string;
}

/** A call of `gapply` or `dapply`, with its arguments checked. */
export interface GroupApplication {
  readonly verb: "gapply" | "dapply";
  readonly run: GroupFunction;
  readonly types: Map<string, TypeName>;
}

export function toApplication(verb: GroupApplication["verb"], run: unknown, options: unknown): GroupApplication {
  const fn = checkArgument(verb, "fn", is.callback<GroupFunction>(), run);
  const isText = typeof (options as ApplyOptions | undefined)?.schema === "string";
  const { schema } = checkOptions(verb, { schema: isText ? is.text : is.optional(SCHEMA) }, options);
  return { verb, run: fn, types: typeof schema === "string" ? typesInText(schema) : schemaTypes(schema) };
}
