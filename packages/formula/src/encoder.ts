import type { ColumnType, Expr, FeatureInfo, Field } from "@tildeml/frame";

/**
 * What to do with a missing value or an unseen level: refuse it, drop its row, or keep the row. `"impute"` keeps the
 * row too, and puts the training median in place of a missing number.
 *
 * @example
 * randomForest(df, "y ~ .", { handleInvalid: "skip" });
 */
export type HandleInvalid = "error" | "skip" | "keep" | "impute";

/** Whether missing and unseen levels become the level `__unknown`. */
export const keepsLevels = (handleInvalid: HandleInvalid): boolean =>
  handleInvalid === "keep" || handleInvalid === "impute";

export const LEVEL_ORDERS = ["frequencyDesc", "frequencyAsc", "alphabetDesc", "alphabetAsc"] as const;
export type LevelOrder = (typeof LEVEL_ORDERS)[number];

/** The level that `keep` appends for missing and unseen values. */
export const UNKNOWN_LEVEL = "__unknown";

interface Named {
  /** The column's name, or the transform as R would print it. */
  readonly name: string;
  /** How to compute it. What was learnt in training, such as the mean in `scale(x)`, is in here as a constant. */
  readonly expr: Expr;
}

export interface NumberVariable extends Named {
  readonly kind: "number";
}

export interface FactorVariable extends Named {
  readonly kind: "factor";
  /** The type of the original values. */
  readonly type: Exclude<ColumnType, "vector">;
  /** In index order, as Spark casts them to text (`"5.0"`), and without `__unknown`. */
  readonly levels: readonly string[];
}

export interface VectorVariable extends Named {
  readonly kind: "vector";
  readonly size: number;
  readonly features?: FeatureInfo;
}

/** Polynomials p₁…pₙ of `expr`, by p₀ = 1 and pₖ₊₁ = (x − alpha[k]) pₖ − beta[k] pₖ₋₁; feature k is pₖ₊₁ / norms[k]. */
export interface PolyVariable extends Named {
  readonly kind: "poly";
  readonly alpha: readonly number[];
  readonly beta: readonly number[];
  readonly norms: readonly number[];
}

/** R's `bs` or `ns` of `expr`. `splinePieces` gives its features as polynomials. */
export interface SplineVariable extends Named {
  readonly kind: "spline";
  /** Whether it is `ns`: cubic, and straight at and beyond the boundary. */
  readonly natural: boolean;
  readonly degree: number;
  /** The inner knots, in order and strictly within the boundary. */
  readonly knots: readonly number[];
  readonly boundary: readonly [number, number];
  /** Whether the first B-spline stays in, so that the features can add up to a constant. */
  readonly intercept: boolean;
}

export type Variable = NumberVariable | FactorVariable | VectorVariable | PolyVariable | SplineVariable;

export interface Term {
  /** Positions in `Encoder.variables`; more than one make an interaction. */
  readonly variables: readonly number[];
  /** Whether a text main effect leaves out the dummy of its last level. */
  readonly dropLast: boolean;
  /** Whether a text main effect is one feature, its level's index, in place of dummies. Only trees can use that. */
  readonly indexed?: boolean;
  /** For an indexed term: the number that each level gives in place of its index. */
  readonly ranks?: readonly number[];
  /** Whether it is one number that is added to the linear predictor as it is. Such terms come last. */
  readonly offset?: boolean;
}

/** A fitted formula: plain data that turns any table with the same columns into the same features. */
export interface Encoder {
  readonly formula: string;
  readonly handleInvalid: HandleInvalid;
  readonly intercept: boolean;
  /** The columns that the variables and the response read, with the types that they had in training. */
  readonly inputs: readonly Field[];
  readonly variables: readonly Variable[];
  readonly terms: readonly Term[];
  readonly response: NumberVariable | FactorVariable | null;
  /** For `cbind(successes, failures) ~`: their sum. The response is then the share of successes. */
  readonly trials?: NumberVariable;
  /** Whether rows without a response are left out, whatever `handleInvalid` says. */
  readonly skipsMissingResponse?: boolean;
  /** Under `keep` and `impute`: the positions of the variables with missing values in training. Spark does not record this. */
  readonly gaps?: readonly number[];
}

