import { quote, TildemlError, type Warning } from "@tildeml/core";
import { type Column, cellAt, Dictionary } from "../../column";
import type { Expr } from "../../expression/tree";
import { bucketRows, groupRows } from "../../keys/codes";
import { withTextOfRow } from "../../list-text";
import { Table } from "../../table";
import type { GroupApplication, GroupKey } from "../group-function";
import { applyStep } from "./apply";
import { GroupResults } from "./group-results";
import { withTypeOf } from "./kept-types";

/** Positions are not enumerable, so `{ ...key }` and comparisons see only the names. A name wins over a position. */
function keyAt(keys: Table, row: number): GroupKey {
  const values = keys.columns.map((column) => withTextOfRow(cellAt(column, row), column, row));
  const key = Object.fromEntries(keys.names.map((name, i) => [name, values[i]]));
  for (const [i, value] of values.entries()) if (!Object.hasOwn(key, i)) Object.defineProperty(key, i, { value });
  return Object.defineProperty(key, Symbol.iterator, { value: () => values.values() }) as GroupKey;
}

/** Some work on text takes time for each entry of its dictionary, so a group must not share the whole frame's. */
function withOwnDictionary(column: Column): Column {
  if (column.type === "array") return { ...column, items: withOwnDictionary(column.items) };
  if (column.type !== "string" || column.dictionary.length <= column.codes.length + 64) return column;
  const own = new Dictionary();
  const codes = column.codes.map((code) => (code < 0 ? code : own.code(column.dictionary[code])));
  return { ...column, codes, dictionary: own.entries };
}

function groupOf(table: Table, rows: Int32Array): Table {
  const group = table.take(rows);
  const columns = table.names.map((name) => {
    const column = group.anyColumn(name);
    return column.type === "untyped" ? column : withOwnDictionary(column);
  });
  return Table.of(table.names, columns, group.rows);
}

function refusePromise(result: unknown): void {
  if (typeof (result as PromiseLike<unknown> | null)?.then !== "function") return;
  // Nobody will wait for it, and a rejection that nobody handles ends the process.
  (result as PromiseLike<unknown>).then(undefined, () => {});
  throw new TildemlError("INVALID_OPTION", "It cannot wait for a promise. Give it a function that is not async.");
}

function refuseModel(result: unknown): void {
  // A model inherits this property, whereas a row with a column of that name has it as its own.
  if (typeof result !== "object" || result === null) return;
  if (!("modelFamily" in result) || Object.hasOwn(result, "modelFamily")) return;
  const advice = "For its coefficients, return tidy(model).";
  throw new TildemlError("INVALID_DATA", `The function returned a model, which is not a table. ${advice}`);
}

function nothingReturned(verb: string): Warning {
  const advice = "A function in braces needs a return statement. To give no rows on purpose, return null.";
  return { code: "NOTHING_RETURNED", message: `The function of ${verb} never returned anything. ${advice}` };
}

function failure(verb: string, keys: Table, row: number, cause: unknown): TildemlError {
  const values = keys.names.map((name) => `${name} is ${quote(cellAt(keys.column(name), row))}`);
  const place = values.length > 0 ? ` for the group where ${values.join(" and ")}` : "";
  const message = (cause as Error | null)?.message ?? quote(cause);
  const code = cause instanceof TildemlError ? cause.code : "INVALID_DATA";
  return new TildemlError(code, `${verb} failed${place}: ${message}`, { cause });
}

/** Calls `run` for each group, in order of first sight. It gives a table, or anything that `GroupResults` takes. */
export function applyToGroups(
  table: Table,
  exprs: readonly Expr[],
  { verb, types }: GroupApplication,
  run: (key: GroupKey, group: Table) => unknown,
): [Table, Warning[]] {
  const keys = applyStep(table, { verb: "select", exprs });
  if (keys.rows !== table.rows) {
    throw new TildemlError("INVALID_EXPRESSION", `${verb} needs keys that have one value for each row.`);
  }
  const groups = groupRows(keys.columns, table.rows);
  const { starts, rows } = bucketRows(groups);
  const results = new GroupResults(types);
  let hasReturned = false;
  for (const [group, first] of groups.firsts.entries()) {
    try {
      const part = groups.size === 1 ? table : groupOf(table, rows.subarray(starts[group], starts[group + 1]));
      const result = run(keyAt(keys, first), part);
      refusePromise(result);
      refuseModel(result);
      results.add(result);
      hasReturned ||= result !== undefined;
    } catch (error) {
      throw failure(verb, keys, first, error);
    }
  }
  let stacked = results.stacked();
  for (const name of stacked.names.filter((name) => !types.has(name))) {
    const source = keys.has(name) ? keys : table;
    if (!source.has(name)) continue;
    const original = source.anyColumn(name);
    if (original.type === "untyped") continue;
    // A key reaches the function as a plain value, so its type is lost even on the way into a frame.
    if (source === keys || results.mayTakeTypeOf(name, original)) stacked = withTypeOf(stacked, name, original);
  }
  return [stacked, hasReturned || groups.size === 0 ? [] : [nothingReturned(verb)]];
}
