import { types } from "node:util";
import { type Block, isList, withArticle } from "@tildeml/core";
import { arrayColumn, offsetsOf } from "./arrays/build";
import {
  AS_NUMBER,
  asLong,
  asText,
  badCell,
  cellDoesNotFit,
  checkedTypeOfCell,
  isMissingCell,
  readVector,
} from "./cells";
import { type Column, type ColumnType, Dictionary, missingColumn, type VectorColumn } from "./column";
import { isArrayType, itemType, type TypeName } from "./type-names";

export { isList } from "@tildeml/core";
export { DECIMAL, isMissingCell, readVector, type SparseVector, typeOfCell } from "./cells";

/** The type that all values have, if there are any. */
function inferType(name: string, cells: ArrayLike<unknown>): ColumnType | undefined {
  let type: ColumnType | undefined;
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (isMissingCell(cell)) continue;
    const own = checkedTypeOfCell(name, row, cell);
    if (type === undefined || (type === "double" && own === "long")) type = own;
    else if (own !== type && !(type === "long" && own === "double")) {
      throw badCell(name, row, cell, `is ${withArticle(own)}, but earlier rows hold ${withArticle(type)}.`);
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
  const chosen = type ?? inferType(name, cells);
  if (!chosen) return { ...missingColumn("double", cells.length), guessed: true };
  if (isArrayType(chosen)) return arraysFromCells(name, cells, itemType(chosen));
  if (chosen === "vector") return vectorColumn(name, cells);
  const refuse = (row: number): never => {
    throw cellDoesNotFit(name, row, cells[row], chosen);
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

function arraysFromCells(name: string, cells: ArrayLike<unknown>, type: TypeName): Column {
  const missing = new Uint8Array(cells.length);
  const offsets = offsetsOf(cells.length, (row) => {
    const cell = cells[row];
    if (isList(cell)) return cell.length;
    if (!isMissingCell(cell)) throw badCell(name, row, cell, "is not an array.");
    missing[row] = 1;
    return 0;
  });
  const items = Array.from(cells).flatMap((cell) => (isList(cell) ? Array.from(cell) : []));
  return arrayColumn(offsets, columnFromCells(name, items, type), missing);
}

function vectorColumn(name: string, cells: ArrayLike<unknown>): VectorColumn {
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
      const size = readVector(name, row, cells[row], count);
      if (width >= 0 && size !== width) {
        throw badCell(name, row, cells[row], `has ${size} entries, but earlier vectors have ${width}.`);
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
