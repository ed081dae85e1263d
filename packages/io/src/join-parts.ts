// Joins a column's rows from parts that have types of their own, and may have been written differently.
import { quote, TildemlError, withArticle } from "@tildeml/core";
import {
  arrayType,
  attachListText,
  type Column,
  concatColumns,
  convertColumn,
  innermostItems,
  isAllMissing,
  isArrayType,
  isDateOrTimestamp,
  isNumeric,
  itemType,
  listTextOf,
  missingColumn,
  type TypeName,
  typeName,
} from "@tildeml/frame";
import { invalidFile } from "./files";

/** What a part holds of a column. */
export interface Piece {
  readonly path: string;
  readonly column: Column;
  /** What its numbers count, if it is a duration. */
  readonly unit?: string;
  /** If it was read from lists, their type as arrays. Its vectors become such arrays again unless all parts agree. */
  readonly listType?: TypeName;
  /** Whether the reader can read it again as text, should its type not fit the others. */
  readonly mayBeText?: boolean;
}

/** Parts may differ in the width of a number, or in having a time of day. So may the items of their arrays. */
function widerType(a: TypeName, b: TypeName): TypeName | undefined {
  if (a === b) return a;
  if (isNumeric(a) && isNumeric(b)) return a === "double" || b === "double" ? "double" : "long";
  if (isDateOrTimestamp(a) && isDateOrTimestamp(b)) return "timestamp";
  const items = isArrayType(a) && isArrayType(b) && widerType(itemType(a), itemType(b));
  return items ? arrayType(items) : undefined;
}

/** Vectors stay vectors if all parts have them, and if those that were lists are equally long. */
function ownTypes(pieces: readonly Piece[]): TypeName[] {
  const widths = new Set(pieces.map(({ column }) => (column.type === "vector" ? column.block.width : undefined)));
  const keepsVectors = pieces.every(({ listType }) => !listType) || (widths.size === 1 && !widths.has(undefined));
  return pieces.map(({ column, listType = "array<double>" }) =>
    column.type === "vector" && !keepsVectors ? listType : typeName(column),
  );
}

/** Writers give any type to the items of arrays that have none. */
const lacksItems = ({ column }: Piece): boolean => column.type === "array" && isAllMissing(innermostItems(column));

function sharedType(name: string, all: readonly Piece[]): TypeName {
  const allTypes = ownTypes(all);
  const counted = allTypes.every(isArrayType) ? all.filter((piece) => !lacksItems(piece)) : all;
  const pieces = counted.length > 0 ? counted : [all.find(({ column }) => !innermostItems(column).guessed) ?? all[0]];
  const typeOfPiece = new Map(all.map((piece, i) => [piece, allTypes[i]]));
  const types = pieces.map((piece) => typeOfPiece.get(piece) as TypeName);
  const [type] = types;
  const other = types.findIndex((one) => !widerType(type, one));
  if (other < 0) return types.reduce((wider, one) => widerType(wider, one) as TypeName);
  if (pieces.every(({ column }) => column.type === "string" || listTextOf(column))) return "string";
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
  wanted?: TypeName,
): { column: Column; deciding: readonly P[] } {
  const deciding = decidingPieces(parts.flatMap(({ piece }) => piece ?? []));
  const type = wanted ?? sharedType(name, deciding);
  checkUnits(name, deciding);
  const isDeciding = new Set(deciding);
  let end = 0;
  const columns = parts.map(({ rows, piece }) => {
    end += rows;
    if (!piece || !isDeciding.has(piece)) return missingColumn(type, rows);
    const text = piece.column.type === "vector" ? "fromItems" : listTextOf(piece.column);
    return attachListText(convertColumn(name, piece.column, type, end - rows), wanted ? undefined : text);
  });
  const column = concatColumns(columns);
  const { rowNames, guessed } = deciding[0].column;
  if (rowNames) return { column: { ...column, rowNames }, deciding };
  return { column: guessed && !wanted ? { ...column, guessed } : column, deciding };
}
