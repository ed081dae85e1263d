// A table as Spark writes it: a folder of parts, perhaps within folders such as `year=2024/`.
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { compareText, emitWarnings, type TildemlError } from "@tildeml/core";
import {
  type Column,
  type ColumnType,
  checkSchemaNames,
  DataFrame,
  type Schema,
  schemaTypes,
  Table,
  takeRows,
} from "@tildeml/frame";
import { fileAccess, invalidFile, type Place, type Source } from "./files";
import { CellStore } from "./text/cell-store";
import { typeColumns } from "./text/columns";

/** One file of a table, with the values that folders such as `year=2024/` give to all its rows. */
export interface Part {
  readonly path: string;
  readonly partition: ReadonlyMap<string, string | null>;
}

const MAX_DEPTH = 32;
const unescaped = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

/** The file itself, or a folder's files in order of name, without Spark's side files such as `_SUCCESS`. */
export async function listParts(path: string, partition: Part["partition"] = new Map(), depth = 0): Promise<Part[]> {
  try {
    if (!(await stat(path)).isDirectory()) return [{ path, partition }];
    if (depth > MAX_DEPTH) throw invalidFile(path, `folders nest more than ${MAX_DEPTH} deep.`);
    const parts: Part[][] = [];
    for (const entry of (await readdir(path, { withFileTypes: true })).sort((a, b) => compareText(a.name, b.name))) {
      const [, key, value] = (!entry.isFile() && /^([^=]+)=(.*)$/s.exec(entry.name)) || [];
      if (entry.name.startsWith(".") || (entry.name.startsWith("_") && !key)) continue;
      const cell = key && value !== "__HIVE_DEFAULT_PARTITION__" ? unescaped(value) : null;
      const inner = key ? new Map([...partition, [unescaped(key), cell]]) : partition;
      parts.push(await listParts(join(path, entry.name), inner, depth + 1));
    }
    return parts.flat();
  } catch (cause) {
    throw fileAccess("read", path, cause);
  }
}

export interface CountedPart extends Part {
  readonly rows: number;
}

export const totalRows = (parts: readonly CountedPart[]): number => parts.reduce((sum, { rows }) => sum + rows, 0);

export const partitionNames = (parts: readonly Part[]): string[] => [
  ...new Set(parts.flatMap(({ partition }) => [...partition.keys()])),
];

/** The folders' values, typed as the cells of a text file are. */
export function partitionColumn(
  source: Source,
  name: string,
  parts: readonly CountedPart[],
  type?: ColumnType,
): Column {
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

/** The text files that went into one table. */
export class TextParts {
  private constructor(
    private readonly source: Source,
    private readonly parts: readonly CountedPart[],
  ) {}

  /** Points the source at each part in turn and calls `scan`, which returns the number of rows read so far. */
  static async read(source: Source, scan: (isSingleFile: boolean) => Promise<number>): Promise<TextParts> {
    const { path } = source;
    const parts: CountedPart[] = [];
    let before = 0;
    for (const part of await listParts(path)) {
      source.path = part.path;
      const after = await scan(part.path === path);
      parts.push({ ...part, rows: after - before });
      before = after;
    }
    source.path = path;
    return new TextParts(source, parts);
  }

  emptyError(): TildemlError {
    return this.source.fault(
      this.parts[0]?.path === this.source.path ? "the file is empty." : "the folder holds no rows.",
    );
  }

  /** The file and line of a row, given each row's line within its own part. */
  placeOf(row: number, lines: Int32Array): Place {
    let end = 0;
    const part = this.parts.find(({ rows }) => {
      end += rows;
      return row < end;
    });
    return { path: part?.path ?? this.source.path, line: lines[row] };
  }

  /** The stated types, without those of the columns that the folders give. */
  typesInFiles(types: ReadonlyMap<string, ColumnType>): Map<string, ColumnType> {
    const inFolders = partitionNames(this.parts);
    return new Map([...types].filter(([name]) => !inFolders.includes(name)));
  }

  /** The frame, with the folders' columns after those of the files. */
  finish(inFiles: Table, schema?: Schema): DataFrame {
    const { source, parts } = this;
    const types = schemaTypes(schema);
    const names = partitionNames(parts).filter((name) => !inFiles.has(name));
    const columns = names.map((name) => partitionColumn(source, name, parts, types.get(name)));
    const table = inFiles.beside(Table.of(names, columns, inFiles.rows));
    return new DataFrame(table, emitWarnings([...source.warnings, ...checkSchemaNames(schema, table.names)]));
  }
}
