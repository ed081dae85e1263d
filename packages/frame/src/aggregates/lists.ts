// The aggregates that keep their values: as an array, or joined as text.
import { formatCount, TildemlError } from "@tildeml/core";
import { arrayColumn, offsetsOf } from "../arrays/build";
import { type Column, missingMask, type StringColumn, takeRows } from "../column";
import { buildColumn } from "../expression/map-rows";
import { shortSql } from "../expression/scope";
import { groupRows } from "../keys/codes";
import type { Codes } from "../keys/pairs";
import { sortRows } from "../keys/sort";
import { type Aggregate, type Aggregation, constantArgument, parameter } from "./aggregation";
import { sums } from "./kernels";
import { type RowSets, type Spans, slide, spansOf } from "./row-sets";

const MAX_JOINED_CHARACTERS = 250_000_000;

function collectList({ sets, arg }: Aggregation): Column {
  const { column } = arg(0);
  const { starts, ends, size, rows } = spansOf(sets, missingMask(column));
  const offsets = offsetsOf(size, (set) => ends[set] - starts[set]);
  const items = new Int32Array(offsets[size]);
  for (let set = 0, item = 0; set < size; set++) {
    for (let place = starts[set]; place < ends[set]; place++) items[item++] = rows[place];
  }
  return arrayColumn(offsets, takeRows(column, items));
}

/** Like `slide`, but `change` hears only of a value's code, as its first row enters (1) and its last leaves (-1). */
export function slideDistinct(
  spans: Spans,
  { codes, size }: Codes,
  change: (code: number, step: 1 | -1) => void,
  visit: (set: number, distinctCount: number) => void,
): void {
  const counts = new Int32Array(size);
  let distinctCount = 0;
  const changeRow = (row: number, step: 1 | -1): void => {
    counts[codes[row]] += step;
    if (counts[codes[row]] !== (step > 0 ? 1 : 0)) return;
    distinctCount += step;
    change(codes[row], step);
  };
  slide(spans, changeRow, (set) => visit(set, distinctCount));
}

/** A group's values come in the order in which they first appear. */
function collectSet({ scope, sets, arg }: Aggregation): Column {
  const { column } = arg(0);
  const spans = spansOf(sets, missingMask(column));
  const values = groupRows([column], scope.rows);
  // The values that are in the set form a ring, which starts and ends at `head`.
  const head = values.size;
  const next = new Int32Array(head + 1);
  const previous = new Int32Array(head + 1);
  const link = (first: number, second: number): void => {
    next[first] = second;
    previous[second] = first;
  };
  const change = (code: number, step: number): void => {
    if (step < 0) link(previous[code], next[code]);
    else {
      link(previous[head], code);
      link(code, head);
    }
  };

  const lengths = new Int32Array(sets.size);
  link(head, head);
  slideDistinct(spans, values, change, (set, count) => {
    lengths[set] = count;
  });
  const offsets = offsetsOf(sets.size, (set) => lengths[set]);
  const items = new Int32Array(offsets[sets.size]);
  link(head, head);
  slideDistinct(spans, values, change, (set) => {
    for (let code = next[head], item = offsets[set]; code !== head; code = next[code])
      items[item++] = values.firsts[code];
  });
  return arrayColumn(offsets, takeRows(column, items));
}

/** The texts and their sets, with the rows in the order of WITHIN GROUP. Only groups have one. */
function orderedTexts(aggregation: Aggregation): { texts: StringColumn; sets: RowSets } {
  const { scope, node, sets } = aggregation;
  const texts = parameter(aggregation, 0, "string") as StringColumn;
  if (!node.withinGroup || !("codes" in sets)) return { texts, sets };
  const keys = node.withinGroup.map((key, i) => {
    const { column } = aggregation.sortArg(i);
    return { ...key, column: () => column };
  });
  const order = sortRows(keys, scope.rows);
  const codes = order.map((row) => sets.codes[row]);
  return { texts: takeRows(texts, order) as StringColumn, sets: { codes, size: sets.size } };
}

function listagg(aggregation: Aggregation): Column {
  const isText = (value: unknown): boolean => value === null || typeof value === "string";
  const separator = (constantArgument(aggregation, 1, "text", isText) ?? "") as string;
  const { texts, sets } = orderedTexts(aggregation);
  const { codes, dictionary } = texts;
  // Empty texts take time to join too, so each counts as one character.
  const lengths = Float64Array.from(codes, (code) => (code < 0 ? 0 : dictionary[code].length + separator.length || 1));
  if (sums(sets, lengths).reduce((total, length) => total + (length || 0), 0) > MAX_JOINED_CHARACTERS) {
    const limit = `makes at most ${formatCount(MAX_JOINED_CHARACTERS)} characters in all`;
    throw new TildemlError("LIMIT_EXCEEDED", `${shortSql(aggregation.node)} ${limit}. Give it fewer rows.`);
  }
  const { starts, ends, size, rows } = spansOf(sets, missingMask(texts));
  const parts = Array.from(rows, (row) => dictionary[codes[row]]);
  return buildColumn("string", size, (set) =>
    starts[set] === ends[set] ? null : parts.slice(starts[set], ends[set]).join(separator),
  );
}

export const LISTS: Record<string, Aggregate> = {
  "collect_list array_agg": [1, 1, collectList],
  collect_set: [1, 1, collectSet],
  "listagg string_agg": [1, 2, listagg, "withinGroup"],
};
