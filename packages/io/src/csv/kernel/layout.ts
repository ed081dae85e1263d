// The records of `kernels/csv/layout.ts`, which says what each field means. Every field is one 32-bit word.
import type { Workspace } from "@tildeml/compute";
import type { Names } from "../../../generated/csv-kernels";
import type { Records } from "../../kernel-records";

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
  "lastRow",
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
