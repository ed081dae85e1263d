// Joins a column's rows from parts that have types of their own, and may have been written differently.
import { quote, TildemlError, withArticle } from "@tildeml/core";
import {
  type Column,
  type ColumnType,
  concatColumns,
  convertColumn,
  isAllMissing,
  isDateOrTimestamp,
  isNumeric,
  missingColumn,
  notArrayType,
} from "@tildeml/frame";
import { invalidFile } from "./files";

/** What a part holds of a column. */
export interface Piece {
  readonly path: string;
  readonly column: Column;
  /** What its numbers count, if it is a duration. */
  readonly unit?: string;
  /** Whether the reader can read it again as text, should its type not fit the others. */
  readonly mayBeText?: boolean;
}

/** Parts may differ in the width of a number, or in having a time of day. */
function sharedType(name: string, pieces: readonly Piece[]): ColumnType {
  const types = pieces.map(({ column }) => notArrayType(column.type, "A folder of files"));
  const [type] = types;
  if (types.every((other) => other === type)) return type;
  if (types.every(isNumeric)) return types.includes("double") ? "double" : "long";
  if (types.every(isDateOrTimestamp)) return "timestamp";
  const fitsFirst = [isNumeric, isDateOrTimestamp].find((isKind) => isKind(type)) ?? ((one: string) => one === type);
  const other = types.findIndex((one) => !fitsFirst(one));
  const fault = `column ${quote(name)} is ${withArticle(types[other])}, but in ${pieces[0].path} ${withArticle(type)}.`;
  if (pieces.every(({ mayBeText }) => mayBeText)) throw new TildemlError("TYPE_MISMATCH", fault);
  throw invalidFile(pieces[other].path, `${fault} Set its type in the schema option.`);
}

function checkUnits(name: string, pieces: readonly Piece[]): void {
  const [first, ...others] = pieces.filter(({ unit }) => unit);
  const other = others.find(({ unit }) => unit !== first.unit);
  if (!other) return;
  const fault = `column ${quote(name)} counts ${other.unit}, but in ${first.path} ${first.unit}.`;
  throw invalidFile(other.path, `${fault} Read these parts apart.`);
}

/** The pieces whose types count. Writers give any type to a column without a value. */
function decidingPieces<P extends Piece>(pieces: readonly P[]): readonly P[] {
  const filled = pieces.length === 1 ? pieces : pieces.filter(({ column }) => !isAllMissing(column));
  return filled.length > 0 ? filled : [pieces.find(({ column }) => !column.guessed) ?? pieces[0]];
}

/** The whole column, and the pieces that gave it its type. At least one part has a piece, and all are used up. */
export function joinPieces<P extends Piece>(
  name: string,
  parts: readonly { readonly rows: number; readonly piece?: P }[],
  wanted?: ColumnType,
): { column: Column; deciding: readonly P[] } {
  const deciding = decidingPieces(parts.flatMap(({ piece }) => piece ?? []));
  const type = wanted ?? sharedType(name, deciding);
  checkUnits(name, deciding);
  const isDeciding = new Set(deciding);
  let end = 0;
  const columns = parts.map(({ rows, piece }) => {
    end += rows;
    if (!piece || !isDeciding.has(piece)) return missingColumn(type, rows);
    return convertColumn(name, piece.column, type, end - rows);
  });
  const column = concatColumns(columns);
  const { rowNames, guessed } = deciding[0].column;
  if (rowNames) return { column: { ...column, rowNames }, deciding };
  return { column: guessed && !wanted ? { ...column, guessed } : column, deciding };
}
