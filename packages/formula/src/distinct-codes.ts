import type { Column } from "@tildeml/frame";

/** A column's distinct values as codes, with a row that holds each. Missing values get the code -1. */
export function distinctCodes(column: Column): { codes: Int32Array; examples: number[] } {
  if (column.type === "string") {
    const codes = column.codes;
    const examples = new Array<number>(column.dictionary.length).fill(-1);
    for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) examples[codes[row]] = row;
    return { codes, examples };
  }
  const { values } = column as Exclude<Column, { type: "string" | "vector" | "array" }>;
  const codes = new Int32Array(values.length);
  const examples: number[] = [];
  // Class labels are nearly always small whole numbers, which an array finds much faster than a Map.
  const small = new Int32Array(256).fill(-1);
  const others = new Map<number | bigint, number>();
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (typeof value === "number" && (value & 255) === value) {
      if (small[value] < 0) small[value] = examples.push(row) - 1;
      codes[row] = small[value];
    } else if (column.type === "long" ? column.missing[row] : Number.isNaN(value)) codes[row] = -1;
    else {
      if (!others.has(value)) others.set(value, examples.push(row) - 1);
      codes[row] = others.get(value) as number;
    }
  }
  return { codes, examples };
}
