import { checkOptions, is, ownArguments, quote, withCallerStack } from "@tildeml/core";
import {
  type Column,
  clearFarTimes,
  concatColumns,
  type DataFrame,
  farTimesWarning,
  isAllMissing,
  isDateOrTimestamp,
  isNumeric,
  type LongColumn,
  missingColumn,
  missingMask,
  type NumberColumn,
  SCHEMA,
  type Schema,
  schemaTypes,
  Table,
  toDoubles,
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

function widened(column: NumberColumn | LongColumn, type: "double" | "long"): Column {
  if (type === "double") return { type, values: toDoubles(column) };
  if (column.type === "long") return column;
  return {
    type,
    values: BigInt64Array.from(column.values, (value) => BigInt(value || 0)),
    missing: missingMask(column),
  };
}

/** Parts may differ in the width of a number, or lack the column's values, but must agree otherwise. */
function joinedColumn(name: string, parts: readonly ArrowPart[]): Column {
  const present = parts.flatMap(({ path, columns }) => {
    const column = columns.get(name);
    return column ? [{ path, column }] : [];
  });
  if (parts.length === 1) return present[0].column;
  const filled = present.filter(({ column }) => !isAllMissing(column));
  const [first = present[0]] = filled;
  const other = filled.find(
    ({ column }) => column.type !== first.column.type && !(isNumeric(column.type) && isNumeric(first.column.type)),
  );
  if (other) {
    const fault = `column ${quote(name)} is a ${other.column.type}, but in ${first.path} a ${first.column.type}.`;
    throw invalidFile(other.path, `${fault} Set its type in the schema option.`);
  }
  const types = new Set(filled.map(({ column }) => column.type));
  const wider = types.has("double") ? "double" : "long";
  const type = types.size > 1 ? wider : first.column.type;
  const width = first.column.type === "vector" ? first.column.block.width : 0;
  const pieces = parts.map(({ columns, rows }) => {
    const column = columns.get(name);
    if (!column || isAllMissing(column)) return missingColumn(type, rows, width);
    return column.type === type ? column : widened(column as NumberColumn | LongColumn, wider);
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
