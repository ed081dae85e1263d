// Reads some of a table's columns from all its parts.
import { formatCount, quote, TildemlError } from "@tildeml/core";
import type { Column, TypeName } from "@tildeml/frame";
import { invalidFile, type Source } from "../files";
import { expansionError, maxExpandedBytes } from "../input";
import { totalRows } from "../parts";
import { decodeChunks, type FileChunks } from "./decode";
import { Chunk } from "./decode/chunk";
import type { LeafStore } from "./decode/leaf-store";
import { guarded } from "./faults";
import { joinRuns, type Run } from "./join";
import type { OpenPart } from "./open";
import { Stretch } from "./stretch";

/** Row numbers have 32 bits. */
const MAX_ROWS = 2 ** 31 - 1;

/** Repeats and nulls take almost no room, even in a file without compression. */
const READ_LESS = "read less at a time, with the columns or limit option";

/** The type to read each column as, or `undefined` for its own. */
type Wanted = ReadonlyMap<string, TypeName | undefined>;

/** Lists the chunks that hold the stores' entries in one part, and makes room for them in the stores. */
function chunksOf({ path, groups, rows, open }: OpenPart, stores: readonly LeafStore[]): FileChunks {
  const chunks: Chunk[] = [];
  let left = rows;
  for (const group of groups) {
    if (left <= 0) break;
    for (const store of stores) {
      const { index, element, maxRepetition } = store.leaf;
      const stored = group.chunks[index];
      const refuse = (fault: string): TildemlError => invalidFile(path, `column ${quote(store.name)} ${fault}`);
      if (typeof stored === "string") throw refuse(stored);
      if (stored.type !== element.type) throw refuse("is not of the type that the schema gives it.");
      if (maxRepetition === 0 && stored.entries > group.rows) throw refuse("has more values than the file has rows.");
      const chunk = new Chunk(path, stored, store, group.rows, Math.min(group.rows, left));
      store.capacity += chunk.maxEntries;
      chunks.push(chunk);
    }
    left -= group.rows;
  }
  return { path, chunks, open };
}

/** Cuts the parts into runs that were written alike, and lists the chunks to read. */
function planRuns(parts: readonly OpenPart[], wanted: Wanted, maxBytes: number): { runs: Run[]; files: FileChunks[] } {
  const runs: Run[] = [];
  let stores: LeafStore[] = [];
  const files = parts.map((part) => {
    const { layout, path, rows } = part;
    // A range starts again in each part.
    if (runs.at(-1)?.layout !== layout || layout.range) {
      const stretches = new Map<string, Stretch>();
      for (const [name, type] of wanted) {
        const column = layout.columns.get(name);
        if (column)
          stretches.set(
            name,
            guarded(path, () => new Stretch(column, type)),
          );
      }
      runs.push({ layout, path, rows: 0, maxBytes, stretches });
      stores = [...stretches.values()].flatMap((stretch) => stretch.stores).sort((a, b) => a.leaf.index - b.leaf.index);
    }
    runs[runs.length - 1].rows += rows;
    return chunksOf(part, stores);
  });
  return { runs, files };
}

/** The most bytes that the table, or its pages, may take. It refuses a table whose rows alone would pass that. */
function checkSize(source: Source, parts: readonly OpenPart[]): number {
  const rows = totalRows(parts);
  if (rows > MAX_ROWS) {
    const fault = `has ${formatCount(rows)} rows, but a frame holds at most ${formatCount(MAX_ROWS)}. Set a limit.`;
    throw new TildemlError("LIMIT_EXCEEDED", `${source.path} ${fault}`);
  }
  const maxBytes = maxExpandedBytes(parts.reduce((sum, { size }) => sum + size, 0));
  if (4 * rows > maxBytes) throw expansionError(source.path, READ_LESS);
  return maxBytes;
}

export async function readColumns(
  source: Source,
  parts: readonly OpenPart[],
  wanted: Wanted,
): Promise<Map<string, Column>> {
  const maxBytes = checkSize(source, parts);
  const { runs, files } = planRuns(parts, wanted, maxBytes);
  const stores = runs.flatMap(({ stretches }) => [...stretches.values()].flatMap((stretch) => stretch.stores));
  let bytes = stores.reduce((sum, store) => sum + store.bytes, 0);
  for (const { rows, stretches } of runs) {
    for (const name of wanted.keys()) if (!stretches.get(name)?.stores.length) bytes += 8 * rows;
  }
  if (bytes > maxBytes) throw expansionError(source.path, READ_LESS);
  guarded(source.path, () => {
    for (const store of stores) store.allocate();
  });
  await decodeChunks(files.splice(0), maxBytes);
  stores.length = 0;
  const columns = new Map<string, Column>();
  const asText = new Map<string, TypeName>();
  for (const [name, type] of wanted) {
    const column = guarded(source.path, () => joinRuns(source, name, runs, type));
    if (column) columns.set(name, column);
    else asText.set(name, "string");
    for (const { stretches } of runs) stretches.delete(name);
  }
  return asText.size === 0 ? columns : new Map([...columns, ...(await readColumns(source, parts, asText))]);
}
