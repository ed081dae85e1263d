import type { Source } from "../files";
import { type Scanner, scanFile } from "../text/decode";
import type { Utf8Reader } from "../text/utf8-reader";
import { scanOnWorkers, type ValueFormat } from "./kernel/scan";
import { type Dialect, RecordScanner } from "./records";
import type { Rows } from "./rows";
import { type DialectOptions, sniff } from "./sniff";

const BAD_QUOTE = {
  unclosed: 'a quote opens here and is not closed. Close it, or pass quote: "" if quotes are ordinary text.',
  stray:
    'text follows a closing quote. Pass escape: "\\\\" if Spark or write.table wrote the file, sep: " " if spaces separate the cells, or quote: "" if quotes are ordinary text.',
};

/** The dialect is guessed from this much of the file. With less text than this, the kernels are not worth starting. */
const MIN_LONG_BYTES = 2 ** 18;
/** This much of a long file is read before the kernels take over, which shows what each column holds. */
const HEAD_BYTES = 2 ** 15;

/** Reads one file's records into `rows`: a short file with `RecordScanner`, and most of a long one with the kernels. */
export class CsvScanner implements Scanner {
  private dialect: Dialect | undefined;
  private records: RecordScanner | undefined;
  private next: "either" | "kernels" | "scanner" = "either";

  constructor(
    private readonly source: Source,
    private readonly stated: DialectOptions,
    private readonly rows: Rows,
    /** Called before the kernels start. */
    private readonly prepareColumns: () => ValueFormat,
  ) {}

  get line(): number {
    return this.records?.line ?? 1;
  }

  get isDone(): boolean {
    return this.rows.isFull;
  }

  /** Returns the dialect that the file proved to have. */
  async read(encoding: string | undefined): Promise<Dialect> {
    this.rows.beginPart();
    await scanFile(this.source, encoding, this);
    return this.dialect as Dialect;
  }

  scan(bytes: Buffer, last: boolean): number {
    const isLong = !last && bytes.length >= MIN_LONG_BYTES;
    if (!this.records && !last && !isLong) return 0;
    this.records ??= this.start(bytes, last);
    const isBeyondKernels = this.dialect?.isAligned || this.dialect?.joinsTimes || this.rows.options.fill;
    if (!isLong || this.next === "scanner" || isBeyondKernels) {
      const used = this.records.scan(bytes, last);
      if (used > 0) this.next = "either";
      return used;
    }
    const rowsBefore = this.rows.count;
    const used = this.records.scan(bytes.subarray(0, HEAD_BYTES), false);
    const isAtRows = this.rows.isPastHeader && this.records.line > this.records.dialect.skip;
    if (!isAtRows) return used + this.records.scan(bytes.subarray(used), false);
    const bytesToLimit = (used / (this.rows.count - rowsBefore)) * (this.rows.limit - this.rows.count);
    if (bytesToLimit < MIN_LONG_BYTES) return used + this.records.scan(bytes.subarray(used), false);
    this.next = "kernels";
    return used;
  }

  readOn(reader: Utf8Reader, rest: Buffer): Promise<void> | undefined {
    const { dialect, records, rows } = this;
    if (this.next !== "kernels" || !dialect || !records) return undefined;
    // The kernels stop at a record that they cannot read, so the scanner must get past one before they are tried again.
    this.next = "scanner";
    reader.unread(rest);
    return scanOnWorkers({ reader, dialect, rows, position: records, format: this.prepareColumns() });
  }

  private start(bytes: Buffer, last: boolean): RecordScanner {
    const { source, rows } = this;
    if (/^\s*(\{\s*"|\[\s*\{)/.test(bytes.toString("latin1", 0, 100)))
      throw source.fault("this is JSON. Use readJson.");
    this.dialect = sniff(source, bytes, last, this.stated);
    return new RecordScanner(this.dialect, rows.add, (fault, line) => {
      throw source.fault(BAD_QUOTE[fault], line);
    });
  }
}
