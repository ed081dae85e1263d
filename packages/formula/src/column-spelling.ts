// Searches a column for the problems that spelling.ts describes, and for those that only a file's own text reveals.
import { quote, type Warning } from "@tildeml/core";
import {
  type Cell,
  type Column,
  cellAt,
  isNumeric,
  missingMask,
  type StringColumn,
  sourceTextOf,
} from "@tildeml/frame";
import { distinctCodes } from "./distinct-codes";
import type { FactorVariable } from "./encoder";
import { levelFinder, levelsWithValue, UNSEEN } from "./levels";
import { hasTypeOfLevels, readAsTextAdvice, spellingWarning, textProblem, valueProblem } from "./spelling";

/** A level such as "NA", which a reader takes for a missing value. */
function levelReadAsMissing(variable: FactorVariable, column: Column, name: string): string | undefined {
  const level = sourceTextOf(column)?.gaps.find((gap) => levelFinder(variable)(gap) !== UNSEEN);
  if (level === undefined || !missingMask(column).includes(1)) return undefined;
  const remedy = level === "" ? `use fillna({ ${quote(name)}: "" })` : 'read the file with nullValue: ""';
  const typed = column.type === "string" ? "" : ` ${readAsTextAdvice(name)}`;
  return `has the level ${quote(level)} in the fit, but the reader took that for a missing value. If the level is meant, ${remedy}.${typed}`;
}

function firstTextProblem(variable: FactorVariable, { codes, dictionary }: StringColumn): string | undefined {
  const problems = dictionary.map((text) => textProblem(variable, text));
  const code = problems.some(Boolean) ? codes.find((one) => problems[one] !== undefined) : undefined;
  return code === undefined ? undefined : problems[code];
}

/** With the file's own text at hand, only a cell whose text is no level can be a problem. */
function writtenTextProblem(
  variable: FactorVariable,
  column: Column,
  written: StringColumn,
  name: string,
): string | undefined {
  const find = levelFinder(variable);
  for (const row of distinctCodes(written).examples) {
    const text = row < 0 ? null : cellAt(written, row);
    const cell = text === null ? null : cellAt(column, row);
    if (cell === null || find(text) !== UNSEEN) continue;
    const index = find(cell);
    if (index === UNSEEN && levelsWithValue(variable, cell).length > 0) return valueProblem(variable, cell, name);
    if (index === UNSEEN || typeof cell !== "number") continue;
    const taken = `has ${quote(text)}, which was taken for the level ${quote(variable.levels[index])}, the same number.`;
    return `${taken} ${readAsTextAdvice(name)}`;
  }
  return undefined;
}

/** `factor(release)` on a column that was read as numbers makes one level of 3.1 and 3.10. */
function mergedLevelsProblem(column: Column, name: string): string | undefined {
  const written = isNumeric(column.type) ? sourceTextOf(column)?.text : undefined;
  if (!written) return undefined;
  const spellings = new Map<Cell, Cell>();
  for (const row of distinctCodes(written).examples) {
    const value = row < 0 ? null : cellAt(column, row);
    if (value === null) continue;
    const text = cellAt(written, row);
    if (spellings.has(value)) {
      return `has ${quote(spellings.get(value))} and ${quote(text)}, which were read as one number, and so are one level. ${readAsTextAdvice(name)}`;
    }
    spellings.set(value, text);
  }
  return undefined;
}

function firstValueProblem(variable: FactorVariable, column: Column, name: string): string | undefined {
  if (column.type === "string") return firstTextProblem(variable, column);
  if (column.type !== "array" && hasTypeOfLevels(variable, column.type)) {
    return mergedLevelsProblem(column, name);
  }
  const written = variable.type === "string" ? sourceTextOf(column)?.text : undefined;
  if (written) return writtenTextProblem(variable, column, written, name);
  for (const row of distinctCodes(column).examples) {
    const problem = valueProblem(variable, cellAt(column, row), name);
    if (problem) return problem;
  }
  return undefined;
}

/** The warnings from looking the column `name` up among a variable's levels. */
export function spellingWarnings(variable: FactorVariable, column: Column, name: string): Warning[] {
  if (column.isPlaceholder) return [];
  return [levelReadAsMissing(variable, column, name), firstValueProblem(variable, column, name)]
    .filter((problem) => problem !== undefined)
    .map((problem) => spellingWarning(name, problem));
}
