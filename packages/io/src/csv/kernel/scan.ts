// Reads the bulk of a long CSV file on the worker threads. `RecordScanner` reads the header and the first rows, and
// takes over again at the end of the file or at a record that is at fault, so it alone words the errors.
import { type Job, runAsync, threadsFor, waitFor, withWorkspace } from "@tildeml/compute";
import { KERNELS } from "../../../generated/csv-kernels";
import type { DecimalMark } from "../../text/numbers";
import type { Utf8Reader } from "../../text/utf8-reader";
import { byteOf, type Dialect } from "../records";
import type { Rows } from "../rows";
import { Chunks } from "./chunks";
import { Columns } from "./columns";
import type { CsvWorkspace } from "./layout";
import { powerTables } from "./powers";

/** How the kernels read numbers and times. */
export interface ValueFormat {
  readonly dec: DecimalMark;
  /** Values that may stand for a missing one. */
  readonly nullNumbers: readonly number[];
}

export interface KernelScan {
  readonly reader: Utf8Reader;
  readonly dialect: Dialect;
  readonly format: ValueFormat;
  readonly rows: Rows;
  /** The line on which the next record starts. */
  readonly position: { line: number };
}

const WAVE_BYTES = 2 ** 22;
/** An unfinished record is moved to the front of the next wave. A longer one is left to `RecordScanner`. */
const MAX_CARRIED_BYTES = 2 ** 21;
/** Vector loads read this far past either end of the text. */
const MARGIN = 64;
/** Reading this many bytes takes about as long as one of the simple operations that `threadsFor` counts. */
const BYTES_PER_OPERATION = 2;

function setDialect(workspace: CsvWorkspace, { dialect, format, rows }: KernelScan): void {
  const canHoldMark = (characters: string): boolean =>
    [dialect.sep, dialect.quote].some((mark) => mark !== "" && characters.includes(mark));
  workspace.set({
    sep: byteOf(dialect.sep),
    quote: byteOf(dialect.quote),
    escapeMark: byteOf(dialect.escape),
    comment: byteOf(dialect.comment),
    decimalMark: byteOf(format.dec),
    trims: dialect.trim,
    skipsEmptyRows: rows.options.skipEmptyRows,
    numbersEndCells: !canHoldMark(`+-${format.dec}`),
    timesEndCells: !canHoldMark("+-:. "),
    cellCount: rows.cellCount,
    namedCells: rows.columns.length,
    nullNumbers: workspace.copyOf(Float64Array, format.nullNumbers),
    nullNumberCount: format.nullNumbers.length,
    exactPowers: workspace.copyOf(Uint8Array, powerTables().exact),
    widePowers: workspace.copyOf(Uint8Array, powerTables().wide),
  });
}

/** While the workers split one wave, the next is read from the file and the last is copied out to the columns. */
function* scanWaves(workspace: CsvWorkspace, scan: KernelScan, expectedBytes: number): Job<void> {
  const { reader, rows } = scan;
  const waveBytes = Math.min(WAVE_BYTES, expectedBytes + MARGIN);
  const carriedBytes = Math.min(MAX_CARRIED_BYTES, waveBytes);
  setDialect(workspace, scan);
  const columns = new Columns(workspace, rows.columns, reader.bytesLeft ?? 0);
  const chunks = new Chunks(workspace, rows, columns.count, carriedBytes + waveBytes, scan.position);
  const starts = [0, 1].map(() => workspace.reserve(carriedBytes + waveBytes + 2 * MARGIN) + MARGIN + carriedBytes);
  const between = (from: number, to: number): Uint8Array => workspace.view(Uint8Array, from, to - from);
  const readAt = (start: number): Promise<number> => reader.read(between(start, start + waveBytes));

  let text = starts[0];
  let textEnd = text + (yield* waitFor(readAt(text)));
  let growth = 1;
  for (let wave = 1; textEnd > text; wave++) {
    const next = starts[wave % 2];
    const firstRow = rows.count;
    const bytesLeft = reader.bytesLeft ?? 0;
    const reading = readAt(next);
    // A failure is raised below, once the workers are done.
    const settled = reading.catch(() => 0);
    let rest: Uint8Array;
    let isFaulty: boolean;
    try {
      const split = yield* chunks.split(text, textEnd, () => columns.copyOut(growth));
      yield* columns.gather(chunks, split, firstRow);
      if (split.rows > 0) rows.noteLastRow(between(split.lastRow, split.end), scan.dialect);
      const expectedRows = rows.count + (split.rows * bytesLeft) / Math.max(split.end - text, 1);
      growth = Math.min(expectedRows, rows.limit) / Math.max(rows.count, 1);
      rest = between(split.end, textEnd);
      isFaulty = split.isFaulty;
    } finally {
      // The memory must not go to another job while the file is still being read into it.
      yield* waitFor(settled);
    }
    if (rows.isFull) break;
    const size = yield* waitFor(reading);
    if (isFaulty || size === 0 || rest.length > carriedBytes) {
      reader.unread(Buffer.concat([rest, between(next, next + size)]));
      break;
    }
    text = next - rest.length;
    textEnd = next + size;
    between(text, next).set(rest);
  }
  columns.copyOut(1);
}

/** Adds rows until the file ends, the limit is reached, or a record needs `RecordScanner`. The rest is left unread. */
export function scanOnWorkers(scan: KernelScan): Promise<void> {
  const expectedBytes = scan.reader.bytesLeft ?? Infinity;
  const plan = {
    what: "Reading this file",
    advice: "Read fewer of its columns.",
    threads: threadsFor(expectedBytes / BYTES_PER_OPERATION, undefined),
    bytes: 0,
    waitsForInput: scan.reader.isStream,
  };
  return runAsync(withWorkspace(KERNELS, plan, (workspace) => scanWaves(workspace, scan, expectedBytes)));
}
