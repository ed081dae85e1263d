// A boolean is one 0/1 feature, and to R a factor. The two fit the same model, except where R gives each level a column.
import { columnsRead } from "@tildeml/frame";
import type { TermNode } from "./syntax";
import type { Draft } from "./transforms";

interface DraftTerms {
  readonly drafts: Draft[];
  /** Each term's positions in `drafts`. */
  readonly termVariables: number[][];
}

export function hasNesting(node: TermNode): boolean {
  if (node.kind === "sum") return node.parts.some((part) => hasNesting(part.node));
  if (node.kind === "power") return hasNesting(node.base);
  if (node.kind !== "chain") return false;
  return node.operators.some(({ symbol }) => symbol === "/" || symbol === "%in%") || node.factors.some(hasNesting);
}

/** For each draft: `factor()` of it if it is a boolean, and else `null`. */
type BooleanLevels = readonly (Draft | null)[];

const isPlainColumn = ({ name, expr }: Draft): boolean => columnsRead(expr).includes(name);

/** R's rule: a factor drops a level if the rest of its term is within a term that is shorter, or as long and earlier. */
function restIsModelled(terms: readonly number[][], place: number, variable: number): boolean {
  const term = terms[place];
  const comesBefore = (other: number[], at: number): boolean =>
    other.length < term.length || (other.length === term.length && at < place);
  return terms.some(
    (other, at) => comesBefore(other, at) && term.every((own) => own === variable || other.includes(own)),
  );
}

/** The main effect whose levels stand in for a missing intercept, or -1. Spark can fit a plain column, as a number. */
function interceptTerm({ drafts, termVariables }: DraftTerms, levels: BooleanLevels): number {
  const mainEffects = termVariables.map((term) => (term.length === 1 ? drafts[term[0]] : null));
  if (mainEffects.some((draft) => draft?.kind === "factor")) return -1;
  const interacting = new Set(termVariables.filter((term) => term.length > 1).flat());
  return mainEffects.findIndex(
    (draft, at) =>
      draft && levels[termVariables[at][0]] && (!isPlainColumn(draft) || interacting.has(termVariables[at][0])),
  );
}

/** Puts `factor(b)` in the place of a boolean `b` wherever R would give both of its levels a column. */
export function withBooleanLevels(given: DraftTerms, levels: BooleanLevels, intercept: boolean): DraftTerms {
  if (!levels.some(Boolean)) return given;
  const drafts = [...given.drafts];
  const positionOf = (factor: Draft): number => {
    const known = drafts.findIndex(({ name }) => name === factor.name);
    return known >= 0 ? known : drafts.push(factor) - 1;
  };
  const inPlaceOfIntercept = intercept ? -1 : interceptTerm(given, levels);
  const terms = given.termVariables.map((term, place) =>
    term.map((variable) => {
      const factor = levels[variable];
      if (!factor) return variable;
      const needsLevels =
        term.length === 1 ? place === inPlaceOfIntercept : !restIsModelled(given.termVariables, place, variable);
      return needsLevels ? positionOf(factor) : variable;
    }),
  );
  const used = [...new Set(terms.flat())];
  const positions = new Map(used.map((variable, position) => [variable, position]));
  return {
    drafts: used.map((variable) => drafts[variable]),
    termVariables: terms.map((term) => term.map((variable) => positions.get(variable) as number)),
  };
}
