import type { Job } from "@tildeml/compute";
import { Records } from "../../kernel-records";
import { CR, LF } from "../../text/decode";
import type { Rows } from "../rows";
import { CHUNK, type CsvWorkspace, TALLY } from "./layout";

const MIN_CHUNK_BYTES = 2 ** 18;
/** A chunk has a tally for each column, so that of a wide table is longer. */
const CHUNK_BYTES_PER_CELL = 64;

/** What the chunks of a wave hold, once each is known to start where the one before it ends. */
export interface SplitWave {
  readonly chunks: number;
  readonly rows: number;
  /** The address at which the last whole record ends. */
  readonly end: number;
  readonly isFaulty: boolean;
  /** The address of the last row, if there is one. */
  readonly lastRow: number;
}

/** Where the first line starts from `from` on, or `stop` if none does before it. */
function nextLineStart(memory: Uint8Array, from: number, stop: number): number {
  let at = from;
  while (at < stop && memory[at - 1] !== LF && (memory[at - 1] !== CR || memory[at] === LF)) at++;
  return at;
}

/** Splits waves of text into cells, a chunk for each task, and adds the rows' lines to `rows`. */
export class Chunks {
  private readonly chunkBytes: number;
  private readonly maxRows: number;
  private readonly records: Records<(typeof CHUNK)[number]>;
  private readonly tallies: Records<(typeof TALLY)[number]>;

  constructor(
    private readonly workspace: CsvWorkspace,
    private readonly rows: Rows,
    private readonly columnCount: number,
    maxWaveBytes: number,
    /** The line on which the next record starts. */
    private readonly position: { line: number },
  ) {
    this.chunkBytes = Math.max(MIN_CHUNK_BYTES, CHUNK_BYTES_PER_CELL * rows.cellCount);
    // Each cell takes at least the byte that ends it.
    this.maxRows = Math.ceil(this.chunkBytes / rows.cellCount);
    const count = Math.ceil(maxWaveBytes / this.chunkBytes);
    this.records = new Records(workspace, CHUNK, count);
    this.tallies = new Records(workspace, TALLY, count * columnCount);
    for (let i = 0; i < count; i++) {
      this.records.set(i, {
        cells: workspace.reserve(8 * columnCount * (this.maxRows + 1)),
        tallies: this.tallies.address(i * columnCount),
        rowLines: workspace.reserve(4 * this.maxRows),
      });
    }
    workspace.set({ chunks: this.records.address(0) });
  }

  /** Splits the text between two addresses. It is cut at line ends, in the hope that none lies inside quotes. */
  *split(text: number, textEnd: number, meanwhile: () => void): Job<SplitWave> {
    const { workspace, chunkBytes, maxRows } = this;
    const memory = workspace.view(Uint8Array);
    const count = Math.ceil((textEnd - text) / chunkBytes);
    for (let i = 0; i < count; i++) {
      const stop = Math.min(text + (i + 1) * chunkBytes, textEnd);
      const start = i === 0 ? text : nextLineStart(memory, text + i * chunkBytes, stop);
      this.records.set(i, { start, stop, maxRows, allQuoted: Number(this.rows.allQuoted) });
    }
    memory[textEnd] = LF;
    workspace.set({ text, textEnd });
    yield* workspace.run("splitChunk", count, meanwhile);
    return this.join(text, count);
  }

  /** How many of a column's cells in the wave are kept as text, and their bytes, or a little more. */
  textsOf(column: number, wave: SplitWave): { count: number; bytes: number } {
    const texts = { count: 0, bytes: 0 };
    for (let i = 0; i < wave.chunks; i++) {
      texts.count += this.tallies.get(i * this.columnCount + column, "texts");
      texts.bytes += this.tallies.get(i * this.columnCount + column, "textBytes");
    }
    return texts;
  }

  /** Goes through the chunks in order, and splits again any that began from a wrong guess or went past the limit. */
  private join(text: number, count: number): SplitWave {
    const { records, rows } = this;
    const firstRow = rows.count;
    const wasAllQuoted = rows.allQuoted;
    let end = text;
    let lastRow = text;
    let chunks = 0;
    let isFaulty = false;
    while (chunks < count) {
      const i = chunks++;
      const rowsLeft = rows.limit - rows.count;
      if (records.get(i, "start") !== end || rows.allQuoted !== wasAllQuoted || records.get(i, "rows") >= rowsLeft) {
        records.set(i, { start: end, maxRows: Math.min(this.maxRows, rowsLeft), allQuoted: Number(rows.allQuoted) });
        this.workspace.call("splitChunk", i, 0);
      }
      this.addLines(i);
      if (records.get(i, "rows") > 0) lastRow = records.get(i, "lastRow");
      rows.allQuoted = records.get(i, "allQuoted") === 1;
      end = records.get(i, "end");
      isFaulty = records.get(i, "isFaulty") === 1;
      if (end < records.get(i, "stop")) break;
    }
    return { chunks, rows: rows.count - firstRow, end, isFaulty, lastRow };
  }

  private addLines(chunk: number): void {
    const { records, position } = this;
    const { lines } = this.rows;
    const rowCount = records.get(chunk, "rows");
    const lineCount = records.get(chunk, "lines");
    if (rowCount === lineCount) lines.push(position.line, rowCount);
    else {
      const rowLines = this.workspace.view(Uint32Array, records.get(chunk, "rowLines"), rowCount);
      for (let row = 0; row < rowCount; row++) lines.push(position.line + rowLines[row]);
    }
    position.line += lineCount;
  }
}
