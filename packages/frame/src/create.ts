import { checkOptions, emitWarnings, is, ownArguments, TildemlError, type Warning } from "@tildeml/core";
import { buildTable, withTypes } from "./build-table";
import { isClonedFrame } from "./contents";
import { type DanfoFrame, isDanfoFrame, tableToDanfoLike } from "./danfo";
import { DataFrame } from "./data-frame";
import { checkSchemaNames, SCHEMA, type Schema, schemaTypes } from "./schema";
import type { Table } from "./table";
import type { TypeName } from "./type-names";
import { Verbs } from "./verbs/verbs";

/**
 * Whatever can be read as a table: a `DataFrame`, an array of row objects, an object of arrays (typed ones too),
 * a danfojs DataFrame or an Arrow table.
 *
 * @example
 * const byRow: TableLike = [{ x: 1 }, { x: 2 }];
 * const byColumn: TableLike = { x: new Float64Array([1, 2]) };
 */
export type TableLike = DataFrame | readonly object[] | object;

/** Options of {@link createDataFrame}. */
export interface CreateDataFrameOptions {
  /** Column types to use in place of the values' own. It also names the columns of rows given as arrays. */
  schema?: Schema;
  /** With `false`, the frame takes `Float64Array`s over without a copy. Do not change them afterwards. */
  copy?: boolean;
}

/**
 * Makes a frame from rows or columns. `null`, `undefined` and NaN are missing, and numbers become `double`. Lists of
 * numbers that have one length become vectors, and other lists become arrays.
 *
 * @example
 * createDataFrame([{ city: "Oslo", rain: 763 }, { city: "Lima", rain: null }]);
 * createDataFrame({ id: [1, 2], city: ["Oslo", "Lima"] }, { schema: { id: "integer" } });
 */
export function createDataFrame(...given: [data: TableLike, options?: CreateDataFrameOptions]): DataFrame {
  const [data, options] = ownArguments("createDataFrame", given, 2);
  const shape = { schema: is.optional(SCHEMA), copy: is.or(is.boolean, true) };
  const { schema, copy } = checkOptions("createDataFrame", shape, options);
  if (data instanceof DataFrame && !schema) return data;
  const types = schemaTypes(schema);
  const table = data instanceof DataFrame ? withTypes(DataFrame.tableOf(data), types) : buildTable(data, types, copy);
  const warnings = checkSchemaNames(schema, table.names);
  if (!(data instanceof DataFrame || isClonedFrame(data))) refuseUntyped(table, types);
  return new DataFrame(table, emitWarnings(warnings));
}

/** `createDataFrame` uses every column, so it reports a column of mixed values at once instead of on first use. */
function refuseUntyped(table: Table, types: ReadonlyMap<string, TypeName>): void {
  for (const name of table.names) {
    const column = table.anyColumn(name);
    if (column.type !== "untyped") continue;
    const advice = "Use null for a missing value, set the column's type in the schema option, or leave the column out.";
    throw new TildemlError("INVALID_DATA", types.has(name) ? column.fault : `${column.fault} ${advice}`);
  }
}

/** A frame of `tildeml/connect`, whose rows are on a cluster. */
export const isRemoteFrame = (data: unknown): boolean => data instanceof Verbs && !(data instanceof DataFrame);

/**
 * `result` as the kind of table that the user gave: a danfo frame with its index kept, or else a DataFrame with
 * the `warnings`.
 * `kept` lists the rows of `input` that `result` has, or is null for all of them.
 */
export function likeInput(
  input: unknown,
  result: Table,
  kept: Int32Array | null,
  warnings: readonly Warning[],
): DataFrame | DanfoFrame {
  return isDanfoFrame(input) ? tableToDanfoLike(input, result, kept) : new DataFrame(result, warnings);
}
