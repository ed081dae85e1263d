// The rules of levels.ts, applied to whole columns.
import { type Column, cellAt, columnFromCells, sourceTextOf } from "@tildeml/frame";
import { distinctCodes } from "./distinct-codes";
import type { FactorVariable, HandleInvalid } from "./encoder";
import { levelCells, levelFinder, MISSING } from "./levels";

/** Each row's level index, or `MISSING` or `UNSEEN`. Where the file's own text is a level, that level wins. */
export function indexLevels(variable: FactorVariable, column: Column): Int32Array {
  const find = levelFinder(variable);
  const { codes, examples } = distinctCodes(column);
  const lookup = Int32Array.from([-1, ...examples], (row) => (row < 0 ? MISSING : find(cellAt(column, row))));
  const indexes = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) indexes[row] = lookup[codes[row] + 1];
  const written = variable.type === "string" ? sourceTextOf(column)?.text : undefined;
  return written ? indexLevels(variable, written).map((index, row) => (index < 0 ? indexes[row] : index)) : indexes;
}

/** The levels as a column of their original type. */
export function levelColumn(variable: FactorVariable, handleInvalid: HandleInvalid): Column {
  return columnFromCells(variable.name, levelCells(variable, handleInvalid), variable.type);
}
