import type { Job } from "@tildeml/compute";
import {
  compareText,
  formatCount,
  plural,
  quote,
  suggest,
  TildemlError,
  type Warning,
  withArticle,
} from "@tildeml/core";
import { columnRef, columnsRead, type Expr, isDateOrTimestamp } from "@tildeml/frame";
import { hasNesting, withBooleanLevels } from "./booleans";
import { noRowLeftError, noValuesError, rowsWithResponse, withoutEmptyVariables } from "./empty-columns";
import {
  type Encoder,
  type FactorVariable,
  type HandleInvalid,
  keepsLevels,
  type LevelOrder,
  levelCount,
  type NumberVariable,
  type Term,
  termWidth,
  type Variable,
} from "./encoder";
import { fittedType } from "./inputs";
import { levelWarnings } from "./level-warnings";
import { levelFinder, orderLevels } from "./levels";
import { offsetTerm } from "./offsets";
import { resolveTerms } from "./resolve-terms";
import { isCallOf, type ParsedFormula, type RCall, type RNode } from "./syntax";
import type { TrainingData } from "./training-data";
import { type Draft, type FactorDraft, type Reference, Transforms } from "./transforms";
import { shareAndTrials } from "./trials";

const MAX_FEATURES = 1_000_000;

export interface EncoderOptions {
  readonly handleInvalid: HandleInvalid;
  readonly levelOrder: LevelOrder;
  /** Which responses get indexed besides text and `factor()`: none, booleans, or all. */
  readonly indexResponse: "text" | "boolean" | "all";
  /** Whether a text main effect becomes one feature, in place of dummies. */
  readonly indexesText?: boolean;
  readonly skipsMissingResponse?: boolean;
  /** Whether the model can use `offset()` terms. They are refused otherwise. */
  readonly takesOffsets?: boolean;
  /** Whether the model can use `cbind(successes, failures) ~`. It is refused otherwise. */
  readonly takesTrials?: boolean;
  /** Whether a boolean has levels where R needs them, as in `b:x` without `x`. In a formula with nesting it always has. */
  readonly codesBooleansAsR?: boolean;
}

export interface FittedEncoder {
  readonly encoder: Encoder;
  readonly warnings: Warning[];
}

