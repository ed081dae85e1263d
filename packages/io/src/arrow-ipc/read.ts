import { checkOptions, is, ownArguments, withCallerStack } from "@tildeml/core";
import {
  type Column,
  clearFarTimesIn,
  type DataFrame,
  farTimesWarning,
  SCHEMA,
  type Schema,
  schemaTypes,
  Table,
} from "@tildeml/frame";
import type { Source } from "../files";
import { type ReadInput, withRandomAccess, withSource } from "../input";
import { joinPieces } from "../join-parts";
import { TextParts } from "../parts";
import { SELECTION, type SelectionOptions } from "../selection";
import { type ArrowPart, readPart } from "./part";

/** Options of {@link readArrow}. */
export interface ReadArrowOptions extends SelectionOptions {
  /** Column types to use in place of the file's own. */
  schema?: Schema;
}

const OPTIONS = { ...SELECTION, schema: is.optional(SCHEMA) };

/**
 * Reads an Arrow IPC file or stream, a Feather file, or a folder of such parts. They may be compressed with LZ4 or zstd.
 *
 * @example
 * const df = await readArrow("flights.feather", { columns: ["year", "delay"] });
 */
export function readArrow(...given: [input: ReadInput, options?: ReadArrowOptions]): Promise<DataFrame> {
  return withCallerStack(async () => {
    const [input, options] = ownArguments("readArrow", given, 2);
    const settings = checkOptions("readArrow", OPTIONS, options);
    return withSource("readArrow", input, (source) => read(source, settings));
  });
}

function joinedColumn(name: string, parts: readonly ArrowPart[]): Column {
  const pieces = parts.map(({ path, rows, columns, units, listTypes }) => {
    const column = columns.get(name);
    return { rows, piece: column && { path, column, unit: units.get(name), listType: listTypes.get(name) } };
  });
  return joinPieces(name, pieces).column;
}

async function read(source: Source, { columns, schema, limit = Infinity }: ReadArrowOptions): Promise<DataFrame> {
  const request = { types: schemaTypes(schema), names: columns && new Set(columns) };
  const read: ArrowPart[] = [];
  let rows = 0;
  const readNext = async (): Promise<number> => {
    const part = await withRandomAccess(source, source.path, (file) =>
      readPart(source, file, { ...request, limit: limit - rows }),
    );
    read.push(part);
    rows += part.rows;
    return rows;
  };
  // Parts past the limit are opened too, since they may have further columns.
  const parts = await TextParts.read(source, readNext);
  if (read.length === 0) throw source.fault("the folder holds no Arrow file.");
  const all = [...new Set(read.flatMap((part) => [...part.columns.keys()]))];
  const names = all.filter((name) => request.names?.has(name) ?? true);
  const table = Table.of(
    names,
    names.map((name) => joinedColumn(name, read)),
    rows,
  );
  for (const name of names) {
    const cleared = clearFarTimesIn(table.column(name));
    if (cleared > 0) source.warnings.push(farTimesWarning(name, cleared));
  }
  return parts.finish(table, schema, { columns, skipped: all });
}
