// The common types go straight from their buffers into columns. The result is what `arrowToTable` would give.
import { arrowTime, type Column, type ColumnType, concatColumns, missingColumn, takeRows } from "@tildeml/frame";
import type { DataType } from "@uwdata/flechette";
import { flechette } from "../arrow";
import type { StoredArray } from "./arrays";
import { isValid } from "./checks";
import { type ArrayLoader, type Decodable, decodable } from "./loader";
import { TextColumnBuilder } from "./texts";

/** The first `rows` values of an array. */
export interface Piece {
  readonly array: StoredArray;
  readonly rows: number;
}

/** The type of column that is read directly from this type, if any is. */
export function directType(type: DataType): ColumnType | undefined {
  const { Type } = flechette();
  switch (type.typeId) {
    case Type.Float:
      return "double";
    case Type.Int:
      if (type.bitWidth < 64) return "integer";
      return type.signed ? "long" : undefined;
    case Type.Bool:
      return "boolean";
    case Type.Date:
      return "date";
    case Type.Timestamp:
      return "timestamp";
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return "string";
    case Type.Dictionary:
      return directType(type.dictionary);
    default:
      return undefined;
  }
}

export const rowsOf = (pieces: readonly Piece[]): number => pieces.reduce((sum, { rows }) => sum + rows, 0);

/** Loads one piece at a time, and says at which row it starts. */
async function forEachPiece(
  loader: ArrayLoader,
  pieces: readonly Piece[],
  use: (array: Decodable, start: number) => void,
): Promise<void> {
  let start = 0;
  for (const { array, rows } of pieces) {
    use(await loader.load(array, rows), start);
    start += rows;
  }
}

function copyNumbers(array: Decodable, into: Float64Array): void {
  const { Type, Precision } = flechette();
  const { type, length } = array;
  if (type.typeId === Type.Int || (type.typeId === Type.Float && type.precision !== Precision.HALF)) {
    into.set((array.values as Float64Array).subarray(0, length));
    if (array.nullCount > 0) for (let row = 0; row < length; row++) if (!isValid(array, row)) into[row] = NaN;
  } else if (type.typeId === Type.Timestamp) {
    const counts = array.values as BigInt64Array;
    for (let row = 0; row < length; row++) into[row] = isValid(array, row) ? arrowTime(counts[row], type.unit) : NaN;
  } else {
    const batch = decodable(array);
    for (let row = 0; row < length; row++) into[row] = Number(batch.at(row) ?? NaN);
  }
}

async function longColumn(loader: ArrayLoader, pieces: readonly Piece[]): Promise<Column> {
  const values = new BigInt64Array(rowsOf(pieces));
  const missing = new Uint8Array(values.length);
  await forEachPiece(loader, pieces, (array, start) => {
    values.set((array.values as BigInt64Array).subarray(0, array.length), start);
    for (let row = 0; array.nullCount > 0 && row < array.length; row++) {
      if (isValid(array, row)) continue;
      missing[start + row] = 1;
      values[start + row] = 0n;
    }
  });
  return { type: "long", values, missing };
}

/** A stream may replace a dictionary, so the pieces are taken in runs that share one. */
async function codedColumn(loader: ArrayLoader, pieces: readonly Piece[], entryType: DataType): Promise<Column> {
  const runs = new Map<StoredArray["dictionary"], Piece[]>();
  for (const piece of pieces) {
    const run = runs.get(piece.array.dictionary) ?? [];
    run.push(piece);
    runs.set(piece.array.dictionary, run);
  }
  const columns: Column[] = [];
  for (const [dictionary = [], run] of runs) {
    const codes = new Int32Array(rowsOf(run));
    await forEachPiece(loader, run, (array, start) => {
      for (let row = 0; row < array.length; row++)
        codes[start + row] = isValid(array, row) ? Number(array.values[row]) : -1;
    });
    const entries = dictionary.filter(({ length }) => length > 0).map((array) => ({ array, rows: array.length }));
    columns.push(takeRows(await directColumn(loader, entries, entryType), codes));
  }
  return concatColumns(columns);
}

/** `stored` must have a {@link directType}. */
export async function directColumn(loader: ArrayLoader, pieces: readonly Piece[], stored: DataType): Promise<Column> {
  const type = directType(stored) as Exclude<ColumnType, "vector">;
  if (pieces.length === 0) return missingColumn(type, 0);
  if (stored.typeId === flechette().Type.Dictionary) return codedColumn(loader, pieces, stored.dictionary);
  if (type === "long") return longColumn(loader, pieces);
  if (type === "string") {
    const builder = new TextColumnBuilder();
    await forEachPiece(loader, pieces, (array) => builder.add(array));
    return builder.finish();
  }
  const values = new Float64Array(rowsOf(pieces));
  await forEachPiece(loader, pieces, (array, start) => copyNumbers(array, values.subarray(start)));
  return { type, values };
}
