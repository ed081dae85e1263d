// Describes splits on sets of levels in words.
import { formatCount } from "@tildeml/core";
import { type Encoder, type FactorVariable, levelCount, levelName, type Term } from "@tildeml/formula";
import { type Forest, goesLeft } from "@tildeml/trees";

/** Limits a condition's length. Names and levels are shortened separately: cutting the whole text could lose a "not". */
export interface ConditionFormat {
  formatName(text: string): string;
  readonly maxLevels: number;
}

/** `factor(cyl)` and `relevel(cyl, …)` have the values of `cyl`. */
export const factorName = ({ expr, name }: FactorVariable): string => (expr.kind === "column" ? expr.name : name);

export function levelText(variable: FactorVariable, level: number, formatName: ConditionFormat["formatName"]): string {
  return level === variable.levels.length ? "missing or unseen" : formatName(levelName(variable, level)) || '""';
}

/** `a, b or c`, or `a, b or 7 others`. Levels come commonest first. */
function listLevels(
  variable: FactorVariable,
  levels: readonly number[],
  { formatName, maxLevels }: ConditionFormat,
): string {
  const unknown = levels.at(-1) === variable.levels.length ? ["missing", "unseen"] : [];
  const known = unknown.length > 0 ? levels.slice(0, -1) : levels;
  const shown = known.length > maxLevels ? known.slice(0, maxLevels - 1) : known;
  const others = shown.length < known.length ? [`${formatCount(known.length - shown.length)} others`] : [];
  const words = [...shown.map((level) => levelText(variable, level, formatName)), ...others, ...unknown];
  return words.length < 2 ? (words[0] ?? "no level") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

/** Lists the levels that go to each side of a split, leaving out those that earlier splits sent elsewhere. */
export function setTexts(
  forest: Forest,
  node: number,
  encoder: Encoder,
  term: Term,
  wording: ConditionFormat,
): [left: string, right: string] {
  const variable = encoder.variables[term.variables[0]] as FactorVariable;
  let levels = Array.from({ length: levelCount(variable, encoder.handleInvalid) }, (_, level) => level);
  const levelsSent = (split: number, left: boolean): number[] =>
    levels.filter((level) => goesLeft(forest, split, term.ranks?.[level] ?? level) === left);
  for (let ancestor = forest.treeStarts.findLast((root) => root <= node) as number; ancestor !== node; ) {
    const isLeft = node < forest.right[ancestor];
    if (forest.feature[ancestor] === forest.feature[node]) levels = levelsSent(ancestor, isLeft);
    ancestor = isLeft ? ancestor + 1 : forest.right[ancestor];
  }
  const name = wording.formatName(factorName(variable));
  const describe = (left: boolean): string => `${name} is ${listLevels(variable, levelsSent(node, left), wording)}`;
  return [describe(true), describe(false)];
}
