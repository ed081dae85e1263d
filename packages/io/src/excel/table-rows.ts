// Takes the header and the rows of a table from the rows of one sheet.
import { plural, quote } from "@tildeml/core";
import { warnOfEmptyRow } from "../csv/header";
import type { Source } from "../files";
import type { SheetColumns } from "./columns";
import { mayBeNote, startsNotes, titleRows } from "./layout";
import type { MergeFiller } from "./merges";
import type { ExcelSettings } from "./options";
import { addressOf, LAST_ROW, type Range } from "./range";
import type { Row, RowListener } from "./sheet";

/** The header is looked for among this many rows. */
const SAMPLE_ROWS = 200;
const MAX_NOTES = 100;

export const rowPlace = (path: string, row: number): string => `${path}, row ${row}`;

/** A row as the sheet has it, and with its merged cells filled if that was asked for. */
interface HeldRow {
  readonly written: Row;
  readonly filled: Row;
}

export class TableRows implements RowListener {
  /** The first rows, until the header is found among them. */
  private sample: HeldRow[] | undefined = [];
  /** Rows that are notes if nothing else follows them. */
  private readonly notes: Row[] = [];
  /** The table's first row and, so far, its last. */
  private top = 0;
  private bottom = 0;
  private width = 0;
  private firstEmptyRow: number | undefined;
  private firstMerge: Range | undefined;

  constructor(
    private readonly source: Source,
    private readonly settings: ExcelSettings,
    private readonly columns: SheetColumns,
    private readonly filler: MergeFiller | undefined,
  ) {}

  get done(): boolean {
    return !this.sample && this.columns.isFull;
  }

  addRow(row: Row): void {
    const { range, skip = 0 } = this.settings;
    const filled = this.withinSides(this.filler?.fill(row) ?? row);
    if (row.number < range.top + skip || row.number > range.bottom || filled.cells.length === 0) return;
    const held = { written: this.filler ? this.withinSides(row) : filled, filled };
    if (!this.sample) this.addBelowHeader(held);
    else if (this.sample.push(held) === SAMPLE_ROWS) this.findHeader();
  }

  addMerge(area: Range): void {
    this.findHeader();
    const { left, right } = this.settings.range;
    const touchesTable = area.bottom >= this.top && area.top <= this.bottom && area.right >= left && area.left <= right;
    if (touchesTable) this.firstMerge ??= area;
  }

  /** Call this after the last row. */
  finish(): void {
    this.findHeader();
    const [note] = this.notes;
    if (note && !this.columns.isFull) {
      const rows = `${plural(this.notes.length, "row")} from ${quote(note.cells[0].value)} on`;
      const advice = "A range option that states the last row overrides that.";
      this.warn("NOTES_SKIPPED", `${rows}, taken for notes below the table, left out. ${advice}`, note.number);
    }
    if (this.firstEmptyRow && this.columns.width === 1 && this.settings.skipEmptyRows === undefined) {
      warnOfEmptyRow(this.source, { path: rowPlace(this.source.path, this.firstEmptyRow) });
    }
    if (this.firstMerge && !this.filler) {
      const { top, left, bottom, right } = this.firstMerge;
      const fault = `the table has merged cells, such as ${addressOf(top, left)}:${addressOf(bottom, right)}`;
      const advice = "To give it to all of them, pass fillMerged: true.";
      this.warn("MERGED_CELLS", `${fault}, of which only the first has the value. ${advice}`, top);
    }
  }

  private warn(code: string, message: string, row: number): void {
    this.source.warn(code, message, undefined, rowPlace(this.source.path, row));
  }

  private withinSides(row: Row): Row {
    const { left, right } = this.settings.range;
    const { number, cells } = row;
    if (cells[0].column >= left && cells[cells.length - 1].column <= right) return row;
    return { number, cells: cells.filter(({ column }) => column >= left && column <= right) };
  }

  private findHeader(): void {
    const { sample } = this;
    this.sample = undefined;
    if (!sample?.length) return;
    const { header, skip, range } = this.settings;
    const mayHaveTitles = header && skip === undefined && !range.hasTop;
    const titles = mayHaveTitles ? titleRows(sample.map(({ written }) => written)) : 0;
    const first = sample[titles].filled;
    if (titles > 0) {
      const message = "this row is taken for the header, and what is above it for a title.";
      this.warn("TITLE_SKIPPED", `${message} The skip option overrides that.`, first.number);
    }
    this.top = this.bottom = first.number;
    this.width = first.cells.length;
    if (header) this.columns.setHeader(first);
    else this.addToTable(first);
    for (const held of sample.slice(titles + 1)) this.addBelowHeader(held);
  }

  private addBelowHeader({ written, filled }: HeldRow): void {
    const { notes } = this;
    const mayHaveNotes = this.width > 1 && this.settings.range.bottom === LAST_ROW && notes.length < MAX_NOTES;
    if (mayHaveNotes && mayBeNote(written) && (notes.length > 0 || startsNotes(written, this.bottom))) {
      notes.push(filled);
      return;
    }
    for (const row of notes.splice(0)) this.addToTable(row);
    this.addToTable(filled);
  }

  private addToTable(row: Row): void {
    const { columns } = this;
    if (this.settings.skipEmptyRows === false) {
      for (let number = this.bottom + 1; number < row.number && !columns.isFull; number++) {
        columns.addRow({ number, cells: [] });
      }
    }
    if (columns.isFull) return;
    if (row.number > this.bottom + 1) this.firstEmptyRow ??= this.bottom + 1;
    columns.addRow(row);
    this.bottom = row.number;
  }
}
