// Finds the files of a table.
import { realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";
import { quote, TildemlError } from "@tildeml/core";
import { fileAccess, invalidFile, type Source } from "../files";
import { entriesOf, kindOf } from "./folder";
import { expandGlob, isGlob } from "./glob";
import { type LoggedTable, LoggedTables } from "./logged-tables";
import { isHidden, type Part, type Partition, partitionWithin, type TableFiles } from "./part";

export type { Part } from "./part";

const NO_PARTITION: Partition = new Map();

const withOuter = (outer: Partition, part: Part): Part => ({
  ...part,
  partition: new Map([...outer, ...part.partition]),
});

/** One search for parts. */
class Listing {
  /** A table that had files here of which its log counts none. */
  unlistedIn: LoggedTable | undefined;
  /** The tables whose rows are among those found. */
  readonly tablesRead = new Set<LoggedTable>();
  private readonly tables = new LoggedTables();

  /** The parts at a path that may lie within a table with a log. */
  async find(path: string, isFolder: boolean, partition: Partition, depth = 0): Promise<Part[]> {
    const own = isFolder ? await this.tables.at(path) : undefined;
    if (own) return this.wholeTable(own, partition);
    const real = isFolder ? await realpath(path) : join(await realpath(dirname(path)), basename(path));
    const table = await this.tables.above(real);
    const found = isFolder ? await this.walk(path, partition, depth) : [{ path, partition }];
    if (!table) return found;
    const others = found.filter((part) => !table.governs(real + resolve(part.path).slice(resolve(path).length)));
    if (isFolder ? found.length > 0 && others.length === found.length : others.length > 0) return found;
    const parts = await table.parts();
    const live = isFolder ? [...parts.values()].filter((part) => part.path.startsWith(real + sep)) : [parts.get(real)];
    const listed = live.flatMap((part) => (part ? [withOuter(partition, part)] : []));
    if (listed.length === 0) this.unlistedIn = table;
    else this.tablesRead.add(table);
    return [...listed, ...others];
  }

  private async wholeTable(table: LoggedTable, partition: Partition): Promise<Part[]> {
    const parts = [...(await table.parts()).values()];
    if (parts.length === 0 && table.columns.size === 0) this.unlistedIn = table;
    this.tablesRead.add(table);
    return parts.map((part) => withOuter(partition, part));
  }

  private async walk(folder: string, partition: Partition, depth: number): Promise<Part[]> {
    const parts: Part[][] = [];
    for (const { name, path, isFolder, isLink } of await entriesOf(folder, depth)) {
      if (isHidden(name, isFolder)) continue;
      const inner = isFolder ? partitionWithin(partition, name) : partition;
      if (!isFolder) parts.push([{ path, partition }]);
      else if (isLink || (await this.tables.at(path))) parts.push(await this.find(path, true, inner, depth + 1));
      else parts.push(await this.walk(path, inner, depth + 1));
    }
    return parts.flat();
  }

  async match(pattern: string): Promise<Part[]> {
    const matches = await expandGlob(pattern);
    if (matches.length === 0) {
      const fault = "there is no such file or folder, and none matches it as a pattern";
      throw new TildemlError("FILE_ACCESS", `Cannot read ${JSON.stringify(pattern)}: ${fault}.`);
    }
    // A pattern may match both a folder and what is in it.
    const parts = new Map<string, Part>();
    for (const { path, names } of matches) {
      const isFolder = (await kindOf(path)) === "folder";
      const partition = (isFolder ? names : names.slice(0, -1)).reduce(partitionWithin, NO_PARTITION);
      for (const part of await this.find(path, isFolder, partition)) parts.set(part.path, part);
    }
    return [...parts.values()];
  }
}

const singleFile = (path: string): TableFiles => ({ parts: [{ path, partition: NO_PARTITION }], columns: new Map() });

async function listTable(path: string): Promise<TableFiles> {
  try {
    const stats = await stat(path).catch((cause) => (isGlob(path) ? undefined : Promise.reject(cause)));
    if (stats && !stats.isDirectory()) return singleFile(path);
    const listing = new Listing();
    const parts = stats ? await listing.find(path, true, NO_PARTITION) : await listing.match(path);
    const table = listing.unlistedIn;
    const columns = new Map([...listing.tablesRead].flatMap((one) => [...one.columns]));
    if (parts.length > 0 || !table) return { parts, columns };
    const fault = `the log of ${table.kind} ${quote(basename(table.root))} lists no file here, so there are no rows.`;
    throw invalidFile(path, `${fault} To read a file that it does not list, give that file's own path.`);
  } catch (cause) {
    throw fileAccess("read", path, cause);
  }
}

/**
 * The file itself, or the files of a folder or a glob in order of name, without Spark's side files such as `_SUCCESS`.
 * Where a log says which files count, as in a Delta table, it gives those.
 */
export async function listParts(path: string): Promise<Part[]> {
  return [...(await listTable(path)).parts];
}

const listings = new WeakMap<Source, Map<string, TableFiles>>();

/** The files of the table that `source` stands for. They are found once, so that every scan sees the same. */
export async function filesOf(source: Source): Promise<TableFiles> {
  const { path } = source;
  if (source.held.has(path)) return singleFile(path);
  const known = listings.get(source) ?? new Map<string, TableFiles>();
  const files = known.get(path) ?? (await listTable(path));
  listings.set(source, known.set(path, files));
  return files;
}

export async function partsOf(source: Source): Promise<Part[]> {
  return [...(await filesOf(source)).parts];
}
