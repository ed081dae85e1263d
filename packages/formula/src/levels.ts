import { compareText } from "@tildeml/core";
import { type Cell, DECIMAL, parseInstant, typedCell } from "@tildeml/frame";
import { type FactorVariable, type HandleInvalid, keepsLevels, type LevelOrder, UNKNOWN_LEVEL } from "./encoder";

/** What a lookup gives in place of a level's index. */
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
export function parseCellText(written: string): Cell {
  const text = written.trim();
  if (DECIMAL.test(text)) return Number(text);
  if (/^(true|false)$|^[tf]$/i.test(text)) return /^t/i.test(text);
  const time = parseInstant(text);
  return Number.isNaN(time) ? text : new Date(Math.floor(time));
}

/** A Map key that is the same for equal values. A Date's starts with a space, so no trimmed text can clash with it. */
function keyOf(cell: Cell): unknown {
  if (typeof cell === "bigint") return Number.isSafeInteger(Number(cell)) ? Number(cell) : cell;
  return typeof cell === "object" ? ` ${Number(cell)}` : cell;
}

const levelsByValue = new WeakMap<FactorVariable, Map<unknown, string[]>>();

/** The levels that a file reader would turn into this value: both `"3.1"` and `"3.10"` for 3.1. */
export function levelsWithValue(variable: FactorVariable, cell: Cell): readonly string[] {
  let byValue = levelsByValue.get(variable);
  if (!byValue) {
    byValue = new Map();
    for (const level of variable.levels) {
      const key = keyOf(parseCellText(level));
      const same = byValue.get(key) ?? [];
      same.push(level);
      byValue.set(key, same);
    }
    levelsByValue.set(variable, byValue);
  }
  return byValue.get(keyOf(typeof cell === "string" ? parseCellText(cell) : cell)) ?? [];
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
    const matches = levelsWithValue(variable, cell);
    return matches.length === 1 ? (byText.get(matches[0]) as number) : UNSEEN;
  };
  finders.set(variable, find);
  return find;
}

/** The levels, ready to be given their original type. `__unknown` is no number or boolean, so there it is missing. */
export function levelCells({ type, levels }: FactorVariable, handleInvalid: HandleInvalid): Cell[] {
  const cells = levels.map((level): Cell => {
    if (type === "boolean") return level === "true";
    return type === "double" ? Number(level) : level;
  });
  if (keepsLevels(handleInvalid)) cells.push(type === "string" ? UNKNOWN_LEVEL : null);
  return cells;
}

/** The levels as values of their original type, in index order. A level that is not of that type is refused. */
export function levelValues(variable: FactorVariable, handleInvalid: HandleInvalid): Cell[] {
  return levelCells(variable, handleInvalid).map((cell, row) => typedCell(variable.name, row, cell, variable.type));
}
