import {
  type Block,
  blockRow,
  displayWidth,
  forEachStored,
  formatCount,
  javaDouble,
  plural,
  quote,
  quoteList,
  TildemlError,
  type Warning,
} from "@tildeml/core";
import { type ArrayColumn, type Column, cellAt } from "./column";
import { fixedText } from "./decimals/exact";
import { isInterval } from "./intervals/fields";
import { intervalText } from "./intervals/text";
import { type Field, type Table, typeOfField } from "./table";
import { formatDate, formatTimestamp } from "./time";
import { isArrayType, itemType, type TypeName } from "./type-names";
import type { UntypedColumn } from "./untyped";

/** A cell as Spark casts it to a string, or `null` if it is missing. */
export function cellText(column: Column, row: number, nullItem = "null"): string | null {
  if (column.type === "vector") return column.missing[row] ? null : vectorText(column.block, row);
  if (column.type === "array") return column.missing[row] ? null : arrayText(column, row, nullItem);
  const cell = cellAt(column, row);
  if (cell === null) return null;
  if (isInterval(column)) return intervalText(column.values[row], column.interval);
  if (column.type === "double") {
    return column.decimal ? fixedText(column.values[row], column.decimal.scale) : javaDouble(column.values[row]);
  }
  if (column.type === "date") return formatDate(column.values[row]);
  return column.type === "timestamp" ? formatTimestamp(column.values[row]) : String(cell);
}

const MAX_ARRAY_TEXT = 2 ** 27;

/** Spark's print of an array, `[a, null]`. Its grid spells a missing item `NULL`. */
function arrayText({ offsets, items }: ArrayColumn, row: number, nullItem: string): string {
  const texts: string[] = [];
  let length = 0;
  for (let item = offsets[row]; item < offsets[row + 1]; item++) {
    const text = cellText(items, item, nullItem) ?? nullItem;
    length += text.length + ", ".length;
    if (length > MAX_ARRAY_TEXT) {
      const fault = `An array's text has at most ${formatCount(MAX_ARRAY_TEXT)} characters.`;
      throw new TildemlError("LIMIT_EXCEEDED", `${fault} Take a slice of it.`);
    }
    texts.push(text);
  }
  return `[${texts.join(", ")}]`;
}

/** An untyped value as Node prints it, on one line, or `null` if it is missing. */
export function untypedText({ cells }: UntypedColumn, row: number): string | null {
  const cell = cells ? cells[row] : "<unreadable>";
  return cell === null || typeof cell === "string" ? cell : quote(cell);
}

/** Spark's print of a vector: `[1.0,0.0]`, or `(2,[0],[1.0])` if it is sparse. */
export function vectorText(block: Block, row: number): string {
  if (block.kind === "dense") return `[${blockRow(block, row).map(javaDouble)}]`;
  const indices: number[] = [];
  const values: string[] = [];
  forEachStored(block, row, (index, value) => {
    indices.push(index);
    values.push(javaDouble(value));
  });
  return `(${block.width},[${indices}],[${values}])`;
}

const ESCAPES: Record<string, string> = {
  "\n": "n",
  "\r": "r",
  "\t": "t",
  "\f": "f",
  "\b": "b",
  "\v": "v",
  "\x07": "a",
};

/** Control characters would break the grid, or drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (c) => `\\${ESCAPES[c] ?? `x${c.charCodeAt(0).toString(16).padStart(2, "0")}`}`);
}

function cellTexts(table: Table, name: string): string[] {
  const column = table.anyColumn(name);
  const textAt = (row: number): string | null =>
    column.type === "untyped" ? untypedText(column, row) : cellText(column, row, "NULL");
  return Array.from({ length: table.rows }, (_, row) => textAt(row) ?? "NULL");
}

function cut(text: string, truncate: number): string {
  if (truncate === 0 || text.length <= truncate) return text;
  return truncate < 4 ? text.slice(0, truncate) : `${text.slice(0, truncate - 3)}...`;
}

/** Spark's grid cuts `1.4312345678901234E-66` to `1.431234567890123...`. This names the columns where it does. */
export function lostExponents(table: Table, rows: number, truncate: number): Warning[] {
  const shown = table.limit(rows);
  const losesExponent = (text: string): boolean => {
    const kept = cut(text, truncate).replace(/\.{3}$/, "");
    const endsInNumber = /(^|[[,])-?\d[\d.]*(E-?\d*)?$/.exec(kept);
    return kept !== text && endsInNumber !== null && /^[[,]?-?[\d.]+E-?\d/.test(text.slice(endsInNumber.index));
  };
  const names = shown.names.filter((name) => cellTexts(shown, name).some(losesExponent));
  if (names.length === 0) return [];
  const fault = `show() cut the exponent off numbers in ${quoteList(names)}, so they are not the size that they seem.`;
  return [{ code: "EXPONENT_CUT", message: `${fault} Use console.log(df), or show(${rows}, false).` }];
}

/** Spark's grid of the first `rows` rows. Cells are cut to `truncate` characters; 0 leaves them whole. */
export function formatTable(table: Table, rows: number, truncate: number): string {
  const shown = table.limit(rows);
  const columns = shown.names.map((name) => {
    const texts = [name, ...cellTexts(shown, name)].map((text) => cut(printable(text), truncate));
    const width = texts.reduce((widest, text) => Math.max(widest, displayWidth(text)), 3);
    const pad = (text: string): string => " ".repeat(width - displayWidth(text));
    return { width, texts: texts.map((text) => (truncate > 0 ? pad(text) + text : text + pad(text))) };
  });
  const rule = `+${columns.map(({ width }) => "-".repeat(width)).join("+")}+`;
  const line = (i: number): string => `|${columns.map(({ texts }) => texts[i]).join("|")}|`;
  const body = Array.from({ length: shown.rows }, (_, row) => line(row + 1));
  const footer = table.rows > rows ? [`only showing top ${plural(rows, "row")}`] : [];
  return [rule, line(0), rule, ...body, rule, ...footer].join("\n");
}

function typeLines(indent: string, name: string, type: TypeName, flag: string): string[] {
  const line = `${indent}-- ${name}: ${isArrayType(type) ? "array" : type} (${flag} = true)`;
  return isArrayType(type) ? [line, ...typeLines(`${indent}    |`, "element", itemType(type), "containsNull")] : [line];
}

export function formatSchema(schema: readonly Field[]): string {
  const lines = schema.flatMap((field) => typeLines(" |", printable(field.name), typeOfField(field), "nullable"));
  return ["root", ...lines].join("\n");
}
