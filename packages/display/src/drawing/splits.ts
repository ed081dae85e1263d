import {
  type Encoder,
  levelCount,
  splitFill,
  type Term,
  termWidth,
  type Variable,
  variableWidth,
  withoutFills,
} from "@tildeml/formula";
import { columnFromCells, columnsRead, evaluate, Table } from "@tildeml/frame";
import type { Model } from "@tildeml/ml";
import { type Forest, goesLeft, leftCategories } from "@tildeml/trees";
import { factorName, levelText, setTexts, type Wording } from "./level-sets";
import { featureName, forestOf } from "./subject";
import { formatNumber } from "./text";

/** One of the variables whose product is a feature, and which of its levels, degrees or places. */
interface Part {
  readonly variable: Variable;
  readonly index: number;
}

/** The term that a feature belongs to, and its parts. */
export function featureAt(encoder: Encoder, feature: number): { term: Term; parts: Part[] } {
  let rest = feature;
  for (const term of encoder.terms) {
    const width = termWidth(encoder, term);
    if (rest >= width) {
      rest -= width;
      continue;
    }
    // The last variable of an interaction runs fastest.
    const parts = term.variables.toReversed().map((position) => {
      const variable = encoder.variables[position];
      const own = variableWidth(variable, term, encoder.handleInvalid);
      const index = rest % own;
      rest = Math.floor(rest / own);
      return { variable, index };
    });
    return { term, parts: parts.reverse() };
  }
  throw new RangeError(`The formula has no feature ${feature}.`);
}

/** How a part that is 1 or 0 reads in each case. */
interface Indicator {
  readonly yes: string;
  readonly no: string;
}

function isBoolean({ inputs }: Encoder, { expr }: Variable): boolean {
  const read = new Set(columnsRead(expr));
  const fields = inputs.filter(({ name }) => read.has(name));
  const columns = fields.map(({ name, type }) => columnFromCells(name, [], type));
  return (
    evaluate(
      withoutFills(expr),
      Table.of(
        fields.map(({ name }) => name),
        columns,
        0,
      ),
    ).type === "boolean"
  );
}

function indicatorOf(encoder: Encoder, { variable, index }: Part, spell: Wording["spell"]): Indicator | null {
  if (variable.kind === "number" && isBoolean(encoder, variable))
    return { yes: `${spell(variable.name)} is true`, no: `${spell(variable.name)} is false` };
  if (variable.kind !== "factor") return null;
  const name = spell(factorName(variable));
  if (index === variable.levels.length) return { yes: `${name} is missing or unseen`, no: `${name} is a known level` };
  const level = (at: number): string => levelText(variable, at, spell);
  const onlyOther = levelCount(variable, encoder.handleInvalid) === 2 && variable.levels.length === 2;
  return {
    yes: `${name} is ${level(index)}`,
    no: `${name} is ${onlyOther ? level(1 - index) : `not ${level(index)}`}`,
  };
}

function quantityOf(model: Model, { variable, index }: Part): string {
  if (variable.kind === "poly") return `${variable.name}_${index + 1}`;
  if (variable.kind !== "vector") return variable.name;
  const own = variable.features?.names[index] ?? String(index);
  return model.data.spec.formula === null ? featureName(model, own) : `${variable.name}_${own}`;
}

/** Six digits, or as many as tell a threshold from the others of its feature among `nodes`. */
function thresholdText(forest: Forest, node: number, nodes: readonly number[]): string {
  const own = forest.threshold[node];
  const others = nodes.filter(
    (other) => forest.feature[other] === forest.feature[node] && forest.threshold[other] !== own,
  );
  let digits = Math.max(6, Math.min(15, Math.ceil(Math.log10(Math.abs(own) + 1)) + 1));
  const clashes = (other: number): boolean =>
    formatNumber(forest.threshold[other], digits) === formatNumber(own, digits);
  while (digits < 17 && others.some(clashes)) digits++;
  return formatNumber(own, digits);
}

/** What is true of the rows that a split sends left, and of those that it sends right. `nodes` are shown with it. */
export function splitTexts(
  model: Model,
  node: number,
  nodes: readonly number[],
  wording: Wording,
): [left: string, right: string] {
  const forest = forestOf(model);
  const { encoder } = model.data;
  const { term, parts } = featureAt(encoder, forest.feature[node]);
  if (term.indexed) return setTexts(forest, node, encoder, term, wording);
  if (forest.threshold[node] === Infinity) {
    const name = wording.spell(featureName(model, model.features.names[forest.feature[node]]));
    return [`${name} is present`, `${name} is missing`];
  }
  const [left, right] = valueTexts(model, node, nodes, parts, wording.spell);
  const position = term.variables.find((i) => encoder.variables[i].kind !== "factor" && encoder.gaps?.includes(i));
  const fill = position === undefined ? null : splitFill(encoder.variables[position].expr);
  // Within a product or a transform, a fill gives another value in every row.
  const isPlainFill = parts.length === 1 && withoutFills(parts[0].variable.expr).kind === "column";
  if (!forest.missingLeft?.[node] && (position === undefined || (fill && !isPlainFill))) return [left, right];
  return goesLeft(forest, node, fill?.fill ?? NaN) ? [`${left}, or missing`, right] : [left, `${right}, or missing`];
}

function valueTexts(
  model: Model,
  node: number,
  nodes: readonly number[],
  ofFeature: readonly Part[],
  spell: Wording["spell"],
): [left: string, right: string] {
  const forest = forestOf(model);
  const { encoder } = model.data;
  const parts = ofFeature.map((part) => ({
    part,
    indicator: indicatorOf(encoder, part, spell),
  }));
  const indicators = parts.flatMap(({ indicator }) => indicator ?? []);
  const quantity = parts
    .flatMap(({ part, indicator }) => (indicator ? [] : [spell(quantityOf(model, part))]))
    .join(" × ");
  const all = (...more: string[]): string => [...indicators.map(({ yes }) => yes), ...more].join(" and ");
  const notAll = (...more: string[]): string => [...indicators.map(({ no }) => no), ...more].join(" or ");
  if (indicators.length === parts.length) return goesLeft(forest, node, 1) ? [all(), notAll()] : [notAll(), all()];
  if (forest.arity[node] > 0) {
    const left = [...leftCategories(forest, node)];
    const list = left.length === 1 ? left[0] : `in {${spell(left.join(", "))}}`;
    return [`${quantity} is ${list}`, `${quantity} is not ${list}`];
  }
  const threshold = thresholdText(forestOf(model), node, nodes);
  const below = `${quantity} ≤ ${threshold}`;
  const above = `${quantity} > ${threshold}`;
  // Where an indicator is off the product is 0, so those rows go where 0 goes.
  return goesLeft(forest, node, 0) ? [notAll(below), all(above)] : [all(below), notAll(above)];
}