/** An encoder without a formula, by which feature stages treat invalid values just as formulas do. */
export function bareEncoder(parts: Partial<Encoder> & Pick<Encoder, "handleInvalid" | "inputs">): Encoder {
  return { formula: "", intercept: true, variables: [], terms: [], response: null, ...parts };
}

/** The variables of the features, and then the response. */
export function variablesOf({ variables, response }: Encoder): readonly Variable[] {
  return response ? [...variables, response] : variables;
}

/** The number of indexes that a factor can take, `__unknown` included. */
export function levelCount(variable: FactorVariable, handleInvalid: HandleInvalid): number {
  return variable.levels.length + Number(keepsLevels(handleInvalid));
}

/** What each index of a factor stands for, `__unknown` included. */
export function indexedLevels(levels: readonly string[], handleInvalid: HandleInvalid): readonly string[] {
  return keepsLevels(handleInvalid) ? [...levels, UNKNOWN_LEVEL] : levels;
}

export const MAX_SPLINE_DEGREE = 10;
export const MAX_SPLINE_KNOTS = 500;

/** How many features a polynomial or a spline gives. */
export function basisWidth(variable: PolyVariable | SplineVariable): number {
  if (variable.kind === "poly") return variable.norms.length;
  const { natural, degree, knots, intercept } = variable;
  return knots.length + (natural ? 1 : degree) + Number(intercept);
}

/** How many features a variable gives within a term. */
export function variableWidth(variable: Variable, term: Term, handleInvalid: HandleInvalid): number {
  if (term.indexed) return 1;
  if (variable.kind === "factor") return levelCount(variable, handleInvalid) - Number(term.dropLast);
  if (variable.kind === "vector") return variable.size;
  return variable.kind === "number" ? 1 : basisWidth(variable);
}

export function termWidth({ variables, handleInvalid }: Encoder, term: Term): number {
  return term.variables.reduce((width, i) => width * variableWidth(variables[i], term, handleInvalid), 1);
}

/** A level as a feature's name shows it. Numbers are spelt as R spells them: `factor(cyl)_4`. */
export function levelName({ type, levels }: FactorVariable, index: number): string {
  if (index === levels.length) return UNKNOWN_LEVEL;
  return type === "double" ? String(Number(levels[index])) : levels[index];
}

function partName(variable: Variable, index: number): string {
  if (variable.kind === "number") return variable.name;
  if (variable.kind === "factor") return `${variable.name}_${levelName(variable, index)}`;
  return `${variable.name}_${variable.kind === "vector" ? (variable.features?.names[index] ?? index) : index + 1}`;
}

function mainEffectArity(variable: Variable, index: number): number {
  if (variable.kind === "factor") return 2;
  return variable.kind === "vector" ? (variable.features?.arities[index] ?? 0) : 0;
}

/**
 * Each feature's name and arity: its number of categories, or 0 if it is continuous. A tree takes every feature of an
 * interaction as continuous.
 */
export function describeFeatures({ variables, terms, handleInvalid }: Encoder): FeatureInfo {
  const names: string[] = [];
  const arities: number[] = [];
  for (const term of terms) {
    if (term.indexed) {
      const variable = variables[term.variables[0]] as FactorVariable;
      names.push(variable.name);
      arities.push(term.ranks ? 0 : levelCount(variable, handleInvalid));
      continue;
    }
    const parts = term.variables.map((i) =>
      Array.from({ length: variableWidth(variables[i], term, handleInvalid) }, (_, k) => partName(variables[i], k)),
    );
    const main = parts.length === 1 ? variables[term.variables[0]] : undefined;
    const products = parts.reduce((left, right) => left.flatMap((a) => right.map((b) => `${a}:${b}`)));
    for (const [k, name] of products.entries()) {
      names.push(name);
      arities.push(main ? mainEffectArity(main, k) : 0);
    }
  }
  return { names, arities };
}
