import { quote, suggest, TildemlError, takeIndexes } from "@tildeml/core";
import { type Column, type ColumnType, type DataType, isAllMissing, rowRange, takeRows } from "./column";
import { arrayType, type TypeName, typeName } from "./type-names";
import { type AnyColumn, takeUntyped, untypedError } from "./untyped";

/**
 * A column's name and type. A column of arrays is listed as a `vector` that has an `elementType`.
 *
 * @example
 * datasets.titanic().schema[0]; // { name: "Class", type: "string" }
 */
export interface Field {
  readonly name: string;
  readonly type: ColumnType;
  /** The type of an array's items, such as `string` or `array<double>`. */
  readonly elementType?: TypeName;
}

/** A field as the packages see it, in which an array is an `array`. */
export interface TableField {
  readonly name: string;
  readonly type: DataType;
  readonly elementType?: TypeName;
}

/** The full type of a field of either kind. */
export function typeOfField({ type, elementType }: TableField): TypeName {
  const isArray = type === "array" || (type === "vector" && elementType !== undefined);
  return isArray ? arrayType(elementType ?? "double") : type;
}

export const dtypesOf = (schema: readonly Field[]): [string, string][] =>
  schema.map((field) => [field.name, typeOfField(field)]);

const fieldsOfTables = new WeakSet<Field>();

/** Whether a field is from a frame's `schema`, and not written by hand. */
export const isFieldOfTable = (field: Field): boolean => fieldsOfTables.has(field);

/** The fields as `df.schema` lists them. */
export function publicSchema(schema: readonly TableField[]): Field[] {
  const fields = schema.map((field): Field => ({ ...field, type: field.type === "array" ? "vector" : field.type }));
  for (const field of fields) fieldsOfTables.add(field);
  return fields;
}

/** A column, or some rows of one. The rows are gathered on first use, since most are filtered again or never read. */
interface Slot {
  column: AnyColumn;
  selection: Int32Array | null;
}

/** Named columns of one length: what a DataFrame holds, and what the other packages work on. */
export class Table {
  private readonly positions = new Map<string, number>();

  private constructor(
    readonly names: readonly string[],
    private readonly slots: readonly Slot[],
    readonly rows: number,
  ) {
    for (const [position, name] of names.entries()) {
      if (this.positions.has(name)) {
        throw new TildemlError("DUPLICATE_COLUMN", `Two columns are named ${quote(name)}. Rename one of them.`);
      }
      this.positions.set(name, position);
    }
  }

  static of(names: readonly string[], columns: readonly AnyColumn[], rows: number): Table {
    const slots = columns.map((column) => ({ column, selection: null }));
    return new Table(names, slots, rows);
  }

  /** The columns of tables that have as many rows. */
  static sideBySide(tables: readonly Table[], rows: number): Table {
    return new Table(
      tables.flatMap(({ names }) => names),
      tables.flatMap(({ slots }) => slots),
      rows,
    );
  }

  get schema(): TableField[] {
    return this.names.map((name): TableField => {
      const { column } = this.slot(name);
      if (column.type !== "array") return { name, type: this.typeOf(name) };
      return { name, type: "array", elementType: typeName(column.items) };
    });
  }

  get columns(): Column[] {
    return this.names.map((name) => this.column(name));
  }

  has(name: string): boolean {
    return this.positions.has(name);
  }

  /** An untyped column reports `string`, the only type that could hold all its values. */
  typeOf(name: string): DataType {
    const { type } = this.slot(name).column;
    return type === "untyped" ? "string" : type;
  }

  /** The type in full, as in `array<string>`. */
  typeNameOf(name: string): TypeName {
    const { column } = this.slot(name);
    return column.type === "untyped" ? "string" : typeName(column);
  }

  isUntyped(name: string): boolean {
    return this.slot(name).column.type === "untyped";
  }

  /** Whether the column's type is only a default, since it had no value. */
  isGuessed(name: string): boolean {
    const { column } = this.slot(name);
    return column.type !== "untyped" && column.guessed === true && isAllMissing(column);
  }

  isInterval(name: string): boolean {
    return "interval" in this.slot(name).column;
  }

  isRowNames(name: string): boolean {
    const { column } = this.slot(name);
    return column.type !== "untyped" && column.rowNames === true;
  }

  /** A column to compute on. An untyped one is refused. */
  column(name: string): Column {
    const column = this.anyColumn(name);
    if (column.type === "untyped") throw untypedError(name, column);
    return column;
  }

  /** A column to pass on or to print, which may be untyped. */
  anyColumn(name: string): AnyColumn {
    const slot = this.slot(name);
    const { column, selection } = slot;
    if (selection) {
      slot.column = column.type === "untyped" ? takeUntyped(column, selection) : takeRows(column, selection);
      slot.selection = null;
    }
    return slot.column;
  }

  /** The listed rows, in that order. Row -1 gives a row of missing values. */
  take(rows: Int32Array): Table {
    // Taking every row in order is common after a lookup join, and needs no copy.
    if (rows.length === this.rows && isEveryRow(rows)) return this;
    const composed = new Map<Int32Array | null, Int32Array>([[null, rows]]);
    const slots = this.slots.map(({ column, selection }): Slot => {
      if (selection && !composed.has(selection)) composed.set(selection, takeIndexes(selection, rows));
      return { column, selection: composed.get(selection) ?? rows };
    });
    return new Table(this.names, slots, rows.length);
  }

  limit(rows: number): Table {
    return rows >= this.rows ? this : this.take(rowRange(0, rows));
  }

  /** The named columns, under `newNames` if given. */
  pick(names: readonly string[], newNames: readonly string[] = names): Table {
    const slots = names.map((name) => this.slot(name));
    return new Table(newNames, slots, this.rows);
  }

  /** This table's columns, then those of `other`, which has as many rows. */
  beside(other: Table): Table {
    return Table.sideBySide([this, other], this.rows);
  }

  /** With `column` in place of the one so named, or else added last. */
  with(name: string, column: AnyColumn): Table {
    const position = this.positions.get(name);
    if (position === undefined) return this.beside(Table.of([name], [column], this.rows));
    return new Table(this.names, this.slots.with(position, { column, selection: null }), this.rows);
  }

  private slot(name: string): Slot {
    const position = this.positions.get(name);
    if (position === undefined) throw unknownColumn(name, this.names);
    return this.slots[position];
  }
}

function isEveryRow(rows: Int32Array): boolean {
  for (let i = 0; i < rows.length; i++) if (rows[i] !== i) return false;
  return true;
}

export function unknownColumn(name: string, names: readonly string[]): TildemlError {
  return new TildemlError("UNKNOWN_COLUMN", `There is no column ${quote(name)}. ${suggest(name, names, "columns")}`);
}
