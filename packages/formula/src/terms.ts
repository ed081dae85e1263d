import { formatCount, TildemlError } from "@tildeml/core";
import { type Chain, formulaError, type ParsedFormula, type RNode, type TermNode } from "./syntax";

const MAX_TERMS = 100_000;
const MAX_VARIABLES_IN_TERM = 64;
/** How many products of terms an expansion may compute; many are repeats, as in `(a + b)^2`. */
const MAX_PRODUCTS = 1_000_000;

/** The variable number of `.`. It is expanded last, because Spark sorts the terms of each written `.:.` separately. */
const DOT = -1;

/** A term that the formula adds or removes at this point, as variable numbers. */
interface Edit {
  readonly remove: boolean;
  readonly variables: readonly number[];
}

/** How the variables of a formula are numbered. */
export interface Numbering {
  numberOf(node: RNode): number;
  /** What `.` stands for. */
  dot(): readonly number[];
}

export interface Expansion {
  readonly terms: (readonly number[])[];
  readonly intercept: boolean;
}

const keyOf = (variables: readonly number[]): string => variables.toSorted((a, b) => a - b).join();

function tooLarge(limit: string): TildemlError {
  const advice = "Cross fewer variables, or lower the power after ^; trees find interactions by themselves.";
  return new TildemlError("LIMIT_EXCEEDED", `The formula expands past the limit of ${limit}. ${advice}`);
}

/** Expands `.` and the operators to a list of terms, in Spark's order. */
export function expandTerms({ text, terms: root }: ParsedFormula, numbering: Numbering): Expansion {
  if (boundOf(root, numbering).terms > MAX_TERMS) throw tooLarge(`${formatCount(MAX_TERMS)} terms`);
  const expander = new Expander(text, numbering);
  return { terms: expander.apply(expander.edits(root)), intercept: interceptOf(root, false) ?? true };
}

/** The last of `0`, `1`, `-0` and `-1` decides. As in Spark, a minus before a minus does not cancel it. */
function interceptOf(node: TermNode, removed: boolean): boolean | undefined {
  if (node.kind === "intercept") return node.present !== removed;
  if (node.kind === "power") return interceptOf(node.base, removed);
  const last = (found: (boolean | undefined)[]): boolean | undefined => found.findLast((one) => one !== undefined);
  if (node.kind === "sum") return last(node.parts.map((part) => interceptOf(part.node, removed || part.subtract)));
  if (node.kind !== "chain" || node.operators[0].symbol === ":") return undefined;
  return last(node.factors.map((factor) => interceptOf(factor, removed)));
}

/** Upper limits on what a node expands to. */
interface Bound {
  /** How many distinct terms it gives. */
  readonly terms: number;
  /** How many variables one term joins. */
  readonly order: number;
  readonly variables: ReadonlySet<number>;
}

/** Found by arithmetic alone, so that a huge formula is refused without being expanded. */
function boundOf(node: TermNode, numbering: Numbering): Bound {
  if (node.kind === "intercept") return { terms: 0, order: 1, variables: new Set() };
  if (node.kind === "variable") return { terms: 1, order: 1, variables: new Set([numbering.numberOf(node.node)]) };
  if (node.kind === "dot") return { terms: numbering.dot().length, order: 1, variables: new Set(numbering.dot()) };
  const children =
    node.kind === "sum" ? node.parts.map((part) => part.node) : node.kind === "power" ? [node.base] : node.factors;
  const variables = new Set<number>();
  const counts: number[] = [];
  let order = 0;
  for (const child of children) {
    const bound = boundOf(child, numbering);
    for (const variable of bound.variables) variables.add(variable);
    counts.push(bound.terms);
    order = node.kind === "sum" ? Math.max(order, bound.order) : order + bound.order;
  }
  if (node.kind === "power") order *= node.degree;
  let terms: number;
  if (node.kind === "power") terms = subsetsUpTo(counts[0], node.degree);
  else if (node.kind === "sum") terms = counts.reduce((a, b) => a + b);
  else {
    terms = counts.reduce((a, b, i) => countJoined(a, node.operators[i - 1].symbol, b));
    // Nesting joins all the variables of one side.
    if (node.operators.some(({ symbol }) => symbol === "/" || symbol === "%in%")) order = variables.size;
  }
  return { terms: Math.min(terms, subsetsUpTo(variables.size, order)), order, variables };
}

function countJoined(left: number, symbol: string, right: number): number {
  // `|| 0` because 0 times a count that has overflowed to Infinity is NaN.
  const products = left * right || 0;
  if (symbol === ":") return products;
  if (symbol === "%in%") return left;
  return left + right + (symbol === "*" ? products : 0);
}

/** How many sets of 1 to `size` items there are, counted only until the limit is passed. */
function subsetsUpTo(items: number, size: number): number {
  let total = 0;
  let ways = 1;
  for (let k = 1; k <= Math.min(items, size) && total <= MAX_TERMS; k++) {
    ways = (ways * (items - k + 1)) / k;
    total += ways;
  }
  return total;
}

