import { type Block, forEachStored, storedCount, TildemlError } from "@tildeml/core";
import { arrayColumn, checkItemCount } from "./arrays/build";
import {
  type ArrayColumn,
  type Column,
  columnLength,
  Dictionary,
  isAllMissing,
  type LongColumn,
  missingColumn,
  type NumberColumn,
  type StringColumn,
  untypedNulls,
  type VectorColumn,
} from "./column";
import { asListText } from "./list-text";
import { attachListText, type ListText, listTextOf } from "./source-text";

/** Concatenates columns of one type. Metadata, such as `levels`, is kept only if every part has the same. */
export function concatColumns(parts: readonly Column[]): Column {
  if (parts.length === 1) return parts[0];
  const rows = parts.reduce((sum, part) => sum + columnLength(part), 0);
  const joined = <Part, List extends { set(from: never, at: number): void; length: number }>(
    into: List,
    pick: (part: Part) => List,
  ): List => {
    let at = 0;
    for (const part of parts) {
      into.set(pick(part as Part) as never, at);
      at += columnLength(part);
    }
    return into;
  };
  const commonProperty = <Part>(property: keyof Part & string): object => {
    const [first, ...others] = parts.map((part) => (part as Part)[property]);
    return first && others.every((other) => JSON.stringify(other) === JSON.stringify(first))
      ? { [property]: first }
      : {};
  };
  const { type } = parts[0];
  const rowNames = commonProperty<Column>("rowNames");
  if (type === "string") return { ...concatText(parts as StringColumn[], rows), ...rowNames };
  if (type !== "long" && type !== "vector" && type !== "array") {
    const values = joined(new Float64Array(rows) as Float64Array, (part: NumberColumn) => part.values);
    return {
      type,
      values,
      ...commonProperty<NumberColumn>("levels"),
      ...commonProperty<NumberColumn>("interval"),
      ...commonProperty<NumberColumn>("decimal"),
      ...(parts.some((part) => (part as NumberColumn).isBigint) && { isBigint: true }),
      ...rowNames,
    };
  }
  const missing = joined(new Uint8Array(rows) as Uint8Array, (part: LongColumn) => part.missing);
  if (type === "array") return attachListText(concatArrays(parts as ArrayColumn[], missing), sharedListText(parts));
  if (type === "vector") {
    return {
      type,
      missing,
      block: concatVectors(parts as VectorColumn[], rows),
      ...commonProperty<VectorColumn>("features"),
    };
  }
  const values = joined(new BigInt64Array(rows) as BigInt64Array, (part: LongColumn) => part.values);
  return { type, missing, values, ...rowNames };
}

/** Whether a column has no type of its own: it is guessed, or holds arrays of what is. */
export function hasOpenType(column: Column): boolean {
  return column.type === "array" ? hasOpenType(column.items) : column.guessed === true && isAllMissing(column);
}

/** Items that have no type yet take that of the others. */
export function concatItems(parts: readonly Column[]): Column {
  const model = parts.find((part) => !hasOpenType(part)) ?? parts.find((part) => part.type === "array");
  if (!model) return untypedNulls(parts.reduce((sum, part) => sum + columnLength(part), 0));
  return concatColumns(
    parts.map((part) => (part.type === model.type ? part : missingColumn(model.type, columnLength(part)))),
  );
}

/** Whether a column is like NULL: it has only missing values, and no type of its own. */
export const isLikeNull = (column: Column): boolean => column.type !== "array" && hasOpenType(column);

/** Arrays serve as text if all parts with values do. */
function sharedListText(parts: readonly Column[]): ListText | undefined {
  const texts = parts.map(listTextOf);
  if (!texts.some(Boolean) || parts.some((part, i) => !texts[i] && !isAllMissing(part))) return undefined;
  if (texts.every((text) => typeof text !== "object")) return "fromItems";
  const asText = parts.map((part, i) => (texts[i] ? asListText(part) : missingColumn("string", columnLength(part))));
  return concatColumns(asText) as StringColumn;
}

function concatArrays(parts: readonly ArrayColumn[], missing: Uint8Array): ArrayColumn {
  checkItemCount(parts.reduce((sum, { items }) => sum + columnLength(items), 0));
  const offsets = new Int32Array(missing.length + 1);
  let row = 0;
  for (const part of parts) {
    const first = offsets[row];
    for (let i = 1; i < part.offsets.length; i++) offsets[++row] = first + part.offsets[i];
  }
  return arrayColumn(offsets, concatItems(parts.map(({ items }) => items)), missing);
}

function concatText(parts: readonly StringColumn[], rows: number): StringColumn {
  const codes = new Int32Array(rows);
  const dictionary = new Dictionary();
  let at = 0;
  for (const part of parts) {
    const from = part.codes;
    // 0 is "not looked up yet", so that entries which no row uses cost nothing.
    const recoded = new Int32Array(part.dictionary.length);
    for (let row = 0; row < from.length; row++) {
      const code = from[row];
      if (code >= 0 && recoded[code] === 0) recoded[code] = dictionary.code(part.dictionary[code]) + 1;
      codes[at + row] = code < 0 ? -1 : recoded[code] - 1;
    }
    at += from.length;
  }
  return { type: "string", codes, dictionary: dictionary.entries };
}

function concatVectors(parts: readonly VectorColumn[], rows: number): Block {
  const nonEmpty = parts.filter(({ missing }) => missing.includes(0));
  const [width = parts[0].block.width, other] = new Set(nonEmpty.map(({ block }) => block.width));
  if (other !== undefined) {
    throw new TildemlError("TYPE_MISMATCH", `Vectors of ${width} and of ${other} entries cannot share a column.`);
  }
  const dense = nonEmpty.length > 0 && nonEmpty.every(({ block }) => block.kind === "dense");
  const stored = nonEmpty.reduce((sum, { block, missing }) => sum + storedCount(block, 0, missing.length), 0);
  const values = new Float64Array(dense ? rows * width : stored);
  const offsets = new Int32Array(dense ? 0 : rows + 1);
  const indices = new Int32Array(dense ? 0 : stored);
  let row = 0;
  let at = 0;
  const put = (index: number, value: number): void => {
    if (!dense) indices[at] = index;
    values[dense ? row * width + index : at++] = value;
  };
  for (const { block, missing } of parts) {
    for (let rowInPart = 0; rowInPart < missing.length; rowInPart++, row++) {
      if (!missing[rowInPart]) forEachStored(block, rowInPart, put);
      else if (dense) values.fill(NaN, row * width, (row + 1) * width);
      if (!dense) offsets[row + 1] = at;
    }
  }
  return dense ? { kind: "dense", width, values } : { kind: "sparse", width, offsets, indices, values };
}
