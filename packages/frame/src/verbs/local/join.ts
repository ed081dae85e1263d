import { quote, suggest, TildemlError } from "@tildeml/core";
import { type Column, takeRows } from "../../column";
import { rowsPassing } from "../../expression/evaluate";
import { Scope } from "../../expression/scope";
import { chain, columnRef, conjuncts, type Expr } from "../../expression/tree";
import type { PairFilter } from "../../keys/candidates";
import { type JoinKey, matchRows } from "../../keys/match";
import { Table } from "../../table";
import { joinedNames, Names } from "../resolve";
import type { JoinStep } from "../step";
import { boundsOf, comparedValues, keyOf, readsOnly } from "./join-conditions";

function exactName(table: Table, name: string, side: string): string {
  const found = new Names(table.names).find(name);
  if (found !== undefined) return found;
  const advice = suggest(name, table.names, "columns");
  throw new TildemlError("UNKNOWN_COLUMN", `The ${side} frame has no column ${quote(name)} to join on. ${advice}`);
}

const without = (table: Table, names: readonly string[]): Table =>
  table.pick(table.names.filter((name) => !names.includes(name)));

function withDistinctNames(left: Table, right: Table): Table[] {
  const [leftNames, rightNames] = joinedNames(left.names, right.names);
  return [left.pick(left.names, leftNames), right.pick(right.names, rightNames)];
}

/** The keys come first, once, and then the other columns of each side. */
function joinUsing(left: Table, right: Table, { using = [], how }: JoinStep<unknown>): Table {
  const leftKeys = using.map((name) => exactName(left, name, "first"));
  const rightKeys = using.map((name) => exactName(right, name, "second"));
  const keys = leftKeys.map((name, i) => keyOf(left, right, [columnRef(name), columnRef(rightKeys[i])]));
  const [leftRows, rightRows] = matchRows(left.rows, right.rows, keys, how);
  if (how === "semi" || how === "anti") return left.pick(leftKeys).beside(without(left, leftKeys)).take(leftRows);
  const eitherSide = (): Table => {
    const rows = leftRows.map((row, i) => (row >= 0 ? row : left.rows + rightRows[i]));
    return Table.of(
      leftKeys,
      keys.map(({ column }): Column => takeRows(column, rows)),
      rows.length,
    );
  };
  const shared =
    how === "full"
      ? eitherSide()
      : how === "right"
        ? right.pick(rightKeys).take(rightRows)
        : left.pick(leftKeys).take(leftRows);
  const [leftRest, rightRest] = withDistinctNames(without(left, leftKeys), without(right, rightKeys));
  return shared.beside(leftRest.take(leftRows)).beside(rightRest.take(rightRows));
}

/**
 * Equalities between the two sides become hash keys. The rest of the condition filters the pairs that match on those.
 */
export function join(first: Table, second: Table, step: JoinStep<unknown>): Table {
  if (step.using) return joinUsing(first, second, step);
  const [left, right] = withDistinctNames(first, second);
  const keys: JoinKey[] = [];
  const rest: Expr[] = [];
  for (const part of step.condition ? conjuncts(step.condition) : []) {
    const sides = part.kind === "call" && /^(==|<=>)$/.test(part.name) && part.args.length === 2 ? part.args : [];
    const a = sides.find((side) => readsOnly(left, side));
    const b = sides.find((side) => readsOnly(right, side));
    if (a && b) keys.push(keyOf(left, right, [a, b], part.kind === "call" && part.name === "<=>"));
    else rest.push(part);
  }
  const paired = (leftRows: Int32Array, rightRows: Int32Array): Table =>
    left.take(leftRows).beside(right.take(rightRows));
  const passing: PairFilter = (leftRows, rightRows) => {
    const place = (i: number): string => `rows ${leftRows[i] + 1} and ${rightRows[i] + 1} of the two frames`;
    return rowsPassing(Scope.of(paired(leftRows, rightRows), place), chain("and", rest));
  };
  const keepsLeftOnly = step.how === "semi" || step.how === "anti";
  const compared = keepsLeftOnly ? comparedValues(rest, right) : undefined;
  const test = rest.length > 0 ? { passing, compared, bounds: () => boundsOf(rest, left, right) } : undefined;
  const [leftRows, rightRows] = matchRows(left.rows, right.rows, keys, step.how, test);
  return keepsLeftOnly ? first.take(leftRows) : paired(leftRows, rightRows);
}
