import { type ErrorCode, pointAt, TildemlError } from "@tildeml/core";

/** An R expression: a column, or what stands inside a transform. `at` is its offset in the formula. */
export type RNode = { readonly at: number } & (
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "constant"; readonly value: number | string | boolean }
  | { readonly kind: "brackets"; readonly inner: RNode }
  | { readonly kind: "operator"; readonly operator: string; readonly operands: readonly RNode[] }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Argument[] }
);

export type RCall = Extract<RNode, { kind: "call" }>;

export type RName = Extract<RNode, { kind: "name" }>;
export type ROperation = Extract<RNode, { kind: "operator" }>;

export const isCallOf = (node: RNode, name: string): node is RCall => node.kind === "call" && node.name === name;

export interface Argument {
  readonly name?: string;
  readonly value: RNode;
}

/** The right side of a formula. Chains are flat, so that 20,000 terms need no deep recursion. */
export type TermNode =
  | { readonly kind: "variable"; readonly node: RNode }
  | { readonly kind: "dot" }
  | { readonly kind: "intercept"; readonly present: boolean }
  | { readonly kind: "sum"; readonly parts: readonly Summand[] }
  | Chain
  | { readonly kind: "power"; readonly base: TermNode; readonly degree: number };

/** Terms joined by operators of one precedence: `*` and `/`, or `%in%`, or `:`. They apply from left to right. */
export interface Chain {
  readonly kind: "chain";
  readonly factors: readonly TermNode[];
  /** The one after each factor but the last. */
  readonly operators: readonly { readonly symbol: string; readonly at: number }[];
}

export interface Summand {
  readonly subtract: boolean;
  readonly node: TermNode;
}

export interface ParsedFormula {
  readonly text: string;
  readonly response: RNode | null;
  readonly terms: TermNode;
  /** Columns of the left side that are no part of `response`, and that `.` must leave out all the same. */
  readonly notInDot?: readonly string[];
}

/** An error that shows the formula with a caret under the fault. */
export function formulaError(
  text: string,
  at: number,
  fault: string,
  code: ErrorCode = "INVALID_FORMULA",
): TildemlError {
  return new TildemlError(code, `${fault}\n${pointAt(text, at)}`);
}

/** A name that needs no backticks. */
export const PLAIN_NAME = /(?:[\p{L}_]|\.(?=[\p{L}_.]))[\p{L}\p{M}\p{N}_.]*/uy;

export function spellName(name: string): string {
  PLAIN_NAME.lastIndex = 0;
  return PLAIN_NAME.exec(name)?.[0] === name ? name : `\`${name.replace(/[`\\]/g, "\\$&")}\``;
}

/** An expression in R's own spacing, so that `log( x )` and `log(x)` are one variable with one name. */
export function deparse(node: RNode): string {
  switch (node.kind) {
    case "name":
      return spellName(node.name);
    case "constant":
      return typeof node.value === "boolean" ? String(node.value).toUpperCase() : JSON.stringify(node.value);
    case "brackets":
      return `(${deparse(node.inner)})`;
    case "call":
      return `${node.name}(${node.args.map(({ name, value }) => (name ? `${name} = ` : "") + deparse(value)).join(", ")})`;
    case "operator": {
      const { operator, operands } = node;
      if (operands.length === 1) return operator + deparse(operands[0]);
      return operands.map(deparse).join(["^", "/", ":"].includes(operator) ? operator : ` ${operator} `);
    }
  }
}

/** A formula that adds up the given columns, whatever their names, or else all others. */
export function additiveFormula(response: string | undefined, features?: readonly string[]): string {
  const left = response === undefined ? "" : `${spellName(response)} `;
  return `${left}~ ${features ? features.map(spellName).join(" + ") || "1" : "."}`;
}

/** The names that a variable reads, as they are written. */
export function namesIn(node: RNode): string[] {
  if (node.kind === "name") return [node.name];
  if (node.kind === "brackets") return namesIn(node.inner);
  if (node.kind === "operator") return node.operands.flatMap(namesIn);
  return node.kind === "call" ? node.args.flatMap(({ value }) => namesIn(value)) : [];
}
