// Gives the collector the rows of a table in any layout.
import { quote } from "@tildeml/core";
import { Dictionary } from "@tildeml/frame";
import type { Source } from "../files";
import type { ColumnCollector } from "./collector";
import { type JsonCursor, OPEN_LIST, type Spot } from "./cursor";
import type { Field } from "./field";
import type { Layout } from "./layouts";
import { forEachValue, type Member, memberNamed, membersOf, namesIn } from "./members";

/** What pandas calls an index, or a level of one, that has no name. */
const UNNAMED_INDEX = /^(index|level_\d+)$/;
/** As in the CSV file of the same table, where the row names have a blank header. */
const ROW_NAMES = "_c0";
const SERIES_VALUES = "_c1";

export class TableAdder {
  private readonly firstRow: number;
  /** How many more rows the limit allows. */
  private readonly room: number;

  constructor(
    private readonly source: Source,
    private readonly collector: ColumnCollector,
    private readonly cursor: JsonCursor,
  ) {
    this.firstRow = collector.rows;
    this.room = collector.limit - collector.rows;
  }

  add(layout: Layout): void {
    const { collector, cursor } = this;
    if (layout.kind === "columns") this.addColumns(layout.columns);
    else if (layout.kind === "objects") {
      if (layout.schema) this.readSchema(layout.schema);
      this.addRows(layout.rows, () => collector.addObject(cursor));
    } else if (layout.kind === "lists") {
      const fields = layout.names?.map((name) => collector.column(name));
      this.addRows(layout.rows, () => collector.addList(cursor, fields));
      if (layout.index) this.addRowNames(this.labelsOf(layout.index));
    } else if (layout.kind === "series") this.addSeries(layout.object);
    else if (layout.orient === "index") {
      this.addRows(layout.object, () => collector.addObject(cursor));
      this.addRowNames(this.labelsOf(layout.object));
    } else this.addKeyedColumns(layout.object);
  }

  private addRows(rows: Spot, addRow: () => void): void {
    forEachValue(this.cursor, rows, () => {
      addRow();
      return !this.collector.isDone;
    });
  }

  private countRows(count: number): void {
    this.collector.columns.lines.push(NaN, Math.min(count, this.room));
  }

  private addColumns(columns: readonly Member[]): void {
    const { collector, cursor, firstRow, room } = this;
    this.countRows(columns[0].length);
    for (const column of columns) {
      const field = collector.column(column.key);
      if (!collector.mayWant(field.name)) continue;
      forEachValue(cursor, column, (row) => {
        if (Number(row) >= room) return false;
        return collector.addCell(cursor, field, firstRow + Number(row));
      });
      collector.columns.checkFilled();
    }
  }

  private addSeries(object: Spot): void {
    const { collector, cursor, firstRow } = this;
    const labels = this.labelsOf(object);
    const field = collector.column(SERIES_VALUES);
    this.countRows(labels.length);
    let row = 0;
    forEachValue(cursor, object, () => row < labels.length && collector.addCell(cursor, field, firstRow + row++));
    this.addRowNames(labels);
  }

  /** The cells are matched by their labels, which need not be the same or in one order in each column. */
  private addKeyedColumns(object: Spot): void {
    const { collector, cursor, firstRow } = this;
    const labels = new Dictionary();
    const columns: [Field, Spot][] = [];
    let values = 0;
    forEachValue(cursor, object, (name) => {
      columns.push([collector.column(String(name)), cursor.spot()]);
      forEachValue(cursor, cursor.spot(), (label) => {
        labels.code(String(label));
        values++;
        cursor.skipValue();
      });
    });
    this.countRows(labels.entries.length);
    const starts = new Int32Array(collector.rows - firstRow);
    collector.columns.checkFilled(values);
    for (const [field, column] of columns) {
      if (!collector.mayWant(field.name)) continue;
      starts.fill(0);
      forEachValue(cursor, column, (label) => {
        const row = labels.code(String(label));
        if (starts[row] > 0) throw this.source.fault(`the key ${quote(label)} comes twice.`, cursor.line);
        starts[row] = cursor.at;
        cursor.skipValue();
      });
      for (const [row, at] of starts.entries()) {
        if (at > 0) collector.addCell(cursor.moveTo({ at, line: column.line }), field, firstRow + row);
      }
      collector.columns.checkFilled(values);
    }
    this.addRowNames(labels.entries.slice(0, starts.length));
  }

  /** An object's keys or a list's items, for the rows that were read. */
  private labelsOf(spot: Spot): string[] {
    const { cursor } = this;
    const labels: string[] = [];
    forEachValue(cursor, spot, (key) => {
      if (typeof key === "string") cursor.skipValue();
      return labels.push(typeof key === "string" ? key : cursor.readText()) < this.room;
    });
    return labels.slice(0, this.room);
  }

  /** Labels that only count the rows from 0 say nothing, and are left out. */
  private addRowNames(labels: readonly string[]): void {
    const { collector, firstRow } = this;
    if (labels.every((label, row) => label === String(row)) && !collector.isRequired(ROW_NAMES)) return;
    let name = ROW_NAMES;
    while (collector.columns.byName.has(name) && !collector.rowNames.has(name)) name += "_";
    const field = collector.column(name);
    collector.rowNames.add(name);
    for (const [row, label] of labels.entries()) {
      collector.columns.columnForRow(field, firstRow + row, 0)?.pushText(label);
    }
  }

  /** Takes the columns' names and the index from pandas' schema. The types show in the values. */
  private readSchema(schema: Spot): void {
    const { collector, cursor } = this;
    const namesUnder = (key: string): string[] => {
      const list = memberNamed(membersOf(cursor, schema), key);
      return list?.first === OPEN_LIST ? namesIn(cursor, list) : [];
    };
    for (const name of namesUnder("fields")) collector.column(name);
    for (const name of namesUnder("primaryKey")) if (UNNAMED_INDEX.test(name)) collector.rowNames.add(name);
  }
}
