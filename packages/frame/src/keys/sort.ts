import { type Column, isNumberColumn, type LongColumn, type NumberColumn, takeRows } from "../column";
import { arrayRanks } from "./arrays";
import { groupsOf, keyCodes, wholeCodes, wordsOf } from "./codes";
import { type Direction, exactWords, spreadWords } from "./double-words";
import type { Codes } from "./pairs";
import { PartialOrder } from "./partial-order";
import { textRanks, vectorRanks } from "./ranks";

export interface Ordering extends Direction {
  /** Asked for only if the keys before it leave ties. */
  readonly column: () => Column;
}

/** With fewer ties, the table that `spreadWords` makes costs more than it saves. */
const MIN_SPREAD_TIES = 10_000;
const MAX_WHOLE_SPAN = 2 ** 30;

function applyDirection({ codes: ranks, size }: Codes, { descending, nullsFirst }: Direction): Int32Array {
  if (!descending && nullsFirst) return ranks;
  const missing = nullsFirst ? 0 : size;
  for (let row = 0; row < ranks.length; row++) {
    ranks[row] = ranks[row] === 0 ? missing : descending ? size - ranks[row] : ranks[row];
  }
  return ranks;
}

/** One half of each long, 1 being the upper. The lower half has no sign. */
function longWords({ values, missing }: LongColumn, half: number, descending: boolean): Int32Array {
  const words = wordsOf(values);
  const flip = (half === 1 ? 0 : -(2 ** 31)) ^ (descending ? -1 : 0);
  return new Int32Array(missing.length).map((_, row) => (missing[row] ? 0 : words[2 * row + half] ^ flip));
}

function sortByLongs(sorted: PartialOrder, column: LongColumn, { descending, nullsFirst }: Direction): void {
  sorted.refine(column, ({ missing }) => Int32Array.from(missing, (flag) => (nullsFirst ? -flag : flag)));
  for (const half of [1, 0]) sorted.refine(column, (part) => longWords(part, half, descending));
}

function sortByNumbers(sorted: PartialOrder, column: NumberColumn, direction: Direction): void {
  const whole = wholeCodes(column.values, MAX_WHOLE_SPAN);
  if (whole) {
    const codesOf = (part: NumberColumn) => (part === column ? whole : wholeCodes(part.values, MAX_WHOLE_SPAN));
    sorted.refine(column, (part) => applyDirection(codesOf(part) as Codes, direction));
    return;
  }
  if (sorted.ties >= MIN_SPREAD_TIES) sorted.refine(column, ({ values }) => spreadWords(values, direction));
  for (const half of [1, 0]) sorted.refine(column, ({ values }) => exactWords(values, half, direction));
}

function ranksOf(column: Exclude<Column, NumberColumn | LongColumn>): Codes {
  if (column.type === "array") return arrayRanks(column, valueRanks(column.items));
  return column.type === "string" ? textRanks(column) : vectorRanks(column);
}

/** Breaks the ties that are left by each key in turn. */
export function refineOrder(sorted: PartialOrder, orderings: readonly Ordering[]): void {
  for (const ordering of orderings) {
    if (sorted.ties <= 0) break;
    const column = ordering.column();
    if (isNumberColumn(column)) sortByNumbers(sorted, column, ordering);
    else if (column.type === "long") sortByLongs(sorted, column, ordering);
    else sorted.refine(column, (part) => applyDirection(ranksOf(part), ordering));
  }
}

/** The rows in stable order of the keys. */
export function sortRows(orderings: readonly Ordering[], rows: number): Int32Array {
  const sorted = new PartialOrder(rows);
  refineOrder(sorted, orderings);
  return sorted.order;
}

/** For a column of any type, numbers that rise with its values and are equal where those are. Missing is the least. */
export function valueRanks(column: Column): Int32Array {
  if (column.type === "array") return arrayRanks(column, valueRanks(column.items)).codes;
  const { codes, size, firsts } = groupsOf(keyCodes(column));
  const order = sortRows([{ column: () => takeRows(column, firsts), descending: false, nullsFirst: true }], size);
  const ranks = new Int32Array(size);
  for (let i = 0; i < size; i++) ranks[order[i]] = i;
  for (let row = 0; row < codes.length; row++) codes[row] = ranks[codes[row]];
  return codes;
}
