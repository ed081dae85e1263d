// Decodes pages in batches. While the workers decode one, the calling thread copies the last one into the columns.
import { runSync } from "@tildeml/compute";
import * as codes from "../../../kernels/parquet/codes";
import { expansionError } from "../../input";
import { Records } from "../../kernel-records";
import { allInOrder, unreadable } from "../faults";
import { MAX_PAGE_BYTES } from "../pages";
import type { StoredPage } from "./chunk";
import { Libraries } from "./libraries";
import {
  CODECS,
  canBeSliced,
  LANE_BYTES,
  needsLibrary,
  PAGE,
  type ParquetWorkspace,
  type PlacedPage,
  placePage,
} from "./page-record";
import { AlternatingRooms, isLarge, Room } from "./room";

const MAX_PAGES_IN_BATCH = 512;
/** What one page may need while it is decoded: half of what the kernels can address. */
const MAX_PAGE_MEMORY = 2 ** 31;

/** Waking a worker for fewer would cost more than it saves. */
const MIN_SHARED_ENTRIES = 2 ** 16;

/** Each slice of a long page walks its runs from the start, so there are few. */
const SLICES = 16;

const FAULTS: Record<number, string> = {
  [codes.BAD_COMPRESSION]: "has a page whose compression is damaged",
  [codes.BAD_LEVELS]: "has a page whose levels are damaged",
  [codes.BAD_VALUES]: "has a page whose values are damaged",
  [codes.BAD_CODE]: "has a code that is not in its dictionary",
};

export class Batches {
  private readonly records: Records<(typeof PAGE)[number]>;
  private readonly results: AlternatingRooms;
  /** The dictionary of a chunk that goes on in the next batch. */
  private readonly carried: Room;
  private readonly longTexts: Room;
  private readonly longPage: Room;
  private readonly libraries = new Libraries();
  private textCodes = new Int32Array(0);
  /** The pages that are decoded, but not yet in their columns. */
  private decoded: PlacedPage[] = [];

  constructor(
    private readonly workspace: ParquetWorkspace,
    private readonly batchBytes: number,
    /** How far all pages together may still expand. */
    private bytesLeft: number,
  ) {
    this.records = new Records(workspace, PAGE, MAX_PAGES_IN_BATCH);
    this.results = new AlternatingRooms(workspace, batchBytes);
    this.carried = new Room(workspace);
    this.longTexts = new Room(workspace);
    this.longPage = new Room(workspace);
    workspace.set({ scratch: workspace.reserve(workspace.lanes * LANE_BYTES), scratchBytes: LANE_BYTES });
  }

  /** Afterwards the pages' stored bytes are no longer needed. */
  async decode(pages: readonly StoredPage[]): Promise<void> {
    const batch: StoredPage[] = [];
    let bytes = 0;
    for (const page of pages) {
      this.spend(page, page.expandedBytes);
      const { end } = placePage(page, 0);
      if (batch.length > 0 && (bytes + end > this.batchBytes || batch.length === MAX_PAGES_IN_BATCH)) {
        await this.decodeBatch(batch.splice(0), bytes);
        bytes = 0;
      }
      if (isLarge(end) && canBeSliced(page)) await this.decodeInSlices(page);
      else {
        batch.push(page);
        bytes += end;
      }
    }
    if (batch.length > 0) await this.decodeBatch(batch, bytes);
  }

  /** Some writers put a whole row group in one page, whose values would take as much memory again as their column. */
  private async decodeInSlices(stored: StoredPage): Promise<void> {
    const page = stored.codec === "UNCOMPRESSED" ? stored : await this.expandWhole(stored);
    const step = Math.ceil(page.count / SLICES);
    let skipped = { entries: 0, values: 0, bytes: 0 };
    while (skipped.entries < page.count) {
      const count = Math.min(step, page.count - skipped.entries);
      const entries = skipped.entries + count;
      const slice = { ...page, count, skipped, isLast: page.isLast && entries === page.count };
      await this.decodeBatch([slice], placePage(slice, 0).end);
      const [{ record }] = this.decoded;
      if (record.status !== codes.DECODED) return;
      // A plain text comes after four bytes of length.
      const bytes = record.texts && record.present > 0 ? record.textBytes + 4 * record.present : 0;
      skipped = { entries, values: skipped.values + record.present, bytes: skipped.bytes + bytes };
    }
  }

  private async expandWhole(page: StoredPage): Promise<StoredPage> {
    const { workspace } = this;
    const { codec, source, sourceBytes, expandedBytes } = page;
    const target = this.longPage.take(expandedBytes + codes.SLACK);
    if (needsLibrary(page)) {
      const packed = workspace.view(Uint8Array, source, sourceBytes);
      await this.libraries.expand(page, packed, workspace.view(Uint8Array, target, expandedBytes));
    } else if (!workspace.call("expand", CODECS[codec], source, sourceBytes, target, expandedBytes)) {
      throw page.chunk.fault(FAULTS[codes.BAD_COMPRESSION]);
    }
    return { ...page, codec: "UNCOMPRESSED", source: target, sourceBytes: expandedBytes };
  }