/** Learns all that a formula needs from its training data: terms, levels, sizes, fills and constants. */
export function* fitEncoder(formula: ParsedFormula, all: TrainingData, options: EncoderOptions): Job<FittedEncoder> {
  const { handleInvalid, skipsMissingResponse } = options;
  const warnings: Warning[] = [];
  const { response, trials } = yield* draftLeftSide(
    formula.response,
    new Transforms(formula.text, all, warnings),
    options,
  );
  const data = response && skipsMissingResponse ? yield* rowsWithResponse(response, all) : all;
  const transforms = new Transforms(formula.text, data, warnings, handleInvalid === "impute");
  const resolved = resolveTerms(formula, response, transforms, data, warnings);
  const offsets = yield* draftOffsets(resolved.offsets, new Transforms(formula.text, data, warnings), options);
  const allDrafts: Draft[] = [];
  for (const node of resolved.nodes) allDrafts.push(checkNotTime(yield* transforms.draft(node), node, transforms));
  const written = { drafts: allDrafts, termVariables: resolved.termVariables };
  const followsR = options.codesBooleansAsR || hasNesting(formula.terms);
  const booleanLevels: (Draft | null)[] = [];
  for (const [i, node] of resolved.nodes.entries())
    booleanLevels.push(followsR ? yield* transforms.booleanLevels(node, allDrafts[i]) : null);
  const coded = withBooleanLevels(written, booleanLevels, resolved.intercept);
  const { drafts, termVariables, gaps } = keepsLevels(handleInvalid)
    ? yield* withoutEmptyVariables(coded.drafts, coded.termVariables, data, warnings)
    : { ...coded, gaps: undefined };

  function* fitLevels(draft: FactorDraft, rows: TrainingData): Job<FactorVariable> {
    const counts = yield* rows.countValues(draft.expr);
    if (counts.size > 0) return fitFactor(draft, counts, draft === response, options.levelOrder, transforms, warnings);
    if (handleInvalid !== "skip") throw noValuesError(draft.name);
    throw yield* noRowLeftError(response ? [...drafts, response] : drafts, data);
  }

  // Factors are fitted in order of name. Under `skip`, each sees only the rows that earlier ones left.
  const variables = new Array<Variable>(drafts.length);
  const afterSkipping = (rows: TrainingData, done: readonly { expr: Expr }[]): TrainingData =>
    handleInvalid === "skip" ? rows.complete(done.map(({ expr }) => expr)) : rows;
  const byName = [...drafts.entries()].sort(([, a], [, b]) => compareText(a.name, b.name));
  let rows = data;
  for (const [i, draft] of byName) {
    if (draft.kind === "factor") {
      variables[i] = yield* fitLevels(draft, rows);
      rows = afterSkipping(rows, [draft]);
    } else variables[i] = yield* fitNonFactor(draft, data);
  }
  let label: Encoder["response"] = response && { kind: "number", name: response.name, expr: response.expr };
  if (response?.kind === "factor") {
    const others = drafts.filter(({ kind }) => kind !== "factor");
    label = yield* fitLevels(response, afterSkipping(rows, [...others, ...offsets]));
  }

  const allVariables = [...variables, ...offsets, ...(label ? [label] : [])];
  const read = new Set(allVariables.flatMap(({ expr }) => columnsRead(expr)));
  const encoder: Encoder = {
    formula: formula.text,
    handleInvalid,
    intercept: resolved.intercept,
    inputs: [...read].map((name) => ({ name, type: fittedType(data.table, name) })),
    variables: [...variables, ...offsets],
    terms: [
      ...chooseCoding(termVariables, variables, resolved.intercept, options),
      ...offsets.map((_, i) => offsetTerm(variables.length + i)),
    ],
    response: label,
    ...(trials && { trials }),
    ...(skipsMissingResponse && { skipsMissingResponse }),
    ...(gaps && { gaps }),
  };
  const features = encoder.terms.reduce((sum, term) => sum + termWidth(encoder, term), 0);
  if (features > MAX_FEATURES) {
    const fault = `The formula gives ${plural(features, "feature")}, past the limit of ${formatCount(MAX_FEATURES)}.`;
    throw new TildemlError("LIMIT_EXCEEDED", `${fault} Leave out identifiers, and interactions of many levels.`);
  }
  return { encoder, warnings };
}

function checkNotTime(draft: Draft, node: RNode, transforms: Transforms): Draft {
  if (draft.kind !== "number" || !isDateOrTimestamp(draft.type)) return draft;
  const fault = `Column ${quote(draft.name)} is ${withArticle(draft.type)}. Derive numbers from it first, or use factor().`;
  throw transforms.error(node, fault, "TYPE_MISMATCH");
}

function* draftLeftSide(
  node: RNode | null,
  transforms: Transforms,
  options: EncoderOptions,
): Job<{ response: Draft | null; trials?: NumberVariable }> {
  if (!node || !isCallOf(node, "cbind")) return { response: node && (yield* draftResponse(node, transforms, options)) };
  if (!options.takesTrials) {
    const advice = 'For counts of successes and failures, use glm with family: "binomial".';
    throw transforms.error(node, `This model cannot take cbind() as its response. ${advice}`);
  }
  if (node.args.length !== 2) throw transforms.error(node, "cbind takes two counts, as in cbind(successes, failures).");
  const successes = yield* transforms.number(node.args[0].value);
  const failures = yield* transforms.number(node.args[1].value);
  const [share, trials] = shareAndTrials(transforms.nameOf(node), successes, failures);
  return { response: { ...share, type: "double" }, trials };
}

/** `transforms` must not impute. */
function* draftOffsets(
  nodes: readonly RCall[],
  transforms: Transforms,
  options: EncoderOptions,
): Job<NumberVariable[]> {
  const offsets: NumberVariable[] = [];
  for (const node of nodes) {
    if (!options.takesOffsets) {
      const advice = "Fit it with glm, or in a pipeline give generalizedLinearRegression the column as its offsetCol.";
      throw transforms.error(node, `This model cannot use offset(). ${advice}`);
    }
    const [inner] = transforms.matchArguments(node);
    const number = yield* transforms.number(inner);
    const expr = inner.kind === "name" ? columnRef(transforms.nameOf(inner)) : number;
    offsets.push({ kind: "number", name: transforms.nameOf(node), expr });
  }
  return offsets;
}

