import { checkOptions, is, ownArguments, quote, withCallerStack } from "@tildeml/core";
import {
  type Column,
  type ColumnType,
  clearFarTimes,
  concatColumns,
  convertColumn,
  type DataFrame,
  farTimesWarning,
  isAllMissing,
  isDateOrTimestamp,
  isNumeric,
  missingColumn,
  type NumberColumn,
  SCHEMA,
  type Schema,
  schemaTypes,
  Table,
} from "@tildeml/frame";
import { invalidFile, type Source } from "../files";
import { type ReadInput, withRandomAccess, withSource } from "../input";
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

/** Parts may differ in the width of a number or a time, but in nothing else. */
function sharedType(name: string, pieces: readonly { path: string; column: Column }[]): ColumnType {
  const types = pieces.map(({ column }) => column.type);
  const other = types.findIndex((type) => type !== types[0]);
  if (other < 0) return types[0];
  if (types.every(isNumeric)) return types.includes("double") ? "double" : "long";
  if (types.every(isDateOrTimestamp)) return "timestamp";
  const misfit = isNumeric(types[0]) ? types.findIndex((type) => !isNumeric(type)) : other;
  const fault = `column ${quote(name)} has the type ${types[misfit]}, but in ${pieces[0].path} ${types[0]}.`;
  throw invalidFile(pieces[misfit].path, `${fault} Set its type in the schema option.`);
}

function joinedColumn(name: string, parts: readonly ArrowPart[]): Column {
  const present = parts.flatMap(({ path, columns }) => {
    const column = columns.get(name);
    return column ? [{ path, column }] : [];
  });
  if (parts.length === 1) return present[0].column;
  // A part without values has no say, since pandas gives such a column a type of its own.
  const filled = present.filter(({ column }) => !isAllMissing(column));
  const [{ column: first } = present[0]] = filled;
  const type = filled.length > 0 ? sharedType(name, filled) : first.type;
  const width = first.type === "vector" ? first.block.width : 0;
  const pieces = parts.map(({ columns, rows }) => {
    const column = columns.get(name);
    const isEmpty = !column || (column.type !== type && isAllMissing(column));
    return isEmpty ? missingColumn(type, rows, width) : convertColumn(name, column, type);
  });
  return concatColumns(pieces);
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
    const column = table.column(name);
    const cleared = isDateOrTimestamp(column.type) ? clearFarTimes((column as NumberColumn).values) : 0;
    if (cleared > 0) source.warnings.push(farTimesWarning(name, cleared));
  }
  return parts.finish(table, schema, { columns, skipped: all });
}
