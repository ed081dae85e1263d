// The functions that exist only over a window.

import { type Arguments, constantArgument } from "../aggregates/aggregation";
import { type Frames, spansOf } from "../aggregates/row-sets";
import { type Column, missingMask, takeRows } from "../column";
import { concatColumns } from "../concat";
import { decimalName, decimalOf } from "../decimals/types";
import { castColumn } from "../expression/cast";
import { asParameter, unify } from "../expression/coerce";
import { type Arg, shortSql } from "../expression/scope";
import { byName } from "../functions/define";
import { isInterval } from "../intervals/fields";
import { type Arrangement, eachPartition, endOfPeers } from "./arrangement";

/** One call of a window function. Its arguments and its result have a value for each place of the arrangement. */
export interface Windowing extends Arguments {
  readonly arrangement: Arrangement;
  frames(): Frames;
}

type WindowFunction = readonly [
  minArgs: number,
  maxArgs: number,
  run: (windowing: Windowing) => Column,
  clause?: "ignoreNulls",
];

/** A rank from the number of rows before a run of peers, up to its end, and in the partition; and the run's number. */
type RankFormula = (before: number, through: number, rows: number, run: number) => number;

function ranking(type: "integer" | "double", formula: RankFormula): WindowFunction {
  const run = ({ arrangement }: Windowing): Column => {
    const { tied, order } = arrangement;
    const values = new Float64Array(order.length);
    eachPartition(arrangement, (from, to) => {
      for (let place = from, peers = 1; place < to; peers++) {
        const end = endOfPeers(tied, place);
        const value = formula(place - from, end - from, to - from, peers);
        while (place < end) values[place++] = value;
      }
    });
    return { type, values };
  };
  return [0, 0, run];
}

/** Numbers each row by its index in its partition, and the partition's size. */
function numbered({ arrangement }: Windowing, formula: (index: number, rows: number) => number): Column {
  const values = new Float64Array(arrangement.order.length);
  eachPartition(arrangement, (from, to) => {
    for (let place = from; place < to; place++) values[place] = formula(place - from, to - from);
  });
  return { type: "integer", values };
}

function countArgument(windowing: Windowing, index: number): number {
  const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) > 0;
  return (constantArgument(windowing, index, "a whole number above 0", isCount) ?? 1) as number;
}

/** Rows that do not divide evenly go to the first tiles, one to each. */
function ntile(windowing: Windowing): Column {
  const tiles = countArgument(windowing, 0);
  return numbered(windowing, (index, rows) => {
    const size = Math.floor(rows / tiles);
    const larger = rows % tiles;
    return 1 + Math.floor(index < larger * (size + 1) ? index / (size + 1) : (index - larger) / size);
  });
}

const skippedRows = ({ node, scope, arg }: Windowing): Uint8Array =>
  node.ignoreNulls ? missingMask(arg(0).column) : new Uint8Array(scope.rows);

function nthValue(windowing: Windowing): Column {
  const skip = countArgument(windowing, 1) - 1;
  const { starts, ends, rows } = spansOf(windowing.frames(), skippedRows(windowing));
  const sources = starts.map((start, place) => (start + skip < ends[place] ? rows[start + skip] : -1));
  return takeRows(windowing.arg(0).column, sources);
}

/** For each place, the one that is `ahead` rows on in its partition, not counting those that are skipped; or -1. */
function placesAhead(arrangement: Arrangement, ahead: number, skipped: Uint8Array): Int32Array {
  const sources = new Int32Array(skipped.length);
  const passed = new Int32Array(skipped.length);
  const distance = Math.abs(ahead);
  eachPartition(arrangement, (from, to) => {
    // It walks from the side that the values come from.
    for (let i = 0, count = 0; i < to - from; i++) {
      const place = ahead < 0 ? from + i : to - 1 - i;
      sources[place] = count >= distance ? passed[count - distance] : -1;
      if (!skipped[place]) passed[count++] = place;
    }
  });
  return sources;
}

/** The values and their default in one type. As in Spark, a default takes the type of the values. */
function withDefault({ scope, node }: Windowing, values: Arg, fallback: Arg): Column[] {
  const { column } = values;
  const { type } = column;
  if (
    values.untypedNull ||
    isInterval(column) ||
    isInterval(fallback.column) ||
    type === "array" ||
    type === "vector"
  ) {
    return unify(
      () => shortSql(node),
      [values, fallback],
      () => scope,
    );
  }
  const decimal = decimalOf(column);
  if (decimal && type === "double") return [column, castColumn(scope, fallback, decimalName(decimal))];
  if (type !== "integer" && type !== "long") return [column, asParameter(scope, node, fallback, type)];
  const numbers = { ...fallback, column: asParameter(scope, node, fallback, "number") };
  const whole = { ...fallback, column: castColumn(scope, numbers, type === "long" ? type : "bigint") };
  return unify(
    () => shortSql(node),
    [values, whole],
    () => scope,
  );
}

function shifted(sign: number): WindowFunction {
  const run = (windowing: Windowing): Column => {
    const { node, scope, arg, arrangement } = windowing;
    const ahead = sign * ((constantArgument(windowing, 1, "a whole number", Number.isInteger) ?? 1) as number);
    const values = arg(0);
    if (ahead === 0) return values.column;
    const sources = placesAhead(arrangement, ahead, skippedRows(windowing));
    if (node.args.length < 3) return takeRows(values.column, sources);
    const both = concatColumns(withDefault(windowing, values, arg(2)));
    return takeRows(
      both,
      sources.map((source, place) => (source < 0 ? scope.rows + place : source)),
    );
  };
  return [1, 3, run, "ignoreNulls"];
}

export const WINDOW_FUNCTIONS: ReadonlyMap<string, WindowFunction> = byName<WindowFunction>({
  row_number: [0, 0, (windowing) => numbered(windowing, (index) => index + 1)],
  rank: ranking("integer", (before) => before + 1),
  dense_rank: ranking("integer", (_before, _through, _rows, run) => run),
  percent_rank: ranking("double", (before, _through, rows) => (rows > 1 ? before / (rows - 1) : 0)),
  cume_dist: ranking("double", (_before, through, rows) => through / rows),
  ntile: [0, 1, ntile],
  lag: shifted(-1),
  lead: shifted(1),
  nth_value: [2, 2, nthValue, "ignoreNulls"],
});
