import { compareText } from "@tildeml/core";
import { rowsWhere, type StringColumn, type VectorColumn } from "../column";
import type { Codes } from "./pairs";

/** Spark's order of text, by code point. It differs from JS's only in putting surrogate pairs last. */
export function compareCodePoints(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** Codes from 1 that rise with the text. Missing is 0. */
export function textRanks({ codes: from, dictionary }: StringColumn): Codes {
  const ranks = new Int32Array(dictionary.length + 1);
  const used: number[] = [];
  for (let row = 0; row < from.length; row++) {
    if (from[row] >= 0 && ranks[from[row] + 1] === 0) ranks[from[row] + 1] = used.push(from[row]);
  }
  const compare = used.some((code) => /[\ud800-\udfff]/.test(dictionary[code])) ? compareCodePoints : compareText;
  used.sort((a, b) => compare(dictionary[a], dictionary[b]));
  for (let i = 0; i < used.length; i++) ranks[used[i] + 1] = i + 1;
  const codes = new Int32Array(from.length);
  for (let row = 0; row < codes.length; row++) codes[row] = ranks[from[row] + 1];
  return { codes, size: used.length + 1 };
}

/** Compares two ranges of one list, entry by entry. NaN is greatest, and a prefix comes first. */
export function compareSpans(list: ArrayLike<number>, a: number, endA: number, b: number, endB: number): number {
  for (let i = a, j = b; i < endA && j < endB; i++, j++) {
    const order = +(list[i] > list[j]) - +(list[i] < list[j]) || +Number.isNaN(list[i]) - +Number.isNaN(list[j]);
    if (order !== 0) return order;
  }
  return endA - a - (endB - b);
}

/** Codes from 1 in Spark's order of vectors: by indices if they are sparse, and then by values. Missing is 0. */
export function vectorRanks({ block, missing }: VectorColumn): Codes {
  const compare = (a: number, b: number): number => {
    const { width, values } = block;
    if (block.kind === "dense")
      return compareSpans(block.values, a * width, (a + 1) * width, b * width, (b + 1) * width);
    const spans = [block.offsets[a], block.offsets[a + 1], block.offsets[b], block.offsets[b + 1]] as const;
    return compareSpans(block.indices, ...spans) || (values ? compareSpans(values, ...spans) : 0);
  };
  const order = rowsWhere(missing, 0).sort(compare);
  const codes = new Int32Array(missing.length);
  let rank = 0;
  for (let i = 0; i < order.length; i++) {
    if (i === 0 || compare(order[i - 1], order[i]) !== 0) rank++;
    codes[order[i]] = rank;
  }
  return { codes, size: rank + 1 };
}
