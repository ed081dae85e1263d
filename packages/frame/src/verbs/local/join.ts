import { quote, suggest, TildemlError } from "@tildeml/core";
import { type Column, isNumberColumn, takeRows } from "../../column";
import { concatColumns } from "../../concat";
import { unify } from "../../expression/coerce";
import { compute, rowsPassing } from "../../expression/evaluate";
import { Scope } from "../../expression/scope";
import { chain, columnRef, columnsRead, conjuncts, type Expr } from "../../expression/tree";
import type { PairFilter } from "../../keys/candidates";
import { type JoinKey, matchRows } from "../../keys/match";
import { Table } from "../../table";
import { joinedNames, Names } from "../resolve";
import type { JoinStep } from "../step";

/** The values of one expression on each side, in one type, the left side's first. */
function keyOf(left: Table, right: Table, exprs: readonly Expr[], nullSafe = false): JoinKey {
  const scopes = [Scope.of(left), Scope.of(right, (row) => `row ${row + 1} of the second frame`)];
  const args = exprs.map((expr, i) => scopes[i].broadcastArg(compute(scopes[i], expr)));
  return {
    column: concatColumns(
      unify(
        () => "the join",
        args,
        (i) => scopes[i],
      ),
    ),
    nullSafe,
  };
}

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

/** The right side's numbers, if the only condition is an inequality between a column of them and the left side. */
function comparedValues(conditions: readonly Expr[], right: Table): Float64Array | undefined {
  const [condition] = conditions;
  if (conditions.length !== 1 || condition.kind !== "call" || !/^([<>]=?|!=)$/.test(condition.name)) return undefined;
  const sides = condition.args.filter((side) => columnsRead(side).some((name) => right.has(name)));
  if (sides.length !== 1 || sides[0].kind !== "column") return undefined;
  const column = right.column(sides[0].name);
  return isNumberColumn(column) ? column.values : undefined;
}

/**
 * Equalities between the two sides become hash keys. The rest of the condition filters the pairs that match on those.
 */
export function join(first: Table, second: Table, step: JoinStep<unknown>): Table {
  if (step.using) return joinUsing(first, second, step);
  const [left, right] = withDistinctNames(first, second);
  const reads = (table: Table) => (expr: Expr) => {
    const names = columnsRead(expr);
    return names.length > 0 && names.every((name) => table.has(name));
  };
  const keys: JoinKey[] = [];
  const rest: Expr[] = [];
  for (const part of step.condition ? conjuncts(step.condition) : []) {
    const sides = part.kind === "call" && /^(==|<=>)$/.test(part.name) && part.args.length === 2 ? part.args : [];
    const a = sides.find(reads(left));
    const b = sides.find(reads(right));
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
  const test =
    rest.length > 0 ? { passing, compared: keepsLeftOnly ? comparedValues(rest, right) : undefined } : undefined;
  const [leftRows, rightRows] = matchRows(left.rows, right.rows, keys, step.how, test);
  return keepsLeftOnly ? first.take(leftRows) : paired(leftRows, rightRows);
}
