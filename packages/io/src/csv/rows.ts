import { formatCount, plural, TildemlError } from "@tildeml/core";
import type { Source } from "../files";
import { RowLines } from "../text/row-lines";
import { needsQuotes } from "./cells";
import { CsvColumn } from "./column";
import { headerDifference } from "./part-headers";
import { type Dialect, RecordScanner } from "./records";

export const MAX_COLUMNS = 100_000;

export function checkWidth(source: Source, columns: number): void {
  if (columns <= MAX_COLUMNS) return;
  throw new TildemlError("LIMIT_EXCEEDED", `${source.path} has more than ${formatCount(MAX_COLUMNS)} columns.`);
}

export const TOTAL = /^((grand )?totals?|sum(me)?|gesamt):?$/i;
const MAX_TOTAL_BYTES = "grand totals:".length;
const TOTAL_INITIALS = new Set(Buffer.from("gGsStT"));

/** The record's first cell, if that is a word such as "Total". */
function totalLabelOf(record: RecordScanner): string | undefined {
  const { bytes, starts, ends } = record;
  const mayBeTotal = ends[0] - starts[0] <= MAX_TOTAL_BYTES && TOTAL_INITIALS.has(bytes[starts[0]]);
  return mayBeTotal ? TOTAL.exec(record.text(0))?.[0] : undefined;
}

interface RowOptions {
  readonly header: boolean;
  readonly skipEmptyRows: boolean;
  readonly fill?: boolean;
  readonly rowNames?: boolean;
  readonly limit?: number;
}

/** Takes the header and the rows from the records of a file, and refuses a row of another length. */
export class Rows {
  /** The header's cells, or empty texts if there is no header. */
  names: string[] | undefined;
  /** The column for each name, or nothing if it is not wanted. */
  columns: (CsvColumn | undefined)[] = [];
  readonly lines = new RowLines();
  /** Each part's first row, and whether an empty line comes between the header, if there is one, and that row. */
  readonly partStarts = new Map<number, boolean | undefined>();
  readonly limit: number;
  /** The last row's first cell, if it says that the row is a total. */
  totalLabel: string | undefined;
  /** Whether every cell so far has quotes, even those of the header that need none. */
  allQuoted = false;
  /** How many cells every row must have, taken from the first row. */
  cellCount = 0;
  /** The header as it was written, and whether the current part file has yet to repeat it. */
  private header: string[] = [];
  private awaitsHeader = false;
  private headerPath = "";
  private awaitsFirstRow = true;
  private followsEmptyLine = false;

  constructor(
    private readonly source: Source,
    readonly options: RowOptions,
    /** Says which columns to read, once the header's cells are known. */
    private readonly choose: () => readonly boolean[],
  ) {
    this.limit = options.limit ?? Infinity;
  }

  get count(): number {
    return this.lines.length;
  }

  /** Whether every further record is a row, of a known length. */
  get isPastHeader(): boolean {
    return this.cellCount > 0 && !this.awaitsHeader;
  }

  get isFull(): boolean {
    return this.cellCount > 0 && this.count >= this.limit;
  }

  /** Ends the reading. A file of only a header gets its columns here. */
  close(): void {
    if (this.cellCount === 0) this.makeColumns();
    for (const column of this.columns) column?.close(this.count);
  }

  beginPart(): void {
    this.awaitsFirstRow = true;
    this.followsEmptyLine = false;
    this.awaitsHeader = this.options.header && this.names !== undefined;
  }

  readonly add = (record: RecordScanner): void => {
    const { words, starts, ends, quoted, count } = record;
    if (record.isEmpty(0, this.allQuoted)) {
      this.followsEmptyLine = this.names !== undefined && !this.awaitsHeader;
      if (this.options.skipEmptyRows || !this.names || this.awaitsHeader) return;
      if (!this.fits(count, this.cellCount || this.names.length)) return;
    }
    if (this.awaitsHeader) {
      this.checkHeader(record);
      return;
    }
    if (!this.names) {
      this.start(record);
      if (this.options.header) return;
    }
    if (this.cellCount === 0) this.setCellCount(record);
    record.isDone = this.count + 1 >= this.limit;
    if (this.limit === 0) return;
    const { columns } = this;
    if (!this.fits(count, this.cellCount) || !record.isEmpty(columns.length, true)) throw this.rowLengthError(record);
    let everyCellQuoted = 1;
    const written = Math.min(count, columns.length);
    for (let j = written; j < columns.length; j++) columns[j]?.store.push(words, 0, 0, 0);
    for (let j = 0; j < written; j++) {
      columns[j]?.store.push(words, starts[j], ends[j], quoted[j]);
      everyCellQuoted &= quoted[j];
    }
    if (!everyCellQuoted) this.allQuoted = false;
    if (this.awaitsFirstRow) this.partStarts.set(this.count, this.options.header ? this.followsEmptyLine : undefined);
    this.awaitsFirstRow = false;
    this.lines.push(record.line);
    this.totalLabel = totalLabelOf(record);
  };

