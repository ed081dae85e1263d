// The words for splits on sets of levels.
import { formatCount } from "@tildeml/core";
import { type Encoder, type FactorVariable, levelCount, levelName, type Term } from "@tildeml/formula";
import { type Forest, goesLeft } from "@tildeml/trees";

/** How long a condition may be. Names and levels are shortened one by one, since cutting it whole could lose a "not". */
export interface Wording {
  spell(text: string): string;
  readonly maxLevels: number;
}

/** `factor(cyl)` and `relevel(cyl, …)` have the values of `cyl`. */
export const factorName = ({ expr, name }: FactorVariable): string => (expr.kind === "column" ? expr.name : name);

export function levelText(variable: FactorVariable, level: number, spell: Wording["spell"]): string {
  return level === variable.levels.length ? "missing or unseen" : spell(levelName(variable, level)) || '""';
}

/** `a, b or c`, or `a, b or 7 others`. Levels come commonest first. */
function listLevels(variable: FactorVariable, levels: readonly number[], { spell, maxLevels }: Wording): string {
  const unknown = levels.at(-1) === variable.levels.length ? ["missing", "unseen"] : [];
  const known = unknown.length > 0 ? levels.slice(0, -1) : levels;
  const shown = known.length > maxLevels ? known.slice(0, maxLevels - 1) : known;
  const others = shown.length < known.length ? [`${formatCount(known.length - shown.length)} others`] : [];
  const words = [...shown.map((level) => levelText(variable, level, spell)), ...others, ...unknown];
  return words.length < 2 ? (words[0] ?? "no level") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

/** The levels that each side of a split on an indexed term gets, of those that the splits above let through. */
export function setTexts(
  forest: Forest,
  node: number,
  encoder: Encoder,
  term: Term,
  wording: Wording,
): [left: string, right: string] {
  const variable = encoder.variables[term.variables[0]] as FactorVariable;
  let levels = Array.from({ length: levelCount(variable, encoder.handleInvalid) }, (_, level) => level);
  const sentBy = (split: number, left: boolean): number[] =>
    levels.filter((level) => goesLeft(forest, split, term.ranks?.[level] ?? level) === left);
  for (let above = forest.treeStarts.findLast((root) => root <= node) as number; above !== node; ) {
    const isLeft = node < forest.right[above];
    if (forest.feature[above] === forest.feature[node]) levels = sentBy(above, isLeft);
    above = isLeft ? above + 1 : forest.right[above];
  }
  const name = wording.spell(factorName(variable));
  const describe = (left: boolean): string => `${name} is ${listLevels(variable, sentBy(node, left), wording)}`;
  return [describe(true), describe(false)];
}
