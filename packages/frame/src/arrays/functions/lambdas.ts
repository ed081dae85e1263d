// Functions that apply a lambda to every item. It is computed once, on the items of all rows together.
import { TildemlError } from "@tildeml/core";
import { type ArrayColumn, type Column, columnLength, type NumberColumn, rowRange, takeRows } from "../../column";
import { type Arg, typeError } from "../../expression/scope";
import type { Expr } from "../../expression/tree";
import type { FunctionTable } from "../../functions/define";
import type { ArrayCall, ArrayFunction } from "../array-call";
import { arrayColumn, offsetsOf, rowsOfItems } from "../build";
import { type Applied, lambdaArgument } from "../lambda";
import { asItems } from "../widen";

/** A lambda's results for the items, given their indexes too if it asks for them. */
function applyToItems(lambda: Applied, { offsets, items }: ArrayColumn): Arg {
  const rows = rowsOfItems(offsets);
  if (lambda.parameters === 1) return lambda.apply(rows, [items]);
  const indexes = new Float64Array(rows.length).map((_, at) => at - offsets[rows[at]]);
  return lambda.apply(rows, [items, { type: "integer", values: indexes }]);
}

/** 1 for true, 0 for false and NaN for missing. */
function truths(call: ArrayCall, result: Arg): Float64Array {
  if (result.column.type === "boolean" || (result.untypedNull && result.column.type === "double")) {
    return (result.column as NumberColumn).values;
  }
  throw typeError(call.node, "a condition", result, "Compare it with something.");
}

function transform(call: ArrayCall): Column {
  const arrays = call.everyRow(0);
  const result = applyToItems(lambdaArgument(call, 1, "(x, i) -> x + i", 1), arrays);
  return arrayColumn(arrays.offsets, asItems(result), arrays.missing);
}

function filter(call: ArrayCall): Column {
  const arrays = call.everyRow(0);
  const { offsets, missing } = arrays;
  const kept = truths(call, applyToItems(lambdaArgument(call, 1, "(x, i) -> x > i", 1), arrays));
  const isMissing = (row: number): boolean => missing[row] === 1;
  return call.pick(arrays.items, isMissing, (row, picked) => {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) if (kept[at] === 1) picked.push(at);
  });
}

/** The calls that have met a failing item. Trying all items again would double the work at every level of nesting. */
const haveFailed = new WeakSet<Expr>();

/** The truths of all items at once, unless one of them fails. */
function truthsOfAll(call: ArrayCall, lambda: Applied, arrays: ArrayColumn): Float64Array | undefined {
  if (haveFailed.has(call.node) && columnLength(arrays.items) > 0) return undefined;
  try {
    return truths(call, applyToItems(lambda, arrays));
  } catch (error) {
    if (!(error instanceof TildemlError && error.code === "INVALID_DATA")) throw error;
    haveFailed.add(call.node);
    return undefined;
  }
}

/** The truths of each array's items, up to its first that is `decisive`. Those after it cannot fail. */
function truthsUntil(call: ArrayCall, lambda: Applied, { offsets, items }: ArrayColumn, decisive: number) {
  const all = new Float64Array(offsets[offsets.length - 1]);
  let rows = rowRange(0, offsets.length - 1).filter((row) => offsets[row] < offsets[row + 1]);
  for (let index = 0; rows.length > 0; index++) {
    const positions = rows.map((row) => offsets[row] + index);
    const found = truths(call, lambda.apply(rows, [takeRows(items, positions)]));
    for (let i = 0; i < positions.length; i++) all[positions[i]] = found[i];
    rows = rows.filter((row, i) => found[i] !== decisive && positions[i] + 1 < offsets[row + 1]);
  }
  return all;
}

/** `exists` is decided by an item that is true, and `forall` by one that is false. */
function quantifier(decisive: 0 | 1): ArrayFunction {
  const run = (call: ArrayCall): Column => {
    const arrays = call.everyRow(0);
    const { offsets, missing } = arrays;
    const lambda = lambdaArgument(call, 1, "x -> x > 0");
    // Spark stops at the item that decides, and may never meet the one that failed.
    const found = truthsOfAll(call, lambda, arrays) ?? truthsUntil(call, lambda, arrays, decisive);
    return call.scalars("boolean", (row) => {
      let isUnknown = missing[row] === 1;
      for (let at = offsets[row]; at < offsets[row + 1]; at++) {
        if (found[at] === decisive) return decisive;
        isUnknown ||= Number.isNaN(found[at]);
      }
      return isUnknown ? null : 1 - decisive;
    });
  };
  return [2, 2, run];
}

/** The shorter array is padded with missing items. */
function zipWith(call: ArrayCall): Column {
  const sides = [call.everyRow(0), call.everyRow(1)];
  const lambda = lambdaArgument(call, 2, "(x, y) -> x + y");
  const missing = sides[0].missing.map((isMissing, row) => isMissing | sides[1].missing[row]);
  const lengthAt = (side: number, row: number): number => sides[side].offsets[row + 1] - sides[side].offsets[row];
  const offsets = offsetsOf(call.rows, (row) => (missing[row] ? 0 : Math.max(lengthAt(0, row), lengthAt(1, row))));
  const rows = rowsOfItems(offsets);
  const values = sides.map((arrays, side) => {
    const positions = rows.map((row, at) => {
      const index = at - offsets[row];
      return index < lengthAt(side, row) ? arrays.offsets[row] + index : -1;
    });
    return takeRows(arrays.items, positions);
  });
  return arrayColumn(offsets, asItems(lambda.apply(rows, values)), missing);
}

export const LAMBDAS: FunctionTable<ArrayFunction> = {
  transform: [2, 2, transform],
  filter: [2, 2, filter],
  exists: quantifier(1),
  forall: quantifier(0),
  zip_with: [3, 3, zipWith],
};