  /** Takes the text from the start of the last row that the kernels read, to see whether that is a total. */
  noteLastRow(text: Uint8Array, dialect: Dialect): void {
    const note = (record: RecordScanner): void => {
      this.totalLabel = totalLabelOf(record);
      record.isDone = true;
    };
    // The scanner removes escapes in place, so it gets a copy.
    new RecordScanner({ ...dialect, skip: 0 }, note, () => undefined).scan(Buffer.from(text), true);
  }

  private fits(cells: number, wanted: number): boolean {
    return cells === wanted || (cells < wanted && this.options.fill === true);
  }

  private start(record: RecordScanner): void {
    checkWidth(this.source, record.count);
    const { header } = this.options;
    this.names = Array.from({ length: record.count }, (_, j) => (header ? record.text(j) : ""));
    this.header = [...this.names];
    this.headerPath = this.source.path;
    this.allQuoted = this.names.every((_, j) => record.quoted[j]) && this.names.some((name) => !needsQuotes(name));
  }

  private checkHeader(record: RecordScanner): void {
    this.awaitsHeader = false;
    const cells = Array.from({ length: record.count }, (_, j) => record.text(j));
    const fault = headerDifference({ path: this.headerPath, cells: this.header }, { path: this.source.path, cells });
    if (fault) throw this.source.fault(fault, record.line);
  }

  /**
   * Allows two common layouts: R's header without a cell for the row names, and a separator at the end of each line.
   */
  private setCellCount(record: RecordScanner): void {
    const { names = [] } = this;
    const isLikeR = record.dialect.mayHaveRowNames || (this.allQuoted && record.quoted[0] === 1);
    const fromR = isLikeR && !record.isEmpty(names.length, true);
    if (record.count === names.length + 1 && (this.options.rowNames ?? fromR)) {
      names.unshift("");
    } else if (
      !this.options.fill &&
      record.count < names.length &&
      names.slice(record.count).every((name) => name === "")
    ) {
      names.length = record.count;
    }
    this.cellCount = Math.max(record.count, names.length);
    this.makeColumns();
  }

  private makeColumns(): void {
    this.columns = this.choose().map((isWanted) => (isWanted ? new CsvColumn() : undefined));
  }

  private rowLengthAdvice(record: RecordScanner, wanted: number): string {
    const isShort = record.count < wanted;
    const hasTimestamp = record.starts.subarray(0, record.count).some((_, j) => record.startsTimestamp(j));
    if (!isShort && record.dialect.sep === " " && hasTimestamp) {
      return "A date and the time after it count as two cells here. Put them in quotes, or save the table with write.csv.";
    }
    const ofFirstRow =
      "Check the options sep, skip (lines above the header) and rowNames (a first column that has no header).";
    if (!isShort) return this.count === 0 ? ofFirstRow : "A cell that holds the separator needs quotes.";
    const advice = this.count === 0 ? ofFirstRow : "Mend the line, or remove it if it is a note.";
    return `${advice} If rows leave out their last cells when those are empty, pass fill: true.`;
  }

  private rowLengthError(record: RecordScanner): Error {
    const { length } = this.columns;
    const [reference, wanted] =
      record.count === length
        ? ["the first row", this.cellCount]
        : [this.options.header ? "the header" : "the first row", length];
    const advice = this.rowLengthAdvice(record, wanted);
    return this.source.fault(
      `the row has ${plural(record.count, "cell")}, but ${reference} has ${wanted}. ${advice}`,
      record.line,
    );
  }
}
