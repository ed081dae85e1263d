import type { Job } from "@tildeml/compute";
import { Records } from "../../kernel-records";
import type { CsvColumn } from "../column";
import { Caches } from "./caches";
import type { Chunks, SplitWave } from "./chunks";
import { COLUMN, COPY_STEP, type ColumnRecords, type CsvWorkspace, KINDS } from "./layout";

/** In a file of this size, a column whose first rows nearly all differ gets the largest hash table at once. */
const MIN_LARGE_FILE_BYTES = 2 ** 25;
const MIN_DISTINCT_SHARE = 0.98;

/** Gathers the cells of a wave by column, and copies them out to the columns. */
export class Columns {
  private readonly records: ColumnRecords;
  private readonly caches: Caches;
  private readonly columns: readonly CsvColumn[];
  /** The gathered rows that are yet to be copied out. */
  private waiting: { firstRow: number; rows: number } | undefined;

  /** `cells` has the column for each cell of a row, or nothing if it is not read. */
  constructor(
    private readonly workspace: CsvWorkspace,
    cells: readonly (CsvColumn | undefined)[],
    fileBytes: number,
  ) {
    this.columns = cells.filter((column) => column !== undefined);
    this.records = new Records(workspace, COLUMN, this.count);
    this.caches = new Caches(workspace, this.records, this.count);
    for (const [index, { kind, store }] of this.columns.entries()) {
      this.records.set(index, { kind: KINDS.indexOf(kind), index });
      const hasFewRepeats = kind === "text" && store.entries > MIN_DISTINCT_SHARE * store.rows;
      if (hasFewRepeats && fileBytes >= MIN_LARGE_FILE_BYTES) this.caches.startLarge(index);
    }
    let next = 0;
    const addresses = cells.map((column) => (column ? this.records.address(next++) : 0));
    workspace.set({
      // The last entry stands for every cell past the named ones.
      columnOfCell: workspace.copyOf(Uint32Array, [...addresses, 0]),
      columns: this.records.address(0),
      columnCount: this.count,
    });
  }

  get count(): number {
    return this.columns.length;
  }

  /** The results stay in memory that is free again afterwards, so reserve nothing before {@link copyOut}. */
  gather(chunks: Chunks, wave: SplitWave, firstRow: number): Job<void> {
    this.caches.renewFullOnes();
    return this.workspace.temporarily(this.gatherInNewMemory(chunks, wave, firstRow));
  }

  private *gatherInNewMemory(chunks: Chunks, wave: SplitWave, firstRow: number): Job<void> {
    const { workspace } = this;
    // A copy out of shared memory goes byte by byte unless both ends are aligned alike.
    const reserveLike = (bytes: number, targetOffset: number): number =>
      workspace.reserve(bytes + 8) + (targetOffset % 8);
    for (const [j, { kind, store }] of this.columns.entries()) {
      const texts = chunks.textsOf(j, wave);
      const firstByte = store.offsets[store.entries];
      this.records.set(j, {
        firstRow,
        firstEntry: store.entries,
        firstByte,
        values: kind === "text" ? 0 : workspace.reserve(8 * wave.rows),
        textRows: kind === "text" ? 0 : reserveLike(4 * texts.count, 4 * store.rows),
        codes: reserveLike(4 * texts.count, 4 * store.rows),
        ends: reserveLike(4 * texts.count, 4 * (store.entries + 1)),
        quoted: reserveLike(texts.count, store.entries),
        bytes: reserveLike(texts.bytes + COPY_STEP, firstByte),
      });
    }
    workspace.set({ chunkCount: wave.chunks });
    yield* workspace.run("gatherColumn", this.count);
    this.waiting = { firstRow, rows: wave.rows };
  }

  /** `growth` is how many times longer the columns are expected to get. */
  copyOut(growth: number): void {
    if (!this.waiting) return;
    const { workspace, records } = this;
    const { firstRow, rows } = this.waiting;
    this.waiting = undefined;
    for (const [j, column] of this.columns.entries()) {
      const texts = records.get(j, "textCount");
      const entries = records.get(j, "entryCount");
      if (column.kind !== "text") {
        const values = workspace.view(Float64Array, records.get(j, "values"), rows);
        column.addValues(firstRow, values, workspace.view(Int32Array, records.get(j, "textRows"), texts), growth);
      }
      if (texts === 0) continue;
      const cells = {
        codes: workspace.view(Int32Array, records.get(j, "codes"), texts),
        ends: workspace.view(Int32Array, records.get(j, "ends"), entries),
        quoted: workspace.view(Uint8Array, records.get(j, "quoted"), entries),
        bytes: workspace.view(Uint8Array, records.get(j, "bytes"), records.get(j, "byteCount")),
      };
      column.store.append(cells, column.kind === "text" ? growth : 1);
    }
  }
}