class Expander {
  private products = 0;
  private readonly expandedDots = new Map<string, (readonly number[])[]>();

  constructor(
    private readonly text: string,
    private readonly numbering: Numbering,
  ) {}

  /** The terms that are left after all the edits. */
  apply(edits: readonly Edit[]): (readonly number[])[] {
    const terms = new Map<string, readonly number[]>();
    for (const { remove, variables } of edits) {
      for (const term of this.expandDots(variables)) {
        const key = keyOf(term);
        if (remove) terms.delete(key);
        else if (!terms.has(key)) terms.set(key, term);
      }
    }
    return [...terms.values()];
  }

  edits(node: TermNode): Edit[] {
    switch (node.kind) {
      case "intercept":
        return [];
      case "dot":
        return [{ remove: false, variables: [DOT] }];
      case "variable":
        return [{ remove: false, variables: [this.numbering.numberOf(node.node)] }];
      case "sum":
        return node.parts.flatMap(({ subtract, node: part }) =>
          this.edits(part).map(({ remove, variables }) => ({ remove: remove || subtract, variables })),
        );
      case "chain":
        return node.factors
          .map((factor) => this.edits(factor))
          .reduce((a, b, i) => this.combine(a, node.operators[i - 1], b));
      case "power": {
        const base = this.edits(node.base);
        // Once every variable can be in one term, further crossing adds nothing.
        const degree = Math.min(node.degree, boundOf(node.base, this.numbering).variables.size + 1);
        let edits = base;
        for (let k = 1; k < degree; k++) edits = this.cross(edits, base);
        return edits;
      }
    }
  }

  /** The terms that one written term stands for, shortest first. */
  private expandDots(variables: readonly number[]): (readonly number[])[] {
    if (!variables.includes(DOT)) return [variables];
    const key = variables.join();
    const known = this.expandedDots.get(key);
    if (known) return known;
    const heads = variables[0] === DOT ? this.numbering.dot() : [variables[0]];
    const tails = this.expandDots(variables.slice(1));
    this.countProducts(heads.length * tails.length);
    const edits = heads.flatMap((head) => tails.map((tail) => ({ remove: false, variables: join([head], tail) })));
    const terms = simplify(edits).map((edit) => edit.variables);
    this.expandedDots.set(key, terms);
    return terms.sort((a, b) => a.length - b.length);
  }

  private combine(left: Edit[], { symbol, at }: Chain["operators"][number], right: Edit[]): Edit[] {
    if (symbol === "*") return this.cross(left, right);
    if (symbol === ":") return simplify(this.interact(left, right));
    if (symbol === "%in%") return simplify(this.interact(left, this.allVariables(right, at)));
    return simplify(left.concat(this.interact(this.allVariables(left, at), right)));
  }

  /** The one term that joins every variable of these terms. Other terms are nested in it. */
  private allVariables(edits: readonly Edit[], at: number): Edit[] {
    const terms = this.apply(edits);
    this.countProducts(terms.length);
    if (terms.length > 0) return [{ remove: false, variables: terms.reduce((all, term) => join(all, term)) }];
    throw formulaError(this.text, at, "There is no term here to nest another in. For arithmetic, write I(1/x).");
  }

  private cross(left: Edit[], right: Edit[]): Edit[] {
    return simplify(left.concat(right, this.interact(left, right)));
  }

  /** A product is removed if either side is, so `(a + b - b):c` is `a:c`. */
  private interact(left: Edit[], right: Edit[]): Edit[] {
    this.countProducts(left.length * right.length);
    return left.flatMap((a) =>
      right.map((b) => ({ remove: a.remove || b.remove, variables: join(a.variables, b.variables) })),
    );
  }

  private countProducts(products: number): void {
    this.products += products;
    if (this.products > MAX_PRODUCTS) throw tooLarge(`${formatCount(MAX_PRODUCTS)} products of terms`);
  }
}

function join(left: readonly number[], right: readonly number[]): number[] {
  const joined = left.concat(right.filter((variable) => variable === DOT || !left.includes(variable)));
  if (joined.length > MAX_VARIABLES_IN_TERM) throw tooLarge(`${MAX_VARIABLES_IN_TERM} variables in one term`);
  return joined;
}

/** Drops the edits that cannot matter: those that a later removal undoes, and repeats with no removal between them. */
function simplify(edits: Edit[]): Edit[] {
  const keys = edits.map((edit) => keyOf(edit.variables));
  const lastRemoval = new Map<string, number>();
  for (const [i, edit] of edits.entries()) if (edit.remove) lastRemoval.set(keys[i], i);
  const added = new Set<string>();
  return edits.filter(({ remove }, i) => {
    if (i < (lastRemoval.get(keys[i]) ?? 0)) return false;
    if (remove) added.clear();
    else if (added.has(keys[i])) return false;
    else added.add(keys[i]);
    return true;
  });
}
