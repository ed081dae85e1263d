import { TildemlError } from "@tildeml/core";
import { type Column, cellAt, type NumberColumn } from "../column";
import { asParameter, type Parameter } from "../expression/coerce";
import { type Arg, type Scope, shortSql } from "../expression/scope";
import type { Call } from "../expression/tree";
import type { Clause } from "./clauses";
import type { RowSets } from "./row-sets";

/** A call whose arguments can be computed. */
export interface Arguments {
  readonly scope: Scope;
  readonly node: Call;
  /** An argument, with a value for every row. */
  arg(index: number): Arg;
  /** An argument's one value, or `undefined` if it differs between rows. */
  constant(index: number): Column | undefined;
}

/** One call of an aggregate, which gives a value for each of the sets. */
export interface Aggregation extends Arguments {
  readonly sets: RowSets;
  /** A key of WITHIN GROUP, with a value for every row. */
  sortArg(index: number): Arg;
}

export type Aggregate = readonly [
  minArgs: number,
  maxArgs: number,
  run: (aggregation: Aggregation) => Column,
  /** What it takes besides DISTINCT and FILTER. */
  clause?: Clause,
];

export const parameter = ({ scope, node, arg }: Arguments, index: number, type: Parameter): Column =>
  asParameter(scope, node, arg(index), type);

export const doubles = (call: Arguments, index = 0): Float64Array =>
  (parameter(call, index, "double") as NumberColumn).values;

export function wrongConstant({ node }: Arguments, index: number, wanted: string): TildemlError {
  const fault = `In ${shortSql(node)}, ${shortSql(node.args[index])} must be ${wanted}`;
  return new TildemlError("INVALID_EXPRESSION", `${fault}, the same in every row.`);
}

/** The value of an optional argument that is the same in every row and passes `test`. */
export function constantArgument(
  call: Arguments,
  index: number,
  wanted: string,
  test: (value: unknown) => boolean,
): unknown {
  if (index >= call.node.args.length) return undefined;
  const column = call.constant(index);
  const cell = column && cellAt(column, 0);
  const value = typeof cell === "bigint" ? Number(cell) : cell;
  if (column && test(value)) return value;
  throw wrongConstant(call, index, wanted);
}

/** An optional argument that is true or false. */
export const flagArgument = (call: Arguments, index: number): boolean =>
  constantArgument(call, index, "true or false", (value) => typeof value === "boolean") === true;
