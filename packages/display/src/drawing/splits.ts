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
import { type ConditionFormat, factorName, levelText, setTexts } from "./level-sets";
import { featureName, forestOf } from "./subject";
import { formatNumber } from "./text";

/** A feature is a product of variables. A part is one of them, with the index of its level, degree or vector slot. */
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
    // The last variable of an interaction varies fastest.
    const parts = term.variables.toReversed().map((position) => {
      const variable = encoder.variables[position];
      const count = variableWidth(variable, term, encoder.handleInvalid);
      const index = rest % count;
      rest = Math.floor(rest / count);
      return { variable, index };
    });
    return { term, parts: parts.reverse() };
  }
  throw new RangeError(`The formula has no feature ${feature}.`);
}

/** The texts for a 0/1 part: `yes` when it is 1, and `no` when it is 0. */
interface Indicator {
  readonly yes: string;
  readonly no: string;
}

function isBoolean({ inputs }: Encoder, { expr }: Variable): boolean {
  const read = new Set(columnsRead(expr));
  const fields = inputs.filter(({ name }) => read.has(name));
  const columns = fields.map(({ name, type }) => columnFromCells(name, [], type));
  const names = fields.map(({ name }) => name);
  return evaluate(withoutFills(expr), Table.of(names, columns, 0)).type === "boolean";
}

function indicatorOf(
  encoder: Encoder,
  { variable, index }: Part,
  formatName: ConditionFormat["formatName"],
): Indicator | null {
  if (variable.kind === "number" && isBoolean(encoder, variable))
    return { yes: `${formatName(variable.name)} is true`, no: `${formatName(variable.name)} is false` };
  if (variable.kind !== "factor") return null;
  const name = formatName(factorName(variable));
  if (index === variable.levels.length) return { yes: `${name} is missing or unseen`, no: `${name} is a known level` };
  const level = (at: number): string => levelText(variable, at, formatName);
  const hasTwoLevels = levelCount(variable, encoder.handleInvalid) === 2 && variable.levels.length === 2;
  return {
    yes: `${name} is ${level(index)}`,
    no: `${name} is ${hasTwoLevels ? level(1 - index) : `not ${level(index)}`}`,
  };
}

function quantityOf(model: Model, { variable, index }: Part): string {
  if (variable.kind === "poly" || variable.kind === "spline") return `${variable.name}_${index + 1}`;
  if (variable.kind !== "vector") return variable.name;
  const slot = variable.features?.names[index] ?? String(index);
  return model.data.spec.formula === null ? featureName(model, slot) : `${variable.name}_${slot}`;
}

/** Uses six digits, or more if that is needed to distinguish the feature's other thresholds among `nodes`. */
function thresholdText(forest: Forest, node: number, nodes: readonly number[]): string {
  const threshold = forest.threshold[node];
  const others = nodes.filter(
    (other) => forest.feature[other] === forest.feature[node] && forest.threshold[other] !== threshold,
  );
  let digits = Math.max(6, Math.min(15, Math.ceil(Math.log10(Math.abs(threshold) + 1)) + 1));
  const clashes = (other: number): boolean =>
    formatNumber(forest.threshold[other], digits) === formatNumber(threshold, digits);
  while (digits < 17 && others.some(clashes)) digits++;
  return formatNumber(threshold, digits);
}

/** The conditions for going left and right at a split. `nodes` are all the splits in the same picture. */
export function splitTexts(
  model: Model,
  node: number,
  nodes: readonly number[],
  wording: ConditionFormat,
): [left: string, right: string] {
  const forest = forestOf(model);
  const { encoder } = model.data;
  const { term, parts } = featureAt(encoder, forest.feature[node]);
  if (term.indexed) return setTexts(forest, node, encoder, term, wording);
  if (forest.threshold[node] === Infinity) {
    const name = wording.formatName(featureName(model, model.features.names[forest.feature[node]]));
    return [`${name} is present`, `${name} is missing`];
  }
  const [left, right] = valueTexts(model, node, nodes, parts, wording.formatName);
  const position = term.variables.find((i) => encoder.variables[i].kind !== "factor" && encoder.gaps?.includes(i));
  const fill = position === undefined ? null : splitFill(encoder.variables[position].expr);
  // Inside a product or a transform, rows with an imputed value need not all go to the same side.
  const isPlainFill = parts.length === 1 && withoutFills(parts[0].variable.expr).kind === "column";
  if (!forest.missingLeft?.[node] && (position === undefined || (fill && !isPlainFill))) return [left, right];
  return goesLeft(forest, node, fill?.fill ?? NaN) ? [`${left}, or missing`, right] : [left, `${right}, or missing`];
}

function valueTexts(
  model: Model,
  node: number,
  nodes: readonly number[],
  featureParts: readonly Part[],
  formatName: ConditionFormat["formatName"],
): [left: string, right: string] {
  const forest = forestOf(model);
  const { encoder } = model.data;
  const parts = featureParts.map((part) => ({
    part,
    indicator: indicatorOf(encoder, part, formatName),
  }));
  const indicators = parts.flatMap(({ indicator }) => indicator ?? []);
  const quantity = parts
    .flatMap(({ part, indicator }) => (indicator ? [] : [formatName(quantityOf(model, part))]))
    .join(" × ");
  const all = (...more: string[]): string => [...indicators.map(({ yes }) => yes), ...more].join(" and ");
  const notAll = (...more: string[]): string => [...indicators.map(({ no }) => no), ...more].join(" or ");
  if (indicators.length === parts.length) return goesLeft(forest, node, 1) ? [all(), notAll()] : [notAll(), all()];
  if (forest.arity[node] > 0) {
    const left = [...leftCategories(forest, node)];
    const list = left.length === 1 ? left[0] : `in {${formatName(left.join(", "))}}`;
    return [`${quantity} is ${list}`, `${quantity} is not ${list}`];
  }
  const threshold = thresholdText(forest, node, nodes);
  const below = `${quantity} ≤ ${threshold}`;
  const above = `${quantity} > ${threshold}`;
  // If any indicator is 0 the whole product is 0, so those rows go to the same side as 0.
  return goesLeft(forest, node, 0) ? [notAll(below), all(above)] : [all(below), notAll(above)];
}
