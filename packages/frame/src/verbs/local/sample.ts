import { firstJavaLong, quote, quoteList, takeIndexes, type Warning, XorShift } from "@tildeml/core";
import type { Literal } from "../../expression/tree";
import { RowList } from "../../keys/row-list";
import { sortRows } from "../../keys/sort";
import type { Table } from "../../table";
import type { SampleByStep, SampleStep } from "../step";
import { lookUp } from "./look-up";
import { Well19937c } from "./well19937c";

/** Caches the sorted order, so that the parts of one `randomSplit` sort the table only once. */
const sortedRows = new WeakMap<Table, Int32Array>();

function inSortedOrder(table: Table): Int32Array {
  const typed = table.names.filter((name) => !table.isUntyped(name));
  const keys = typed.map((name) => ({ column: () => table.column(name), descending: false, nullsFirst: true }));
  const order = sortedRows.get(table) ?? sortRows(keys, table.rows);
  sortedRows.set(table, order);
  return order;
}

/** Spark uses another method above this mean. We add draws with smaller means instead, whose sum is Poisson too. */
const MAX_POISSON_MEAN = 40;

function withReplacement(count: number, mean: number, seed: bigint): Int32Array {
  const rows = new RowList(Math.ceil(count * mean));
  const random = new Well19937c(firstJavaLong(seed));
  const pieces = Math.floor(mean / MAX_POISSON_MEAN) + 1;
  const floor = Math.exp(-mean / pieces);
  const maxDraws = 1000 * mean;
  for (let row = 0; row < count; row++) {
    for (let piece = 0; piece < pieces; piece++) {
      for (let drawn = 0, product = 1; drawn < maxDraws; drawn++) {
        product *= random.nextDouble();
        if (product < floor) break;
        rows.push(row);
      }
    }
  }
  return rows.view();
}

export function sample(table: Table, step: SampleStep): Table {
  const { from, to } = step;
  if (step.withReplacement) return table.take(withReplacement(table.rows, to, BigInt(step.seed)));
  const random = new XorShift(BigInt(step.seed));
  const rows = new RowList(0);
  for (let row = 0; row < table.rows; row++) {
    const draw = random.nextDouble();
    if (draw >= from && draw < to) rows.push(row);
  }
  return table.take(step.sorted ? takeIndexes(inSortedOrder(table), rows.view()) : rows.view());
}

const asGiven = ({ type, value }: Literal): unknown =>
  (type === "date" || type === "timestamp") && value !== null ? new Date(Number(value)) : value;

/** A warning for the fractions whose value no row has, which is likely to be misspelt. */
export function unusedFractions(table: Table, { col, strata }: SampleByStep): Warning[] {
  const values = strata.map(({ value }) => value);
  const isUsed = new Uint8Array(values.length);
  for (const position of lookUp("sampleBy", table, col, values)) if (position >= 0) isUsed[position] = 1;
  const unused = values.filter((_, i) => !isUsed[i]).map(asGiven);
  if (unused.length === 0) return [];
  const message = `sampleBy has a fraction for ${quoteList(unused)}, which no row has in column ${quote(col)}.`;
  return [{ code: "FRACTION_UNUSED", message }];
}

/** As in Spark, every row takes a draw, even one that no stratum lists. */
export function sampleBy(table: Table, { col, strata, seed }: SampleByStep): Table {
  const values = strata.map(({ value }) => value);
  const positions = lookUp("sampleBy", table, col, values);
  const random = new XorShift(BigInt(seed));
  const rows = new RowList(0);
  for (let row = 0; row < positions.length; row++) {
    const fraction = positions[row] < 0 ? 0 : strata[positions[row]].fraction;
    if (random.nextDouble() < fraction) rows.push(row);
  }
  return table.take(rows.view());
}
