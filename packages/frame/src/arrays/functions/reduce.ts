// `aggregate` merges the first items of all rows at once, then the second items, and so on.

import { TildemlError, takeIndexes } from "@tildeml/core";
import { type Column, rowsWhere, takeRows } from "../../column";
import { concatItems } from "../../concat";
import { withDecimal } from "../../decimals/types";
import { unifyStrictly } from "../../expression/coerce";
import { drawsFromSeed } from "../../expression/draws";
import type { Arg } from "../../expression/scope";
import type { FunctionTable } from "../../functions/define";
import type { ArrayCall, ArrayFunction } from "../array-call";
import { lambdaArgument } from "../lambda";
import { asItems } from "../widen";

/** The final totals of some rows. */
interface Finished {
  readonly rows: Int32Array;
  readonly totals: Arg;
}

/** Spark wants the start in the type of the totals. Here it widens, as from 0 to a double. */
function inRowOrder(call: ArrayCall, parts: readonly Finished[]): Column {
  const columns = unifyStrictly(
    call.what,
    parts.map(({ totals }) => totals),
    (i) => call.scope.repeat(parts[i].rows),
  );
  const sources = new Int32Array(call.rows).fill(-1);
  let next = 0;
  for (const { rows } of parts) for (const row of rows) sources[row] = next++;
  return takeRows(concatItems(columns), sources);
}

const some = (arg: Arg, rows: Int32Array): Arg => ({ ...arg, column: takeRows(arg.column, rows) });

/** A decimal total would gain digits in each round, until it had to drop decimals. So totals are doubles. */
const plain = (arg: Arg): Arg => ({ ...arg, column: withDecimal(arg.column, undefined) });

function reduce(call: ArrayCall): Column {
  const { offsets, items, missing } = call.everyRow(0);
  const merge = lambdaArgument(call, 2, "(total, x) -> total + x");
  // Each round would start the stream again, and all of a row's items would get the same number.
  if (drawsFromSeed(call.node.args[2])) {
    const fault = `Seeded random numbers are not supported in the function of ${call.node.name}.`;
    throw new TildemlError("INVALID_EXPRESSION", `${fault} Draw them with transform first.`);
  }
  const finish = call.has(3) ? lambdaArgument(call, 3, "total -> total / 2") : undefined;
  const present = rowsWhere(missing, 0);
  const finished: Finished[] = [];
  let rows = present;
  let totals = some(call.scope.broadcastArg(plain(call.arg(1))), rows);
  // The lambda runs at least once, if only on no rows, so that the result's type does not depend on the data.
  for (let index = 0; index === 0 || rows.length > 0; index++) {
    const hasMore = new Uint8Array(rows.length).map((_, i) => Number(offsets[rows[i]] + index < offsets[rows[i] + 1]));
    if (index === 0 || hasMore.includes(0)) {
      const ended = rowsWhere(hasMore, 0);
      const going = rowsWhere(hasMore, 1);
      finished.push({ rows: takeIndexes(rows, ended), totals: some(totals, ended) });
      rows = takeIndexes(rows, going);
      totals = some(totals, going);
    }
    const positions = rows.map((row) => offsets[row] + index);
    totals = plain(merge.apply(rows, [asItems(totals), takeRows(items, positions)]));
  }
  const results = inRowOrder(call, [...finished, { rows, totals }]);
  if (!finish) return results;
  return inRowOrder(call, [{ rows: present, totals: finish.apply(present, [takeRows(results, present)]) }]);
}

export const REDUCE: FunctionTable<ArrayFunction> = { "aggregate reduce": [3, 4, reduce] };
