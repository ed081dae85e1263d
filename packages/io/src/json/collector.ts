import { plural } from "@tildeml/core";
import type { TypeName } from "@tildeml/frame";
import { checkWidth } from "../csv/rows";
import type { Source } from "../files";
import { QUOTE, SPACE } from "../text/decode";
import { JsonColumns } from "./columns";
import { CLOSE_LIST, CLOSE_OBJECT, type JsonCursor, OPEN_LIST, OPEN_OBJECT } from "./cursor";
import { Field } from "./field";

const MAX_DEPTH = 64;
const VECTOR = /^\{\s*("type"\s*:\s*[01]\s*,\s*"(size|values)"|"size"\s*:\s*\d+\s*,\s*"indices")/;
const VECTOR_KEYS = ['{"type"', '{"size"'].map((start) => Buffer.from(start));

/** Whether the object at the cursor is a vector as Spark or `writeJson` writes it. */
function isVector(cursor: JsonCursor): boolean {
  const { bytes, at } = cursor;
  const mayBeVector = bytes[at + 1] <= SPACE || VECTOR_KEYS.some((start) => cursor.skipIf(start));
  cursor.at = at;
  return mayBeVector && VECTOR.test(bytes.toString("latin1", at, Math.min(at + 100, cursor.end)));
}

/** What an earlier pass over the file found. */
export interface Findings {
  /** The keys that hold objects keyed by id. */
  readonly keptWhole: readonly string[];
  /** Whether numbers too are kept as text, so that no further pass is needed. */
  readonly keepsText: boolean;
}

export interface CollectorOptions extends Findings {
  readonly inferSchema?: boolean;
  readonly types: ReadonlyMap<string, TypeName>;
  readonly columns?: readonly string[];
  readonly limit?: number;
  readonly header?: boolean;
  /** Columns that the options name. If the rows up to the limit lack one, later rows are searched for it. */
  readonly required: readonly string[];
}

/** Collects the values of rows by column. A nested object is spread into columns named `outer.inner`. */
export class ColumnCollector {
  readonly columns: JsonColumns;
  /** Keys whose objects were spread. A null under such a key in another row does not make it a column. */
  readonly spread = new Set<string>();
  /** Keys whose objects proved to be keyed by id. Their earlier cells are lost, so the file must be read again. */
  readonly keyedById: string[] = [];
  /** The columns that hold pandas' index. */
  readonly rowNames = new Set<string>();
  readonly limit: number;
  hasListRows = false;
  private listFields: Field[] | undefined;
  private awaitsHeader = false;
  private readonly root = new Field("", "", 0);
  private readonly unseen: Set<string>;
  /** The current row's cells. They are stored only once it is whole, since the bytes at hand may end within it. */
  private readonly fields: Field[] = [];
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly escaped: boolean[] = [];
  private count = 0;

  constructor(
    private readonly source: Source,
    private readonly options: CollectorOptions,
  ) {
    this.columns = new JsonColumns(source, options.columns && new Set(options.columns), (name) => {
      const type = options.types.get(name) ?? (options.inferSchema ? "double" : "string");
      return type === "double" && !options.keepsText && !this.rowNames.has(name);
    });
    this.limit = options.limit ?? Infinity;
    this.unseen = new Set(options.required);
  }

  get rows(): number {
    return this.columns.lines.length;
  }

  get keptWhole(): readonly string[] {
    return this.options.keptWhole;
  }

  get isDone(): boolean {
    return this.rows >= this.limit && this.columns.byName.size > 0 && this.unseen.size === 0;
  }

  beginPart(): void {
    this.hasListRows = false;
    this.awaitsHeader = this.options.header === true;
  }

  isRequired(name: string): boolean {
    return this.options.required.includes(name);
  }

  /** Whether this key's column is wanted, or one that it may be spread into. */
  mayWant(key: string): boolean {
    return this.options.columns?.some((name) => name === key || name.startsWith(`${key}.`)) ?? true;
  }

  /** The field of a column, which then exists even if it gets no cell. */
  column(name: string): Field {
    const field = this.root.child(name, this.onNewField);
    this.columns.columnOf(field);
    return field;
  }

  /** Adds the object at the cursor as a row. */
  addObject(cursor: JsonCursor): void {
    const { line } = cursor;
    if (cursor.peek() !== OPEN_OBJECT) {
      const fault = `each row must be a JSON object, such as {"x": 1}, but one starts with ${cursor.quoteAt(cursor.at)}.`;
      throw this.source.fault(fault, cursor.line);
    }
    this.count = 0;
    this.readMembers(cursor, this.root);
    this.endRow(cursor, line);
  }

  /** Adds the list at the cursor as a row, with a value for each of the `named` columns, or else `_c0`, `_c1`… */
  addList(cursor: JsonCursor, named?: Field[]): void {
    const spot = cursor.spot();
    if (cursor.peek() !== OPEN_LIST) throw this.source.fault("each row must be a list, as the first is.", spot.line);
    if (!named && (this.awaitsHeader || !this.listFields) && this.readFirstList(cursor)) return;
    const fields = named ?? this.listFields ?? [];
    let length = 0;
    this.count = 0;
    for (let more = cursor.moveTo(spot).enter(CLOSE_LIST); more; more = cursor.hasNext(CLOSE_LIST)) {
      if (length < fields.length) this.readValue(cursor, fields[length]);
      else cursor.skipValue();
      length++;
    }
    if (length !== fields.length) {
      const fault = `the row has ${plural(length, "value")}, but the table has ${plural(fields.length, "column")}.`;
      throw this.source.fault(fault, spot.line);
    }
    this.hasListRows = true;
    this.endRow(cursor, spot.line);
  }

  /** Adds the value at the cursor to a row that has been counted, for a table that is stored by column. */
  addCell(cursor: JsonCursor, field: Field, row: number): void {
    this.count = 0;
    this.readValue(cursor, field);
    this.storeCells(cursor, row, cursor.line);
  }

  /** Takes the columns from a file's first list, and says whether that was a header. */
  private readFirstList(cursor: JsonCursor): boolean {
    const { line } = cursor;
    const texts: string[] = [];
    let isAllText = true;
    for (let more = cursor.enter(CLOSE_LIST); more; more = cursor.hasNext(CLOSE_LIST)) {
      isAllText &&= cursor.peek() === QUOTE;
      checkWidth(this.source, texts.push(cursor.readText()));
    }
    const isHeader = this.awaitsHeader;
    if (isAllText && this.options.header === undefined) {
      const advice = "If it holds the columns' names, pass header: true; if not, header: false.";
      this.source.warn("LAYOUT_GUESSED", `the first list, which is all text, was read as a row. ${advice}`, line);
    }
    this.listFields = texts.map((text, j) => this.column(isHeader && text ? text : `_c${j}`));
    this.hasListRows = true;
    this.awaitsHeader = false;
    return isHeader;
  }

  private readonly onNewField = (field: Field): void => {
    field.isWhole = this.options.types.has(field.name) || this.options.keptWhole.includes(field.name);
    this.unseen.delete(field.name);
  };

  private readMembers(cursor: JsonCursor, parent: Field): void {
    let field: Field | undefined;
    for (let more = cursor.enter(CLOSE_OBJECT); more; more = cursor.hasNext(CLOSE_OBJECT)) {
      field = parent.readChild(cursor, field, this.onNewField);
      this.readValue(cursor, field);
      parent.members++;
    }
  }

  private readValue(cursor: JsonCursor, field: Field): void {
    if (cursor.peek() === OPEN_OBJECT && !field.isWhole && !isVector(cursor)) {
      this.spreadObject(cursor, field);
      return;
    }
    const cell = this.count++;
    this.fields[cell] = field;
    this.starts[cell] = cursor.at;
    cursor.skipValue();
    this.ends[cell] = cursor.at;
    this.escaped[cell] = cursor.sawEscape;
  }

  private spreadObject(cursor: JsonCursor, field: Field): void {
    if (field.depth > MAX_DEPTH) throw this.source.fault(`objects nest more than ${MAX_DEPTH} deep.`, cursor.line);
    if (field.objects++ === 0) this.spread.add(field.name);
    const { count } = this;
    this.readMembers(cursor, field);
    if (!field.isKeyedById || this.options.required.some((name) => name.startsWith(`${field.name}.`))) return;
    field.isWhole = true;
    this.keyedById.push(field.name);
    this.columns.dropChildren(field);
    this.count = count;
  }

  private endRow(cursor: JsonCursor, line: number): void {
    const { columns, rows } = this;
    if (rows < this.limit) {
      this.storeCells(cursor, rows, line);
      columns.endRow(line);
    } else for (const field of this.fields.slice(0, this.count)) columns.columnOf(field);
  }

  private storeCells(cursor: JsonCursor, row: number, line: number): void {
    const { columns, fields, starts, ends, escaped } = this;
    for (let cell = 0; cell < this.count; cell++) {
      columns.columnForRow(fields[cell], row, line)?.push(cursor, starts[cell], ends[cell], escaped[cell]);
    }
  }
}