function* draftResponse(node: RNode, transforms: Transforms, { indexResponse }: EncoderOptions): Job<Draft> {
  const draft = checkNotTime(yield* transforms.draft(node), node, transforms);
  if (!("type" in draft) || draft.kind === "vector") {
    throw transforms.error(
      node,
      `The response must be one value a row, but ${draft.name} has several.`,
      "TYPE_MISMATCH",
    );
  }
  return indexResponse === "all" || indexResponse === draft.type ? { ...draft, kind: "factor" } : draft;
}

function* fitNonFactor(draft: Exclude<Draft, FactorDraft>, data: TrainingData): Job<Variable> {
  if (draft.kind === "poly" || draft.kind === "spline") return draft;
  const { kind, name, expr } = draft;
  return kind === "number"
    ? { kind, name, expr }
    : { kind, name, expr, ...(yield* data.describeVector(columnsRead(expr)[0])) };
}

/**
 * A feature's baseline is its last level, whose dummy is dropped; a response's is its first, class 0. As in R, the
 * baseline of intervals is the lowest.
 */
function fitFactor(
  { name, expr, type, reference, order: ownOrder, sureLevels = [] }: FactorDraft,
  seen: ReadonlyMap<string, number>,
  isResponse: boolean,
  order: LevelOrder,
  transforms: Transforms,
  warnings: Warning[],
): FactorVariable {
  const counts = new Map(seen);
  for (const level of sureLevels) counts.set(level, seen.get(level) ?? 0);
  const levels = ownOrder
    ? [...new Set(ownOrder)].filter((level) => counts.has(level))
    : orderLevels(counts, isResponse ? "frequencyDesc" : order);
  const rows = [...counts.values()].reduce((sum, count) => sum + count);
  const isPlainText = type === "string" && expr.kind === "column" && expr.name === name;
  warnings.push(...levelWarnings(name, levels, rows, { isResponse, isPlainText }));
  const variable = { kind: "factor", name, expr, type, levels } as FactorVariable;
  if (!reference && !ownOrder) return variable;
  const index = reference ? findReference(variable, reference, transforms) : 0;
  const others = levels.toSpliced(index, 1);
  return { ...variable, levels: isResponse ? [levels[index], ...others] : [...others, levels[index]] };
}

function findReference(variable: FactorVariable, reference: Reference, transforms: Transforms): number {
  const { name, type, levels } = variable;
  const { value } = reference;
  // R writes the level of a number as text: relevel(factor(cyl), ref = "6").
  const isNumberAsText = type !== "string" && typeof value === "string" && Number.isFinite(Number(value));
  const index = levelFinder(variable)(isNumberAsText ? Number(value) : value);
  if (index >= 0) return index;
  const fault = `${name} has no level ${quote(value)}. ${suggest(String(value), levels, "levels")}`;
  throw transforms.error(reference, fault, "UNSEEN_LEVEL");
}

/** A text main effect drops its last level, except for the first one in a formula without an intercept. */
function chooseCoding(
  termVariables: number[][],
  variables: Variable[],
  intercept: boolean,
  { handleInvalid, indexesText }: EncoderOptions,
): Term[] {
  let keepAll = !intercept;
  return termVariables.map((term) => {
    const variable = variables[term[0]];
    if (term.length > 1 || variable.kind !== "factor") return { variables: term, dropLast: false };
    if (indexesText) return { variables: term, dropLast: false, indexed: true };
    const dropLast = !keepAll;
    keepAll = false;
    if (dropLast && levelCount(variable, handleInvalid) === 1) {
      const where = handleInvalid === "skip" ? ', in the rows that "skip" leaves' : "";
      const fault = `Column ${quote(variable.name)} has only one level, ${quote(variable.levels[0])}${where}, and needs at least two.`;
      const advice = 'Leave it out of the formula, as in "y ~ . - name", or fit with handleInvalid: "impute".';
      throw new TildemlError("INVALID_DATA", `${fault} ${advice}`);
    }
    return { variables: term, dropLast };
  });
}