  /** Copies what has been decoded into the columns. */
  flush(): void {
    for (const placed of this.decoded.splice(0)) {
      try {
        this.store(placed);
      } catch (cause) {
        throw unreadable(placed.page.chunk.path, cause);
      }
    }
  }

  private spend({ chunk }: StoredPage, bytes: number): void {
    this.bytesLeft -= bytes;
    if (this.bytesLeft < 0) throw expansionError(chunk.path);
  }

  private async decodeBatch(pages: readonly StoredPage[], bytes: number): Promise<void> {
    if (bytes > MAX_PAGE_MEMORY)
      throw pages[0].chunk.fault("has a page that is too large; write it again with smaller ones");
    if (isLarge(bytes)) this.flush();
    let address = this.results.take(bytes);
    const batch = pages.map((page) => {
      const placed = placePage(page, address);
      address = placed.end;
      if (page.isDictionary) {
        page.chunk.dictionary = placed.record.values;
        page.chunk.dictionarySize = page.count;
      }
      return placed;
    });
    if (pages.some(needsLibrary)) await this.expand(batch.filter(({ page }) => needsLibrary(page)));
    // Pages of codes for numbers need their dictionary decoded.
    const isNeededFirst = ({ page }: PlacedPage): boolean => page.isDictionary && !page.chunk.store.texts;
    this.run(batch.filter(isNeededFirst));
    this.run(
      batch.filter((placed) => !isNeededFirst(placed)),
      () => this.flush(),
    );
    this.decoded = batch;
    const { chunk, isLast } = pages[pages.length - 1];
    if (!isLast && batch.some((placed) => isNeededFirst(placed) && placed.page.chunk === chunk)) {
      const copy = this.carried.take(8 * chunk.dictionarySize);
      this.workspace.view(Uint8Array).copyWithin(copy, chunk.dictionary, chunk.dictionary + 8 * chunk.dictionarySize);
      chunk.dictionary = copy;
    }
    // A page that must run again needs its stored bytes, which will soon be overwritten.
    if (batch.some(({ record }) => record.status === codes.NEEDS_ROOM)) this.flush();
  }

  private async expand(batch: readonly PlacedPage[]): Promise<void> {
    const { workspace } = this;
    const expansions = batch.map(async ({ page, record }) => {
      const packed = workspace.view(Uint8Array, page.source, page.sourceBytes);
      const target = workspace.view(Uint8Array, record.source, record.expandedBytes);
      record.sourceBytes = await this.libraries.expand(page, packed, target);
    });
    await allInOrder(expansions);
  }

  /** The calling thread takes part, so a first read need not wait for the workers to start. A batch takes milliseconds. */
  private run(batch: readonly PlacedPage[], meanwhile?: () => void): void {
    const { records, workspace } = this;
    if (batch.length === 0) return void meanwhile?.();
    for (const [i, { record }] of batch.entries()) records.set(i, record);
    workspace.set({ pages: records.address(0) });
    if (batch.reduce((sum, { page }) => sum + page.count, 0) >= MIN_SHARED_ENTRIES) {
      runSync(workspace.run("decodePage", batch.length, meanwhile));
    } else {
      for (let task = 0; task < batch.length; task++) workspace.call("decodePage", task, 0);
      meanwhile?.();
    }
    for (const [i, { record }] of batch.entries()) {
      record.status = records.get(i, "status");
      record.present = records.get(i, "present");
      record.textBytes = records.get(i, "textBytes");
    }
  }

  private store(placed: PlacedPage): void {
    const { workspace } = this;
    const { page, record } = placed;
    const { chunk, count } = page;
    const { store } = chunk;
    if (record.status === codes.NEEDS_ROOM) {
      this.spend(page, record.textBytes);
      if (record.textBytes > MAX_PAGE_BYTES) throw expansionError(chunk.path);
      record.texts = this.longTexts.take(record.textBytes + codes.SLACK);
      this.run([placed]);
    }
    if (record.status === codes.OVERFLOW) store.overflowed = true;
    else if (record.status !== codes.DECODED) throw chunk.fault(FAULTS[record.status]);
    let textCodes = chunk.codes;
    if (store.texts && record.texts && record.present > 0) {
      if (record.present > this.textCodes.length) this.textCodes = new Int32Array(record.present);
      textCodes = page.isDictionary ? new Int32Array(count) : this.textCodes;
      const { buffer } = workspace.view(Uint8Array);
      const texts = {
        bytes: Buffer.from(buffer, record.texts, record.textBytes),
        offsets: workspace.view(Int32Array, record.offsets, record.present + 1),
        hashes: workspace.view(Int32Array, record.hashes, 2 * record.present),
        count: record.present,
      };
      store.texts.add(texts, textCodes);
    }
    if (page.isDictionary) {
      chunk.codes = textCodes;
      return;
    }
    const values = {
      values: store.texts
        ? workspace.view(Int32Array, record.values, count)
        : workspace.view(Float64Array, record.values, count),
      definitions: workspace.view(Uint8Array, record.definitions, record.definitions && count),
      repetitions: workspace.view(Uint8Array, record.repetitions, record.repetitions && count),
      hasNulls: record.present < count,
    };
    chunk.append(values, textCodes, page.isLast);
  }
}
