import { plural, quote, TildemlError } from "@tildeml/core";
import { type Column, missingColumn } from "../../column";
import { concatColumns } from "../../concat";
import { unify } from "../../expression/coerce";
import { type Arg, Scope, withArticle } from "../../expression/scope";
import { NULL } from "../../expression/tree";
import { Table } from "../../table";
import { typeName } from "../../type-names";
import { toValues, type UntypedColumn } from "../../untyped";
import { Names } from "../resolve";
import type { UnionStep } from "../step";

type Pair = [first: string | undefined, second: string | undefined];

function pairsByName(first: Table, second: Table, allowMissingColumns: boolean): Pair[] {
  const others = new Names(second.names.filter((name) => !first.has(name)));
  const pairs = first.names.map((name): Pair => [name, second.has(name) ? name : others.find(name)]);
  const matched = new Set(pairs.map(([, name]) => name));
  const all = pairs.concat(second.names.filter((name) => !matched.has(name)).map((name): Pair => [undefined, name]));
  const [left, right] = all.find((pair) => pair.includes(undefined)) ?? [];
  if (allowMissingColumns || (left ?? right) === undefined) return all;
  const fault = `Only the ${left === undefined ? "second" : "first"} frame has a column ${quote(left ?? right)}.`;
  throw new TildemlError("UNKNOWN_COLUMN", `${fault} To fill it with missing values, set allowMissingColumns.`);
}

export function pairsByPosition(verb: string, { names }: Table, second: Table): Pair[] {
  if (names.length === second.names.length) return names.map((name, i) => [name, second.names[i]]);
  const fault = `The first frame has ${plural(names.length, "column")} and the second has ${second.names.length}.`;
  const advice = verb === "union" ? "; see unionByName" : "";
  throw new TildemlError("INVALID_DATA", `${fault} ${verb} matches them by position${advice}.`);
}

/** Which column of each frame makes each column of the union. */
export function unionPairs(first: Table, second: Table, { byName, allowMissingColumns }: UnionStep<unknown>): Pair[] {
  return byName ? pairsByName(first, second, allowMissingColumns) : pairsByPosition("union", first, second);
}

/** The values of both sides as they are, if either is untyped. */
function untypedUnion(tables: readonly Table[], pair: Pair): UntypedColumn | undefined {
  const columns = tables.map((table, i) => {
    const name = pair[i];
    return name === undefined ? undefined : table.anyColumn(name);
  });
  const untyped = columns.find((column) => column?.type === "untyped");
  return (
    untyped && {
      ...untyped,
      cells: columns.flatMap((column, i) => toValues(column ?? missingColumn("double", tables[i].rows))),
    }
  );
}

export function union(first: Table, second: Table, step: UnionStep<unknown>): Table {
  return stacked("union", first, second, unionPairs(first, second, step));
}

/** The first table's rows and then the second's, with each pair of columns in one type. */
export function stacked(verb: string, first: Table, second: Table, pairs: readonly Pair[]): Table {
  const scopes = [Scope.of(first), Scope.of(second, (row) => `row ${row + 1} of the second frame`)];
  const side = (name: string | undefined, i: number): Arg =>
    name === undefined
      ? { expr: NULL, column: missingColumn("double", scopes[i].rows), untypedNull: true }
      : scopes[i].operand(name);
  const inOneType = (pair: Pair): Column[] => {
    const sides = pair.map(side);
    try {
      return unify(
        () => `the ${verb}`,
        sides,
        (i) => scopes[i],
      );
    } catch (error) {
      if (!(error instanceof TildemlError) || error.code !== "TYPE_MISMATCH") throw error;
      // The two columns often have one name, so the message tells them apart by their sides.
      const [left, right] = sides.map(({ column }) => withArticle(typeName(column)));
      const fault = `In the ${verb}, ${quote(pair[0])} is ${left} on the left, but meets ${right} on the right.`;
      throw new TildemlError("TYPE_MISMATCH", `${fault} Cast one of them.`);
    }
  };
  const columns = pairs.map((pair) => untypedUnion([first, second], pair) ?? concatColumns(inOneType(pair)));
  return Table.of(
    pairs.map(([left, right]) => (left ?? right) as string),
    columns,
    first.rows + second.rows,
  );
}
