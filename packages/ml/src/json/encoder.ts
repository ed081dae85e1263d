import { formatCount, quote } from "@tildeml/core";
import {
  type Encoder,
  levelCount,
  levelValues,
  MAX_SPLINE_DEGREE,
  MAX_SPLINE_KNOTS,
  offsetCount,
  type SplineVariable,
  termWidth,
  type Variable,
  variablesOf,
} from "@tildeml/formula";
import { columnRef, columnsRead, doubleLiteral, type Expr } from "@tildeml/frame";
import * as z from "zod/mini";
import { DOUBLE, damaged, MAX_FEATURES, whole } from "./values";

const UNARY = ["negative", "abs", "sqrt", "exp", "ln", "log2", "log10", "log1p", "not", "double", "isnull"];
const BINARY = [
  "+",
  "-",
  "*",
  "try_divide",
  "power",
  "==",
  "!=",
  "<",
  "<=",
  ">",
  ">=",
  "and",
  "or",
  "coalesce",
  "when",
];
/** Above what the longest transform that a formula may hold comes to. */
const MAX_DEPTH = 2100;
const MAX_STEPS = 100_000;
const MAX_IN_TERM = 1000;

const STEP = z.union([
  z.object({ column: z.string() }),
  z.object({ number: DOUBLE }),
  z.object({ text: z.string() }),
  z.object({ boolean: z.boolean() }),
  z.object({ call: z.enum([...UNARY, ...BINARY, "if"]) }),
  z.object({ call: z.literal("in"), count: whole(2, MAX_STEPS) }),
]);
type Step = z.output<typeof STEP>;

function toSteps(expr: Expr, steps: Step[] = []): Step[] {
  if (expr.kind === "column") steps.push({ column: expr.name });
  else if (expr.kind === "literal") {
    const { value } = expr;
    if (typeof value === "string") steps.push({ text: value });
    else steps.push(typeof value === "boolean" ? { boolean: value } : { number: value ?? NaN });
  } else if (expr.kind === "call") {
    for (const arg of expr.args) toSteps(arg, steps);
    steps.push(expr.name === "in" ? { call: "in", count: expr.args.length } : { call: expr.name });
  } else throw damaged(`an expression of the kind ${quote(expr.kind)} cannot be stored`);
  return steps;
}

function operand(step: Exclude<Step, { call: string }>): Expr {
  if ("column" in step) return columnRef(step.column);
  if ("number" in step) return doubleLiteral(step.number);
  if ("text" in step) return { kind: "literal", type: "string", value: step.text };
  return { kind: "literal", type: "boolean", value: step.boolean };
}

function arityOf(name: string): number {
  if (name === "if") return 3;
  return UNARY.includes(name) ? 1 : 2;
}

function fromSteps(steps: Step[]): Expr {
  const stack: { expr: Expr; depth: number }[] = [];
  for (const step of steps) {
    if (!("call" in step)) {
      stack.push({ expr: operand(step), depth: 0 });
      continue;
    }
    const count = "count" in step ? step.count : arityOf(step.call);
    const args = stack.splice(-count);
    if (args.length < count) throw damaged(`${quote(step.call)} lacks an argument`);
    const depth = 1 + args.reduce((deepest, arg) => Math.max(deepest, arg.depth), 0);
    if (depth > MAX_DEPTH) throw damaged(`an expression nests more than ${formatCount(MAX_DEPTH)} deep`);
    stack.push({ expr: { kind: "call", name: step.call, args: args.map((arg) => arg.expr) }, depth });
  }
  if (stack.length !== 1) throw damaged("an expression does not come to one value");
  return stack[0].expr;
}

/** In postfix order, so that reading it needs no recursion. */
const EXPRESSION = z.codec(z.array(STEP).check(z.maxLength(MAX_STEPS)), z.custom<Expr>(), {
  decode: fromSteps,
  encode: (expr) => toSteps(expr),
});

export const HANDLE = z.enum(["error", "skip", "keep"]);
const SCALAR_TYPES = ["double", "integer", "long", "string", "boolean", "date", "timestamp"] as const;
const NAMED = { name: z.string(), expr: EXPRESSION };
const NUMBER = z.object({ kind: z.literal("number"), ...NAMED });
const FACTOR = z.object({
  kind: z.literal("factor"),
  ...NAMED,
  type: z.enum(SCALAR_TYPES),
  levels: z.array(z.string()),
});
const VECTOR = z.object({
  kind: z.literal("vector"),
  ...NAMED,
  size: whole(0, MAX_FEATURES),
  features: z.optional(
    z.object({
      names: z.array(z.string()),
      arities: z.array(whole(0, 2 ** 31 - 1)),
      keepsGaps: z.optional(z.boolean()),
    }),
  ),
});
const POLY = z.object({
  kind: z.literal("poly"),
  ...NAMED,
  alpha: z.array(DOUBLE),
  beta: z.array(DOUBLE),
  norms: z.array(DOUBLE),
});
const SPLINE = z.object({
  kind: z.literal("spline"),
  ...NAMED,
  natural: z.boolean(),
  degree: whole(1, MAX_SPLINE_DEGREE),
  knots: z.array(z.number()).check(z.maxLength(MAX_SPLINE_KNOTS)),
  boundary: z.tuple([z.number(), z.number()]),
  intercept: z.boolean(),
});

