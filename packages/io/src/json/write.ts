import { checkOptions, is, ownArguments, withCallerStack } from "@tildeml/core";
import { columnFromCells, isDateOrTimestamp, type Table, type TableLike } from "@tildeml/frame";
import { ALWAYS, IF_NOT_FINITE, NEVER } from "../../kernels/write/kinds";
import { OVERWRITE, type OverwriteOptions } from "../atomic";
import { checkPath, type PathLike } from "../files";
import type { TextField } from "../output/fields";
import { refuseMisleadingName, withoutPacking } from "../output/names";
import { writeRows } from "../output/rows";
import { tableToWrite, untypedJson, withPlainItems } from "../write-values";
import { isLinesName } from "./read";

/** Options of {@link writeJson}. */
export interface WriteJsonOptions extends OverwriteOptions {
  /** Whether to write JSON Lines, as Spark does, or one list. By default lines if the name ends in `.jsonl` or `.ndjson`. */
  lines?: boolean;
}

/** `opening` is what comes before the key. */
function memberOf(table: Table, name: string, opening: string): TextField {
  const column = table.anyColumn(name);
  const before = `${opening}${JSON.stringify(name)}:`;
  if (column.type === "untyped")
    return { name, before, column: columnFromCells(name, untypedJson(name, column), "string") };
  if (column.type === "string" || column.type === "array") {
    return { name, before, column: withPlainItems(column), spell: (text) => JSON.stringify(text) };
  }
  if (isDateOrTimestamp(column.type)) return { name, before, column, quoting: ALWAYS };
  // JSON has no word for an infinity, so Spark writes it as text.
  return {
    name,
    before,
    column,
    quoting: column.type === "double" || column.type === "integer" ? IF_NOT_FINITE : NEVER,
  };
}

/**
 * Writes the rows as a JSON list or as JSON Lines, compressed if the name ends in `.gz` or `.zst`.
 *
 * @example
 * await writeJson(df, "scored.jsonl");
 */
export function writeJson(...given: [data: TableLike, path: PathLike, options?: WriteJsonOptions]): Promise<void> {
  return withCallerStack(() => write(...ownArguments("writeJson", given, 3)));
}

async function write(data: TableLike, path: PathLike, options?: WriteJsonOptions): Promise<void> {
  const given = checkOptions("writeJson", { ...OVERWRITE, lines: is.optional(is.boolean) }, options);
  const table = tableToWrite("writeJson", data);
  const target = checkPath("writeJson", path);
  refuseMisleadingName("writeJson", target, "text");
  const lines = given.lines ?? isLinesName(withoutPacking(target));
  const rowStart = lines ? "{" : ",\n{";
  const fields = table.names.map((name, j) => memberOf(table, name, j === 0 ? rowStart : ","));
  const frame = lines ? { rowEnd: "}\n" } : { head: "[", skippedBytes: 1, rowEnd: "}", tail: "\n]\n" };
  await writeRows(target, given.overwrite, table.rows, { fields, nullText: "null", ...frame });
}
