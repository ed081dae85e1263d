// A file reader picks types and trims text for each file by itself, so a level may come back in another spelling than
// in training. These word the warnings about one such value. A "problem" finishes the sentence "Column x …".
import { quote, quoteList, type Warning, withArticle } from "@tildeml/core";
import type { Cell, ColumnType } from "@tildeml/frame";
import type { FactorVariable } from "./encoder";
import { levelFinder, levelsWithValue, UNSEEN } from "./levels";

export function spellingWarning(name: string, problem: string): Warning {
  return { code: "LEVEL_RESPELT", message: `Column ${quote(name)} ${problem}` };
}

export function readAsTextAdvice(name: string): string {
  return `To keep its spelling, read it with schema: { ${quote(name)}: "string" }.`;
}

/** As in Spark, text matches only its own spelling, so " a" stays unseen beside "a", and "TRUE" beside "True". */
export function textProblem(variable: FactorVariable, text: string): string | undefined {
  if (levelFinder(variable)(text) !== UNSEEN) return undefined;
  const similar = levelsWithValue(variable, text);
  if (similar.length === 0) return undefined;
  const advice = similar[0].trim() === similar[0] ? "" : " readCsv keeps spaces with trim: false.";
  return `has ${quote(text)}, which counts as unseen, though the fit saw ${quoteList(similar)}. If they are one level, spell them alike.${advice}`;
}

/** Whether values that are not text are of the kind that the levels were made from, so that no spelling is involved. */
export function hasTypeOfLevels(variable: FactorVariable, type: ColumnType): boolean {
  return variable.type !== "string" && (variable.type === "boolean") === (type === "boolean");
}

/** For a number, boolean or time that is looked up among levels of another type, and whose spelling is lost. */
export function valueProblem(variable: FactorVariable, cell: Cell, name: string): string | undefined {
  const similar = levelsWithValue(variable, cell);
  if (similar.length > 1) {
    return `has ${quote(cell)}, which may be any of the levels ${quoteList(similar)}. ${readAsTextAdvice(name)}`;
  }
  if (levelFinder(variable)(cell) !== UNSEEN) return undefined;
  const advice = variable.type === "string" ? readAsTextAdvice(name) : "Cast it first.";
  const kind = variable.type === "string" ? "text" : withArticle(variable.type);
  return `was ${kind} in the fit, but now has ${quote(cell)}, which is none of its levels. A reader may have changed its spelling. ${advice}`;
}
