// A table as Spark writes it: a folder of parts, perhaps within folders such as `year=2024/`.
import { emitWarnings, quote, TildemlError } from "@tildeml/core";
import {
  type Column,
  checkSchemaNames,
  DataFrame,
  type Schema,
  schemaTypes,
  Table,
  type TypeName,
  takeRows,
  typeName,
} from "@tildeml/frame";
import { type Place, Source } from "./files";
import { openBytes } from "./input/bytes";
import { type Part, partsOf } from "./input/listing";
import { comparableCell, warnOfMixedEndings } from "./part-checks";
import { selectedNames } from "./selection";
import { CellStore } from "./text/cell-store";
import { typeColumns } from "./text/columns";

export { listParts, type Part, partsOf } from "./input/listing";

export interface CountedPart extends Part {
  readonly rows: number;
}

export const totalRows = (parts: readonly CountedPart[]): number => parts.reduce((sum, { rows }) => sum + rows, 0);

export const partitionNames = (parts: readonly Part[]): string[] => [
  ...new Set(parts.flatMap(({ partition }) => [...partition.keys()])),
];

/** The folders' values, typed as the cells of a text file are. */
export function partitionColumn(source: Source, name: string, parts: readonly CountedPart[], type?: TypeName): Column {
  const store = new CellStore();
  const partOfRow = new Int32Array(totalRows(parts));
  let from = 0;
  for (const [i, { partition, rows }] of parts.entries()) {
    store.pushText(partition.get(name) ?? null, false);
    partOfRow.fill(i, from, from + rows);
    from += rows;
  }
  const [column] = typeColumns(source, [name], [store], {
    types: new Map(type && [[name, type]]),
    dec: ".",
    thousands: "",
    nullValues: [],
    placeOf: () => ({ path: source.path }),
  });
  return takeRows(column, partOfRow);
}

/** The value of a part's folder as a cell of this type, or nothing if it does not fit. */
function folderCell(name: string, part: Part, type: TypeName): unknown {
  try {
    return comparableCell(partitionColumn(new Source(""), name, [{ ...part, rows: 1 }], type), 0);
  } catch (error) {
    if (error instanceof TildemlError) return undefined;
    throw error;
  }
}

/** A file's own column takes the place of its folder's, which loses nothing only if they agree. */
function warnIfFolderDiffers(source: Source, name: string, column: Column, parts: readonly CountedPart[]): void {
  let end = 0;
  for (const part of parts) {
    let row = end;
    end += part.rows;
    if (!part.partition.has(name)) continue;
    const expected = folderCell(name, part, typeName(column));
    while (row < end && comparableCell(column, row) === expected) row++;
    if (row === end) continue;
    const fault = `column ${quote(name)} has other values than the folder of that name. The file's values were kept.`;
    source.warn("PARTITION_DIFFERS", `${fault} To have both, rename one.`, undefined, part.path);
    return;
  }
}

async function hasText(source: Source): Promise<boolean> {
  const reader = await openBytes(source);
  return (await reader.read(new Uint8Array(1)).finally(() => reader.close())) > 0;
}

/** Which columns a reader was asked for, and which of the files' columns it passed over for that reason. */
export interface ColumnSelection {
  readonly columns?: readonly string[];
  readonly skipped: readonly string[];
}

/** The text files that went into one table. */
export class TextParts {
  private constructor(
    private readonly source: Source,
    /** The parts that were read, with the number of rows of each. */
    readonly parts: readonly CountedPart[],
    /** The parts that a limit left unread. Their folders still count for the columns and their types. */
    private readonly unread: readonly CountedPart[],
  ) {}

  /** The columns that the folders give. */
  get partitionNames(): string[] {
    return partitionNames([...this.parts, ...this.unread]);
  }

  /**
   * Points the source at each part in turn and calls `scan`, which returns the number of rows read so far. It stops
   * once there are `limit` rows, but not before a part that is not empty, which is needed to know the columns.
   */
  static async read(
    source: Source,
    scan: (isSingleFile: boolean) => Promise<number>,
    limit: number = Number.POSITIVE_INFINITY,
  ): Promise<TextParts> {
    const { path } = source;
    const all = await partsOf(source);
    const parts: CountedPart[] = [];
    let before = 0;
    for (const part of all) {
      source.path = part.path;
      const after = await scan(part.path === path);
      parts.push({ ...part, rows: after - before });
      before = after;
      if (after >= limit && (after > 0 || (await hasText(source)))) break;
    }
    source.path = path;
    const unread = all.slice(parts.length).map((part) => ({ ...part, rows: 0 }));
    return new TextParts(source, parts, unread);
  }

  /** Points the source at each part that was read, in turn, for a second scan. */
  async forEach(scan: (part: CountedPart, isSingleFile: boolean) => Promise<unknown>): Promise<void> {
    const { source } = this;
    const { path } = source;
    for (const part of this.parts) {
      source.path = part.path;
      await scan(part, part.path === path);
    }
    source.path = path;
  }

  emptyError(): TildemlError {
    return this.source.fault(
      this.parts[0]?.path === this.source.path ? "the file is empty." : "the folder holds no rows.",
    );
  }

  /** The file that holds a row, with the row's line in it. */
  place(row: number, line: number | undefined): Place {
    let end = 0;
    const part = this.parts.find(({ rows }) => {
      end += rows;
      return row < end;
    });
    return { path: part?.path ?? this.source.path, line };
  }

  /** The stated types, without those of the columns that the folders give. */
  typesInFiles(types: ReadonlyMap<string, TypeName>): Map<string, TypeName> {
    return new Map([...types].filter(([name]) => !this.partitionNames.includes(name)));
  }

  /** The frame, with the selected columns, or else with the folders' columns after those of the files. */
  finish(inFiles: Table, schema?: Schema, selection?: ColumnSelection): DataFrame {
    const { source } = this;
    const parts = [...this.parts, ...this.unread];
    const types = schemaTypes(schema);
    const all = [...new Set([...inFiles.names, ...(selection?.skipped ?? []), ...this.partitionNames])];
    const schemaWarnings = checkSchemaNames(schema, all);
    const names = selectedNames(selection?.columns, all);
    const columns = names.map((name) =>
      inFiles.has(name) ? inFiles.column(name) : partitionColumn(source, name, parts, types.get(name)),
    );
    warnOfMixedEndings(
      source,
      this.parts.filter(({ rows }) => rows > 0),
    );
    for (const name of this.partitionNames) {
      if (inFiles.has(name)) warnIfFolderDiffers(source, name, inFiles.column(name), this.parts);
    }
    const table = Table.of([...names], columns, inFiles.rows);
    return new DataFrame(table, emitWarnings([...source.warnings, ...schemaWarnings]));
  }
}
