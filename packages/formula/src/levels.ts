import { compareText } from "@tildeml/core";
import { type Cell, type Column, cellAt, columnFromCells, DECIMAL, parseInstant, writtenAs } from "@tildeml/frame";
import { type FactorVariable, type HandleInvalid, keepsLevels, type LevelOrder, UNKNOWN_LEVEL } from "./encoder";
import { distinctCodes } from "./training-data";

export const MISSING = -1;
export const UNSEEN = -2;

/** Puts counted levels in Spark's order. Equal counts go by their text. */
export function orderLevels(counts: ReadonlyMap<string, number>, order: LevelOrder): string[] {
  const levels = [...counts].sort(([a, countA], [b, countB]) => {
    if (order === "frequencyDesc") return countB - countA || compareText(a, b);
    if (order === "frequencyAsc") return countA - countB || compareText(a, b);
    return order === "alphabetAsc" ? compareText(a, b) : compareText(b, a);
  });
  return levels.map(([level]) => level);
}

/** The boolean, number or time that a reader would make of the text, or else the text without padding. */
export function spelledValue(written: string): Cell {
  const text = written.trim();
  if (DECIMAL.test(text)) return Number(text);
  if (/^(true|false)$|^[tf]$/i.test(text)) return /^t/i.test(text);
  const time = parseInstant(text);
  return Number.isNaN(time) ? text : new Date(Math.floor(time));
}

/** A key of a Map, on which two Dates of one time agree. Trimmed text never starts with a space. */
function keyOf(cell: Cell): unknown {
  if (typeof cell === "bigint") return Number.isSafeInteger(Number(cell)) ? Number(cell) : cell;
  return typeof cell === "object" ? ` ${Number(cell)}` : cell;
}

const levelsByValue = new WeakMap<FactorVariable, Map<unknown, string[]>>();

/** The levels that a reader would not tell from this value: `"3.1"` and `"3.10"`, `"True"` and `"TRUE"`. */
export function levelsAlike(variable: FactorVariable, cell: Cell): readonly string[] {
  let byValue = levelsByValue.get(variable);
  if (!byValue) {
    byValue = new Map();
    for (const level of variable.levels) {
      const key = keyOf(spelledValue(level));
      const alike = byValue.get(key) ?? [];
      alike.push(level);
      byValue.set(key, alike);
    }
    levelsByValue.set(variable, byValue);
  }
  return byValue.get(keyOf(typeof cell === "string" ? spelledValue(cell) : cell)) ?? [];
}

const finders = new WeakMap<FactorVariable, (cell: Cell) => number>();

/**
 * Finds a value's index, or `UNSEEN`. What is not text matches by value, since the same column may come as `5` from
 * one file and as `5.0` from another; if several levels spell one value, only the plain spelling matches.
 */
export function levelFinder(variable: FactorVariable): (cell: Cell) => number {
  const known = finders.get(variable);
  if (known) return known;
  const byText = new Map(variable.levels.map((level, index) => [level, index]));
  const find = (cell: Cell): number => {
    if (typeof cell === "string") return byText.get(cell) ?? UNSEEN;
    const plain = typeof cell === "object" ? undefined : byText.get(String(cell));
    if (plain !== undefined) return plain;
    const alike = levelsAlike(variable, cell);
    return alike.length === 1 ? (byText.get(alike[0]) as number) : UNSEEN;
  };
  finders.set(variable, find);
  return find;
}

/** Each row's level index, or `MISSING` or `UNSEEN`. A cell that a file wrote just as a level is that level. */
export function indexLevels(variable: FactorVariable, column: Column): Int32Array {
  const find = levelFinder(variable);
  const { codes, examples } = distinctCodes(column);
  const lookup = Int32Array.from([-1, ...examples], (row) => (row < 0 ? MISSING : find(cellAt(column, row))));
  const indexes = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) indexes[row] = lookup[codes[row] + 1];
  const written = variable.type === "string" ? writtenAs(column)?.text : undefined;
  return written ? indexLevels(variable, written).map((index, row) => (index < 0 ? indexes[row] : index)) : indexes;
}

/** The levels as a column of their original type. `__unknown` is no number or boolean, so there it is missing. */
export function levelColumn({ name, type, levels }: FactorVariable, handleInvalid: HandleInvalid): Column {
  const read = (level: string): Cell =>
    type === "boolean" ? level === "true" : type === "double" ? Number(level) : level;
  const unknown = !keepsLevels(handleInvalid) ? [] : [type === "string" ? UNKNOWN_LEVEL : null];
  return columnFromCells(name, [...levels.map(read), ...unknown], type);
}
