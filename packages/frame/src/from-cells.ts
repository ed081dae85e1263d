import { types } from "node:util";
import { type Block, isList, takeIndexes, withArticle } from "@tildeml/core";
import { arrayColumn, rowsOfItems } from "./arrays/build";
import { areVectors, unpackLists } from "./arrays/from-cells";
import {
  AS_NUMBER,
  asLong,
  asText,
  badCell,
  cellDoesNotFit,
  checkedTypeOfCell,
  hasListText,
  isMissingCell,
  type RowNumbers,
  readVector,
} from "./cells";
import { type Column, type ColumnType, Dictionary, type StringColumn, untypedNulls, type VectorColumn } from "./column";
import { attachListText } from "./source-text";
import { isArrayType, itemType, type TypeName } from "./type-names";

export { isList } from "@tildeml/core";
export { DECIMAL, isMissingCell, readVector, type SparseVector, typeOfCell } from "./cells";

const kindOf = (type: ColumnType): string => withArticle(type === "vector" ? "list" : type);

/** The type that all values have, if there are any. Any list counts as a vector here. */
function inferType(name: string, cells: ArrayLike<unknown>, rows?: RowNumbers): ColumnType | undefined {
  let type: ColumnType | undefined;
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (isMissingCell(cell)) continue;
    const row = rows ? rows[i] : i;
    const own = checkedTypeOfCell(name, row, cell);
    if (type === undefined || (type === "double" && own === "long")) type = own;
    else if (own !== type && !(type === "long" && own === "double")) {
      const earlier = rows ? "items are" : "rows hold";
      throw badCell(name, row, cell, `is ${kindOf(own)}, but earlier ${earlier} ${kindOf(type)}.`);
    }
  }
  return type;
}

/** Builds a column from JS values. Given a `type`, it converts only what loses nothing and refuses the rest. */
export function columnFromCells(name: string, cells: ArrayLike<unknown>, type?: TypeName, copy = true): Column {
  const typedNumbers = types.isTypedArray(cells) && !types.isBigInt64Array(cells) && !types.isBigUint64Array(cells);
  if (typedNumbers && (type ?? "double") === "double") {
    // A view of its own keeps what is remembered about these numbers from outliving this column.
    const values =
      !copy && types.isFloat64Array(cells) ? cells.subarray() : new Float64Array(cells as ArrayLike<number>);
    return { type: "double", values };
  }
  if (!type && areListsWithText(cells)) {
    const text = buildFromCells(name, cells, "string") as StringColumn;
    return attachListText(arraysFromCells(name, cells, undefined), text);
  }
  return buildFromCells(name, cells, type);
}

function areListsWithText(cells: ArrayLike<unknown>): boolean {
  const { every, some } = Array.prototype;
  return every.call(cells, (cell) => hasListText(cell) || isMissingCell(cell)) && some.call(cells, hasListText);
}

/** `rows` is given if the cells are the items of arrays. */
function buildFromCells(name: string, cells: ArrayLike<unknown>, type?: TypeName, rows?: RowNumbers): Column {
  const chosen = type ?? inferType(name, cells, rows);
  if (!chosen) return untypedNulls(cells.length);
  if (isArrayType(chosen)) return arraysFromCells(name, cells, itemType(chosen), rows);
  if (chosen === "vector") {
    const isVector = type !== undefined || (!rows && areVectors(cells));
    return isVector ? vectorColumn(name, cells, rows) : arraysFromCells(name, cells, undefined, rows);
  }
  const refuse = (row: number): never => {
    throw cellDoesNotFit(name, rows?.[row] ?? row, cells[row], chosen);
  };
  if (chosen === "string") {
    const codes = new Int32Array(cells.length);
    const dictionary = new Dictionary();
    for (let row = 0; row < codes.length; row++) {
      codes[row] = isMissingCell(cells[row]) ? -1 : dictionary.code(asText(cells[row]) ?? refuse(row));
    }
    return { type: chosen, codes, dictionary: dictionary.entries };
  }
  if (chosen === "long") {
    const values = new BigInt64Array(cells.length);
    const missing = new Uint8Array(cells.length);
    for (let row = 0; row < values.length; row++) {
      if (isMissingCell(cells[row])) missing[row] = 1;
      else values[row] = asLong(cells[row]) ?? refuse(row);
    }
    return { type: chosen, values, missing };
  }
  const values = new Float64Array(cells.length);
  const convert = AS_NUMBER[chosen];
  for (let row = 0; row < values.length; row++) {
    values[row] = isMissingCell(cells[row]) ? NaN : (convert(cells[row]) ?? refuse(row));
  }
  return { type: chosen, values };
}

function arraysFromCells(name: string, cells: ArrayLike<unknown>, type?: TypeName, rows?: RowNumbers): Column {
  const { offsets, items, missing } = unpackLists(name, cells, rows);
  const owners = rowsOfItems(offsets);
  const itemRows = rows ? takeIndexes(rows, owners) : owners;
  return arrayColumn(offsets, buildFromCells(name, items, type, itemRows), missing);
}

function vectorColumn(name: string, cells: ArrayLike<unknown>, owners?: RowNumbers): VectorColumn {
  const rows = cells.length;
  const missing = new Uint8Array(rows);
  const offsets = new Int32Array(rows + 1);
  let width = -1;
  let stored = 0;
  let anySparse = false;
  const count = (): number => stored++;
  for (let row = 0; row < rows; row++) {
    if (isMissingCell(cells[row])) missing[row] = 1;
    else {
      const size = readVector(name, owners?.[row] ?? row, cells[row], count);
      if (width >= 0 && size !== width) {
        throw badCell(
          name,
          owners?.[row] ?? row,
          cells[row],
          `has ${size} entries, but earlier vectors have ${width}.`,
        );
      }
      width = size;
      anySparse ||= !isList(cells[row]);
    }
    offsets[row + 1] = stored;
  }
  const indices = new Int32Array(stored);
  const values = new Float64Array(stored);
  let filled = 0;
  const put = (index: number, value: number): void => {
    indices[filled] = index;
    values[filled++] = value;
  };
  for (let row = 0; row < rows; row++) if (!missing[row]) readVector(name, row, cells[row], put);
  width = Math.max(width, 0);
  const dense = !anySparse && stored === rows * width;
  const block: Block = dense ? { kind: "dense", width, values } : { kind: "sparse", width, offsets, indices, values };
  return { type: "vector", missing, block };
}
