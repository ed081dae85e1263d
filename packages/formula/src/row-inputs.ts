// Reads the inputs of a fitted formula from one plain object, as inputs.ts reads them from a table.
import { isList, isRecord, quote, TildemlError } from "@tildeml/core";
import {
  type Cell,
  type ColumnType,
  checkedTypeOfCell,
  type Field,
  hasListText,
  isMissingCell,
  type Row,
  readVector,
  type SparseVector,
  typedCell,
  typeOfCell,
  unknownColumn,
} from "@tildeml/frame";
import { columnFinder } from "./column-names";
import type { Encoder, Variable } from "./encoder";
import { conversionOf, parseAs, readersByColumn, strayTextError, typeFamily, wrongTypeError } from "./input-types";

/** A checked value of a row. Missing is `null`, and a vector stays in the form in which it was given. */
export type RowCell = Cell | ArrayLike<number> | SparseVector;

export function checkRow(row: Row): void {
  if (isRecord(row)) return;
  const hasEntries = !Array.isArray(row) && typeof (row as Map<string, Cell> | null)?.entries === "function";
  const advice = hasEntries ? " Object.fromEntries makes one." : "";
  throw new TildemlError("INVALID_DATA", `A row must be an object keyed by column, not ${quote(row)}.${advice}`);
}

/** The size of a dense or a sparse vector that is not yet checked. Anything else gives NaN. */
export function vectorSizeOf(cell: unknown): number {
  return isList(cell) ? cell.length : ((cell as SparseVector | null | undefined)?.size ?? NaN);
}

function checkedCell(name: string, cell: unknown, wasText: boolean): RowCell {
  if (isMissingCell(cell)) return null;
  if (wasText && hasListText(cell)) return String(cell);
  const type = checkedTypeOfCell(name, 0, cell);
  if (type !== "vector") return typedCell(name, 0, cell, type);
  readVector(name, 0, cell, () => undefined);
  return cell as RowCell;
}

/** A function that reads columns from the row. It lists the row's keys only if a name is not one of them. */
function cellReader(row: Row): (name: string, wasText?: boolean) => RowCell {
  checkRow(row);
  let find: ((name: string) => string | undefined) | undefined;
  return (name, wasText = false) => {
    if (Object.prototype.propertyIsEnumerable.call(row, name)) return checkedCell(name, row[name], wasText);
    find ??= columnFinder(Object.keys(row));
    const key = find(name);
    if (key === undefined) throw unknownColumn(name, Object.keys(row));
    return checkedCell(name, row[key], wasText);
  };
}

/**
 * A column's value among a row's own keys, with dots or underscores in its name. An absent column is refused, and so is
 * a value that no table could hold.
 */
export function readCell(row: Row, name: string): RowCell {
  return cellReader(row)(name);
}

/** A column that the formula reads, with its value in the current row. */
export interface Input extends Field {
  readonly family: ReturnType<typeof typeFamily>;
  readonly readers: readonly Variable[];
  cell: RowCell;
}

export class RowInputs {
  private readonly byName = new Map<string, Input>();
  /** In the order in which a table's columns are converted. */
  private readonly inputs: Input[];
  /** In order of first use. */
  private readonly names: string[];

  constructor({ inputs, variables }: Encoder) {
    const readersOf = readersByColumn(variables);
    for (const { name, type } of inputs) {
      const readers = readersOf.get(name);
      if (readers) this.byName.set(name, { name, type, family: typeFamily(type), readers, cell: null });
    }
    this.inputs = [...this.byName.values()];
    this.names = [...readersOf.keys()];
  }

  get(name: string): Input {
    const input = this.byName.get(name);
    if (!input) throw unknownColumn(name, [...this.byName.keys()]);
    return input;
  }

  /** The quick way, for a row with the names and types of training. Returns false for any other row. */
  readPlain(row: Row): boolean {
    if (typeof row !== "object" || row === null) return false;
    const { inputs } = this;
    for (let i = 0; i < inputs.length; i++) {
      const input = inputs[i];
      const cell = row[input.name];
      if (cell === null || Number.isNaN(cell)) input.cell = null;
      else if (isPlain(cell, input)) input.cell = cell;
      else return false;
    }
    return true;
  }

  /** Finds, checks and converts the values of any row. */
  readAny(row: Row): void {
    const read = cellReader(row);
    for (const name of this.names) this.get(name).cell = read(name, this.get(name).type === "string");
    for (const input of this.inputs) input.cell = convertedCell(input);
  }
}

function isPlain(cell: unknown, { family }: Input): boolean {
  if (family === "number") return typeof cell === "number" || typeof cell === "boolean";
  if (family === "string") return typeof cell === "string";
  return family === "vector" && typeOfCell(cell) === "vector";
}

function convertedCell(input: Input): RowCell {
  const { cell, type, readers } = input;
  if (cell === null) return null;
  const found = typeOfCell(cell) as ColumnType;
  const conversion = conversionOf(type, found, readers);
  if (conversion === "none") return cell;
  if (conversion === "refuse") throw wrongTypeError(input, found);
  const parsed = parseAs(type, cell as string);
  if (parsed === undefined) throw strayTextError(input, cell as string, 0);
  return parsed;
}
