import { formatCount, plural, TildemlError } from "@tildeml/core";
import type { Source } from "../files";
import { GrowableArray } from "../growable";
import { CellStore } from "../text/cell-store";
import { needsQuotes } from "./cells";
import type { RecordScanner } from "./records";

export const MAX_COLUMNS = 100_000;

export function checkWidth(source: Source, columns: number): void {
  if (columns <= MAX_COLUMNS) return;
  throw new TildemlError("LIMIT_EXCEEDED", `${source.path} has more than ${formatCount(MAX_COLUMNS)} columns.`);
}

interface RowOptions {
  readonly header: boolean;
  readonly skipEmptyRows: boolean;
  readonly rowNames?: boolean;
}

/** Takes the header and the rows from the records of a file, and refuses a row of another length. */
export class Rows {
  /** The header's cells, or empty texts if there is no header. */
  names: string[] | undefined;
  stores: CellStore[] = [];
  readonly lines = new GrowableArray(new Int32Array(16));
  /** Whether every cell so far has quotes, even those of the header that need none. */
  allQuoted = false;
  /** How many cells every row must have, taken from the first row. */
  private count = 0;
  /** The header as it was written, and whether the current part file has yet to repeat it. */
  private header: string[] = [];
  private awaitsHeader = false;

  constructor(
    private readonly source: Source,
    private readonly options: RowOptions,
  ) {}

  beginPart(): void {
    this.awaitsHeader = this.options.header && this.names !== undefined;
  }

  readonly add = (record: RecordScanner): void => {
    const { words, starts, ends, quoted, count } = record;
    if (record.isEmpty(0, this.allQuoted)) {
      if (this.options.skipEmptyRows || !this.names || count !== (this.count || this.names.length)) return;
    }
    if (this.awaitsHeader) {
      this.checkHeader(record);
      return;
    }
    if (!this.names) {
      this.start(record);
      if (this.options.header) return;
    }
    if (this.count === 0) this.setCellCount(record);
    const { stores } = this;
    if (count !== this.count || !record.isEmpty(stores.length, true)) throw this.rowLengthError(record);
    let everyCellQuoted = 1;
    for (let j = 0; j < stores.length; j++) {
      stores[j].push(words, starts[j], ends[j], quoted[j]);
      everyCellQuoted &= quoted[j];
    }
    if (!everyCellQuoted) this.allQuoted = false;
    this.lines.push(record.line);
  };

  private start(record: RecordScanner): void {
    checkWidth(this.source, record.count);
    const { header } = this.options;
    this.names = Array.from({ length: record.count }, (_, j) => (header ? record.text(j) : ""));
    this.header = [...this.names];
    this.stores = this.names.map(() => new CellStore());
    this.allQuoted = this.names.every((_, j) => record.quoted[j]) && this.names.some((name) => !needsQuotes(name));
  }

  private checkHeader(record: RecordScanner): void {
    this.awaitsHeader = false;
    if (record.count === this.header.length && this.header.every((name, j) => name === record.text(j))) return;
    const advice = "If the parts have no header, which is Spark's default, pass header: false.";
    throw this.source.fault(`the header is not that of the first part. ${advice}`, record.line);
  }

  /**
   * Allows two common layouts: R's header without a cell for the row names, and a separator at the end of each line.
   */
  private setCellCount(record: RecordScanner): void {
    const { names = [], stores } = this;
    const fromR = this.allQuoted && record.quoted[0] === 1 && !record.isEmpty(names.length, true);
    if (record.count === names.length + 1 && (this.options.rowNames ?? fromR)) {
      names.unshift("");
      stores.push(new CellStore());
    } else if (record.count < names.length && names.slice(record.count).every((name) => name === "")) {
      names.length = stores.length = record.count;
    }
    this.count = Math.max(record.count, names.length);
  }

  private rowLengthError(record: RecordScanner): Error {
    const { length } = this.stores;
    const [reference, wanted] =
      record.count === length
        ? ["the first row", this.count]
        : [this.options.header ? "the header" : "the first row", length];
    const advice =
      this.lines.length === 0
        ? "Check the options sep, skip (lines above the header) and rowNames (a first column that has no header)."
        : record.count > wanted
          ? "A cell that holds the separator needs quotes."
          : "Mend the line, or remove it if it is a note.";
    return this.source.fault(
      `the row has ${plural(record.count, "cell")}, but ${reference} has ${wanted}. ${advice}`,
      record.line,
    );
  }
}
