import { checkOptions, is, ownArguments, withCallerStack } from "@tildeml/core";
import { isDateOrTimestamp, type TableLike } from "@tildeml/frame";
import { inPieces, OVERWRITE, type OverwriteOptions, writePieces } from "../atomic";
import { checkPath, type PathLike } from "../files";
import { cellFormatter, tableToWrite, untypedJson } from "../write-values";
import { isLinesName } from "./read";

/** Options of {@link writeJson}. */
export interface WriteJsonOptions extends OverwriteOptions {
  /** Whether to write JSON Lines, as Spark does, or one list. By default lines if the name ends in `.jsonl` or `.ndjson`. */
  lines?: boolean;
}

/**
 * Writes the rows as a JSON list or as JSON Lines, gzipped if the name ends in `.gz`.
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
  const members = table.names.map((name) => {
    const column = table.anyColumn(name);
    const key = `${JSON.stringify(name)}:`;
    if (column.type === "untyped") {
      const texts = untypedJson(name, column);
      return (row: number): string => key + texts[row];
    }
    const cell = cellFormatter(column, JSON.stringify);
    const isTime = isDateOrTimestamp(column.type);
    return (row: number): string => {
      const text = cell(row);
      return key + (text && (isTime || text.endsWith("Infinity")) ? `"${text}"` : text);
    };
  });
  const object = (row: number): string => `{${members.map((member) => member(row)).join()}}`;
  const pieces =
    (given.lines ?? isLinesName(target))
      ? inPieces(table.rows, (row) => `${object(row)}\n`)
      : inPieces(table.rows, (row) => `${row > 0 ? "," : ""}\n${object(row)}`, "[", "\n]\n");
  await writePieces(target, given.overwrite, pieces);
}
