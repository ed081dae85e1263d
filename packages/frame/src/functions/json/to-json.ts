import { asArrays } from "../../arrays/vectors";
import { type Column, isDateOrTimestamp } from "../../column";
import { buildColumn, rawReader } from "../../expression/map-rows";
import { RowError, typeError } from "../../expression/scope";
import { itemSparkType } from "../../expression/spark-type";
import { isInterval } from "../../intervals/fields";
import { intervalText } from "../../intervals/text";
import { formatDate, formatTimestamp } from "../../time";
import type { SqlFunction } from "../define";
import { plainText } from "../formats/digits";
import { MAX_TEXT_LENGTH, withinLimit } from "../strings";
import { stringJson } from "./read";

/** `2024-01-31T09:30:00.250Z` */
function instantText(time: number): string {
  const [seconds, fraction = ""] = formatTimestamp(time).replace(" ", "T").split(".");
  return `${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}Z`;
}

/** `type` is Spark's, of the innermost items. */
function jsonWriter(column: Column, type: string): (row: number) => string {
  if (column.type === "array" || column.type === "vector") {
    const { offsets, items, missing } = asArrays(column);
    const item = jsonWriter(items, type);
    return (row) => {
      if (missing[row]) return "null";
      let json = "";
      // A text that has grown too long is refused anyway.
      for (let at = offsets[row]; at < offsets[row + 1] && json.length <= MAX_TEXT_LENGTH; at++) {
        json += (json && ",") + item(at);
      }
      return `[${json}]`;
    };
  }
  const read = rawReader(column);
  return (row) => {
    const value = read(row);
    if (value === null) return "null";
    if (typeof value === "string") return stringJson(value);
    if (isInterval(column)) return `"${intervalText(value as number, column.interval)}"`;
    if (isDateOrTimestamp(type)) return `"${(type === "date" ? formatDate : instantText)(value as number)}"`;
    return Number.isFinite(Number(value)) ? plainText(value, type) : `"${value}"`;
  };
}

export const toJson: SqlFunction = {
  minArgs: 1,
  maxArgs: 1,
  run(scope, node, [arg]) {
    const { column } = arg;
    if (column.type !== "array" && column.type !== "vector") throw typeError(node, "an array", arg, "");
    const write = jsonWriter(column, itemSparkType(scope, arg));
    return buildColumn("string", column.missing.length, (row) => {
      if (column.missing[row]) return null;
      const json = write(row);
      const checked = withinLimit(json.length, () => json);
      if (checked instanceof RowError) throw scope.error(node, row, checked);
      return checked;
    });
  },
};
