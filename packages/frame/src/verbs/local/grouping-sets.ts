import { formatCount, TildemlError } from "@tildeml/core";
import { isGroupingCall } from "../../aggregates/find";
import { type Column, columnLength, takeRows } from "../../column";
import { concatColumns } from "../../concat";
import { checkArity } from "../../expression/evaluate";
import { identityOf } from "../../expression/lifted";
import { buildColumn, rawReader } from "../../expression/map-rows";
import { shortSql } from "../../expression/scope";
import { type Call, type Expr, integerLiteral, mapChildren } from "../../expression/tree";
import { type Groups, groupRows } from "../../keys/codes";
import { sortRows } from "../../keys/sort";

/** As many as a cube of 12 keys has. */
export const MAX_GROUPING_SETS = 4096;
const MAX_CELLS = 250_000_000;
const MAX_ID_BITS = 53;

/** Call it before listing the sets of a cube, whose number doubles with each key. */
export function checkGroupingSetCount(count: number): void {
  if (count <= MAX_GROUPING_SETS) return;
  const limit = `A rollup, cube or list of grouping sets makes at most ${formatCount(MAX_GROUPING_SETS)} sets`;
  throw new TildemlError("LIMIT_EXCEEDED", `${limit}, as a cube of 12 keys does. Group by fewer keys.`);
}

/** A key of `groupBy`, with its value in each row. */
export interface Key {
  readonly id: string;
  readonly column: Column;
}

/** The value of `grouping(key)` or `grouping_id()`, which has a bit for each key: 1 if the set leaves it out. */
function groupingValue(node: Call, keys: readonly Key[], used: ReadonlySet<string>): Expr {
  const ids = [...new Set(keys.map(({ id }) => id))];
  const given = node.args.map(identityOf);
  const refuse = (fault: string) => new TildemlError("INVALID_EXPRESSION", `${shortSql(node)} ${fault}`);
  if (node.name === "grouping") {
    checkArity(node, 1);
    if (!ids.includes(given[0])) throw refuse("needs one of the keys that the rows are grouped by.");
    return integerLiteral(used.has(given[0]) ? 0 : 1);
  }
  if (given.length > 0 && given.join() !== ids.join()) throw refuse("must list all the keys in order, or none.");
  if (ids.length > MAX_ID_BITS) throw refuse(`takes at most ${MAX_ID_BITS} keys. Use grouping(key).`);
  return integerLiteral(ids.reduce((bits, id) => 2 * bits + (used.has(id) ? 0 : 1), 0));
}

/** `try_sum` gives longs in just those sets in which a total passes 2^53. */
function inOneType(pieces: readonly Column[]): readonly Column[] {
  if (!pieces.some(({ type }) => type === "long")) return pieces;
  return pieces.map((piece) =>
    piece.type === "long" ? piece : buildColumn("long", columnLength(piece), rawReader(piece)),
  );
}

/**
 * Computes `parts`, which are keys, aggregates and calls of `grouping`, for the groups of every set. As in Spark, the
 * groups come in the order of their first rows, and a frame without rows has no groups, not even a total.
 */
export function overGroupingSets(
  sets: readonly (readonly number[])[],
  keys: readonly Key[],
  parts: readonly Expr[],
  rows: number,
  computePart: (part: Expr, groups: Groups) => Column,
): { columns: Column[]; size: number } {
  checkGroupingSetCount(sets.length);
  const pieces: Column[][] = parts.map(() => []);
  const firstRows: Column[] = [];
  let size = 0;
  for (const set of sets) {
    const used = new Set(set.map((position) => keys[position].id));
    const none = new Int32Array(0);
    const columns = set.map((position) => keys[position].column);
    const groups = rows > 0 ? groupRows(columns, rows) : { codes: none, size: 0, firsts: none };
    size += groups.size;
    if (size * parts.length > MAX_CELLS) {
      const limit = `The result of a rollup, cube or grouping sets has at most ${formatCount(MAX_CELLS)} cells.`;
      throw new TildemlError("LIMIT_EXCEEDED", limit);
    }
    const withGrouping = (expr: Expr): Expr =>
      isGroupingCall(expr) ? groupingValue(expr as Call, keys, used) : mapChildren(expr, withGrouping);
    for (const [i, part] of parts.entries()) {
      const partId = identityOf(part);
      const key = keys.find(({ id }) => id === partId);
      if (!key) pieces[i].push(computePart(withGrouping(part), groups));
      else pieces[i].push(takeRows(key.column, used.has(key.id) ? groups.firsts : groups.firsts.map(() => -1)));
    }
    firstRows.push({ type: "integer", values: Float64Array.from(groups.firsts) });
  }
  const order = sortRows([{ column: () => concatColumns(firstRows), descending: false, nullsFirst: true }], size);
  return { columns: pieces.map((piece) => takeRows(concatColumns(inOneType(piece)), order)), size };
}
