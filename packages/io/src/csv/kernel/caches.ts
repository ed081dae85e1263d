// Sizes the hash tables in which `kernels/csv/cache.ts` finds each column's repeated texts.
import { COPY_STEP, type ColumnRecords, type CsvWorkspace } from "./layout";

/** The tables of all columns grow until they take this much memory. */
const MAX_BYTES = 2 ** 25;
const MIN_SLOTS = 2 ** 3;
const MAX_FIRST_SLOTS = 2 ** 12;
const MAX_SLOTS = 2 ** 19;
const GROWTH = 16;
const SLOT_BYTES = 16;
/** Half of the slots are used, so the average text may be twice as long as this. */
const TEXT_BYTES_PER_SLOT = 16;
/** A full table that cannot grow is emptied if at least one text in this many was a repeat, and else given up. */
const MAX_TEXTS_PER_REPEAT = 16;

const bytesFor = (slots: number): number => slots * (SLOT_BYTES + TEXT_BYTES_PER_SLOT);

export class Caches {
  private bytesLeft = MAX_BYTES;

  constructor(
    private readonly workspace: CsvWorkspace,
    private readonly columns: ColumnRecords,
    private readonly count: number,
  ) {
    const share = 2 ** Math.floor(Math.log2(MAX_BYTES / GROWTH / bytesFor(count)));
    for (let j = 0; j < count; j++) this.allocate(j, Math.min(Math.max(share, MIN_SLOTS), MAX_FIRST_SLOTS));
  }

  /** Spares a column that is likely to have very many texts the smaller tables, each of which makes entries twice. */
  startLarge(column: number): void {
    if (bytesFor(MAX_SLOTS) <= this.bytesLeft) this.allocate(column, MAX_SLOTS);
  }

  /** Gives each column whose table is full an empty one, which is larger if there is room. */
  renewFullOnes(): void {
    const { columns } = this;
    for (let j = 0; j < this.count; j++) {
      if (!columns.get(j, "isFull")) continue;
      const slots = columns.get(j, "slotCount");
      const larger = Math.min(slots * GROWTH, MAX_SLOTS);
      if (larger > slots && bytesFor(larger) <= this.bytesLeft) this.allocate(j, larger);
      else this.clear(j, columns.get(j, "hits") * MAX_TEXTS_PER_REPEAT < columns.get(j, "usedSlots") ? 0 : slots);
    }
  }

  private allocate(column: number, slots: number): void {
    const maxCachedBytes = slots * TEXT_BYTES_PER_SLOT;
    this.bytesLeft -= bytesFor(slots);
    this.columns.set(column, {
      slots: this.workspace.reserve(slots * SLOT_BYTES),
      cachedBytes: this.workspace.reserve(maxCachedBytes + COPY_STEP),
      maxCachedBytes,
    });
    this.clear(column, slots);
  }

  private clear(column: number, slotCount: number): void {
    this.workspace.view(Uint32Array, this.columns.get(column, "slots"), (slotCount * SLOT_BYTES) / 4).fill(0);
    this.columns.set(column, { slotCount, usedSlots: 0, usedBytes: 0, hits: 0, isFull: 0 });
  }
}
