// The records of `kernels/csv/layout.ts`, which says what each field means. Every field is one 32-bit word.
import type { Workspace } from "@tildeml/compute";
import type { Names } from "../../../generated/csv-kernels";

export type CsvWorkspace = Workspace<Names>;

export const KINDS = ["text", "numbers", "times"] as const;

export const CHUNK = [
  "start",
  "stop",
  "maxRows",
  "allQuoted",
  "cells",
  "tallies",
  "rowLines",
  "end",
  "rows",
  "lines",
  "isFaulty",
] as const;
export const TALLY = ["cells", "shapes", "texts", "textBytes"] as const;
export const COLUMN = [
  "kind",
  "index",
  "shapes",
  "gaps",
  "slots",
  "slotCount",
  "cachedBytes",
  "maxCachedBytes",
  "usedSlots",
  "usedBytes",
  "hits",
  "isFull",
  "fetched",
  "firstRow",
  "firstEntry",
  "firstByte",
  "values",
  "textRows",
  "codes",
  "ends",
  "quoted",
  "bytes",
  "textCount",
  "entryCount",
  "byteCount",
] as const;

export type ColumnRecords = Records<(typeof COLUMN)[number]>;

/** The kernels copy text in steps of this many bytes. */
export const COPY_STEP = 16;

/** A list of records in the kernels' memory. */
export class Records<Field extends string> {
  private readonly words: Uint32Array;
  private readonly places: ReadonlyMap<string, number>;

  constructor(workspace: CsvWorkspace, fields: readonly Field[], count: number) {
    this.words = workspace.array(Uint32Array, fields.length * count).fill(0);
    this.places = new Map(fields.map((field, place) => [field, place]));
  }

  address(index: number): number {
    return this.words.byteOffset + 4 * this.places.size * index;
  }

  get(index: number, field: Field): number {
    return this.words[this.position(index, field)];
  }

  set(index: number, values: Partial<Record<Field, number>>): void {
    for (const field in values) this.words[this.position(index, field)] = values[field] as number;
  }

  private position(index: number, field: string): number {
    return index * this.places.size + (this.places.get(field) as number);
  }
}