const TERM = z.object({
  variables: z.array(whole(0, MAX_FEATURES)),
  dropLast: z.boolean(),
  indexed: z.optional(z.boolean()),
  ranks: z.optional(z.array(whole(0, MAX_FEATURES))),
  offset: z.optional(z.boolean()),
});

export const ENCODER = z.object({
  formula: z.string(),
  handleInvalid: z.enum([...HANDLE.options, "impute"]),
  intercept: z.boolean(),
  inputs: z.array(z.object({ name: z.string(), type: z.enum([...SCALAR_TYPES, "vector"]) })),
  variables: z.array(z.discriminatedUnion("kind", [NUMBER, FACTOR, VECTOR, POLY, SPLINE])),
  terms: z.array(TERM),
  response: z.nullable(z.discriminatedUnion("kind", [NUMBER, FACTOR])),
  trials: z.optional(NUMBER),
  skipsMissingResponse: z.optional(z.boolean()),
  gaps: z.optional(z.array(whole(0, MAX_FEATURES))),
});

function hasListsOfOneLength(variable: Variable): boolean {
  if (variable.kind === "poly") {
    const { alpha, beta, norms } = variable;
    return alpha.length === norms.length && beta.length === norms.length;
  }
  if (variable.kind !== "vector" || !variable.features) return true;
  const { names, arities } = variable.features;
  return names.length === variable.size && arities.length === variable.size;
}

function isSoundSpline({ natural, degree, knots, boundary: [low, high] }: SplineVariable): boolean {
  const inOrder = knots.every((knot, i) => knot > low && knot < high && (i === 0 || knot >= knots[i - 1]));
  return inOrder && low < high && (!natural || degree === 3);
}

/** The types that an expression may give, as far as they tell numbers from text and vectors. */
function resultTypes(expr: Expr, types: ReadonlyMap<string, string>): (string | undefined)[] {
  if (expr.kind === "column") return [types.get(expr.name)];
  if (expr.kind === "literal") return [expr.type];
  const chooses = expr.kind === "call" && (expr.name === "if" || expr.name === "when");
  return chooses ? expr.args.slice(1).flatMap((branch) => resultTypes(branch, types)) : ["double"];
}

function variableFault(variable: Variable, types: ReadonlyMap<string, string>): string | undefined {
  const { expr } = variable;
  const unknown = columnsRead(expr).find((name) => !types.has(name));
  if (unknown !== undefined) return `reads ${quote(unknown)}, which is no input`;
  for (const type of resultTypes(expr, types)) {
    if ((type === "vector") !== (variable.kind === "vector") || (type === "string" && variable.kind !== "factor"))
      return `is a ${variable.kind}, but reads a ${type}`;
  }
  if (variable.kind === "spline") return isSoundSpline(variable) ? undefined : "has knots or a degree that do not fit";
  if (variable.kind === "factor")
    return new Set(variable.levels).size < (variable.levels.length || 1) ? "has no level, or one twice" : undefined;
  return hasListsOfOneLength(variable) ? undefined : "has lists of unequal length";
}

/** How many numbers a row's vectors hold. They need memory even if no term uses them. */
export function vectorSizes({ variables }: Encoder): number {
  return variables.reduce((sum, variable) => sum + (variable.kind === "vector" ? variable.size : 0), 0);
}

/** Checks that the parts of a stored encoder agree, and gives its number of features. */
export function checkEncoder(encoder: Encoder): number {
  const { inputs, variables, terms, response, trials, handleInvalid } = encoder;
  const types = new Map(inputs.map(({ name, type }) => [name, type]));
  if (types.size < inputs.length) throw damaged("an input column is listed twice");
  for (const variable of [...variablesOf(encoder), ...(trials ? [trials] : [])]) {
    const fault = variableFault(variable, types);
    if (fault) throw damaged(`the variable ${quote(variable.name)} ${fault}`);
  }
  // This refuses classes that are not of their stated type.
  if (response?.kind === "factor") levelValues(response, handleInvalid);
  if (trials && (response?.kind !== "number" || trials.expr.kind !== "call" || trials.expr.name !== "+"))
    throw damaged("the trials are not a sum of successes and failures");
  const offsets = offsetCount(encoder);
  let features = 0;
  for (const [i, term] of terms.entries()) {
    const { length } = term.variables;
    if (length === 0 || length > MAX_IN_TERM || term.variables.some((index) => index >= variables.length))
      throw damaged(`term ${i} has a variable that is out of range`);
    const first = variables[term.variables[0]];
    const levels = length === 1 && first.kind === "factor" ? levelCount(first, handleInvalid) : 0;
    const fromEnd = terms.length - i;
    const isLastNumber = length === 1 && first.kind === "number" && term.variables[0] === variables.length - fromEnd;
    const readsOffset = term.variables.some((index) => index >= variables.length - offsets);
    if (term.offset ? !isLastNumber || fromEnd > offsets : readsOffset) throw damaged(`term ${i} misplaces an offset`);
    if (term.dropLast && levels === 0) throw damaged(`term ${i} drops a level that it does not have`);
    if (term.indexed && (levels === 0 || term.dropLast))
      throw damaged(`term ${i} indexes levels that it does not have`);
    if (term.ranks && (!term.indexed || term.ranks.length !== levels))
      throw damaged(`term ${i} does not have a rank for each level`);
    features += termWidth(encoder, term);
  }
  if (!(Math.max(features, vectorSizes(encoder)) <= MAX_FEATURES))
    throw damaged(`there are more than ${formatCount(MAX_FEATURES)} features`);
  return features;
}
