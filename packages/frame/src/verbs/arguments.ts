import { checkArgument, is, isCallbackCall, isRecord, quote, type Seed, TildemlError } from "@tildeml/core";
import { Expression } from "../expression/expression";
import { literalOf } from "../expression/literal";
import { aliased, bounded, call, columnRef, type Expr } from "../expression/tree";
import type { Fill, JoinKind } from "./step";

/**
 * A column's name, Spark SQL text, or an expression built with `col`.
 *
 * @example
 * df.select("Month", "Temp - 32 as above", col("Wind").times(1.6));
 */
export type ExpressionLike = string | Expression;

/** One item or an array of them, so that a verb takes `("a", "b")` and `(["a", "b"])` alike. */
export type Many<Item> = Item | readonly Item[];

/**
 * What `agg` takes: expressions, or an object that maps a column to a function's name or a new name to an expression.
 *
 * @example
 * df.agg("avg(Ozone) as m", { Temp: "max", spread: "max(Wind) - min(Wind)" });
 */
export type Aggregates = Many<ExpressionLike> | Readonly<Record<string, ExpressionLike>>;

/**
 * Which rows a join keeps, in any of Spark's spellings.
 *
 * @example
 * const how: JoinType = "left";
 */
export type JoinType =
  | JoinKind
  | "outer"
  | `${"left" | "right" | "full"}${"_" | ""}outer`
  | `left${"_" | ""}${"semi" | "anti"}`;

/** Options of `dropna`. */
export interface DropnaOptions {
  /** Drop a row if `"any"` of the columns is missing (the default), or only if `"all"` are. */
  how?: "any" | "all";
  /** Keep the rows with at least this many values. It overrides `how`. */
  minNonNulls?: number;
  /** The columns to look at. By default, all. */
  cols?: Many<string>;
}

/** Options of `sample`. */
export interface SampleOptions {
  /** Each row's chance, or with replacement how often it is expected. */
  fraction: number;
  /** By default, a new one each time. */
  seed?: Seed;
  /** Whether a row can be drawn more than once. By default, not. */
  withReplacement?: boolean;
}

/** Options of `randomSplit`. */
export interface RandomSplitOptions {
  /** A column or several. The rows of each value, and the missing ones, are then dealt in exactly the given shares. */
  stratify?: Many<string>;
}

export const ROW_COUNT = is.custom<number>("a whole number of at least 0", (n) => {
  return n === Infinity || (Number.isInteger(n) && (n as number) >= 0);
});

export const NAMES = is.custom<Many<string>>("a column's name or an array of them", (names) =>
  [names].flat().every((name) => typeof name === "string"),
);

export function listOf(what: string, test: (value: number) => boolean) {
  return is.custom<readonly number[]>(`an array of ${what}`, (list) => {
    return Array.isArray(list) && list.length > 0 && [...list].every((value) => Number.isFinite(value) && test(value));
  });
}

function adviceOn(verb: string, given: unknown): string {
  if (typeof given === "function") return "Only filter and withColumn of a local frame take a function.";
  if (verb === "orderBy") return 'For a falling order, write "name desc".';
  if (verb === "filter") return 'Write each condition as in "age > 30", as an argument of its own.';
  if (verb === "join") return "Give the kind of join as the third argument.";
  if (Array.isArray(given) || isRecord(given)) return "To add values from outside the frame, join a table of them.";
  return "For a constant, use lit().";
}

export function toExpr(verb: string, given: unknown): Expr {
  if (typeof given === "string") return { kind: "text", text: given };
  if (given instanceof Expression) return bounded(given.tree);
  const advice = adviceOn(verb, given);
  const fault = `${verb} takes a column's name, SQL text or a col() expression, not ${quote(given)}.`;
  throw new TildemlError("INVALID_OPTION", `${fault} ${advice}`);
}

export function toExprs(verb: string, given: readonly unknown[]): Expr[] {
  return given.flat().map((item) => toExpr(verb, item));
}

/** Keys of `orderBy` or `groupBy`, among which a whole number is a column's position. */
export function toKeys(verb: string, given: readonly unknown[]): (Expr | number)[] {
  return given.flat().map((item) => (Number.isInteger(item) ? (item as number) : toExpr(verb, item)));
}

/** The column at a position, which counts from 1. */
export function columnAt(verb: string, columns: readonly string[], position: number): Expr {
  if (position >= 1 && position <= columns.length) return columnRef(columns[position - 1]);
  const fault = `${verb} reads ${position} as a column's position, which must be from 1 to ${columns.length}.`;
  throw new TildemlError("INVALID_OPTION", verb === "orderBy" ? `${fault} ${adviceOn(verb, position)}` : fault);
}

export function withPositions(verb: string, keys: readonly (Expr | number)[], columns: readonly string[]): Expr[] {
  return keys.map((key) => (typeof key === "number" ? columnAt(verb, columns, key) : key));
}

/** The arguments of `filter`, without trailing `undefined`s or the index and array that `map` passes to a callback. */
export function conditionsOf<Condition>(given: readonly Condition[]): Condition[] {
  if (given.length === 3 && isCallbackCall(given)) return given.slice(0, 1);
  return given.slice(0, Math.max(given.findLastIndex((condition) => condition !== undefined) + 1, 1));
}

export function atLeastOne<Item>(verb: string, exprs: Item[]): Item[] {
  if (exprs.length === 0) throw new TildemlError("INVALID_OPTION", `${verb} needs at least one expression.`);
  return exprs;
}

/** The listed names, or `undefined` for none, which means every column. */
export function toNames(verb: string, given: readonly unknown[]): string[] | undefined {
  const names = given.flat().map((item) => {
    if (item instanceof Expression && item.tree.kind === "column") return item.tree.name;
    return checkArgument(verb, "a column's name", is.text, item);
  });
  return names.length > 0 ? names : undefined;
}

export function toAggregates(given: readonly Aggregates[]): Expr[] {
  const named = ([name, value]: [string, unknown]): Expr =>
    typeof value === "string" && /^\w+$/.test(value)
      ? call(value.toLowerCase(), name === "*" ? { kind: "star" } : columnRef(name))
      : aliased(toExpr("agg", value), name);
  const exprs = given.flatMap((item) =>
    isRecord(item) && !(item instanceof Expression) ? Object.entries(item).map(named) : toExprs("agg", [item]),
  );
  return atLeastOne("agg", exprs);
}

const JOIN_KIND = is.oneOf("inner", "left", "right", "full", "semi", "anti", "cross");

export function toJoinKind(how: unknown): JoinKind {
  const short = (name: string): string =>
    name
      .toLowerCase()
      .replace(/^outer$/, "full")
      .replace(/(?<=^(left|right|full))_?outer$|^left_?(?=(semi|anti)$)/, "");
  return checkArgument("join", "how", JOIN_KIND, typeof how === "string" ? short(how) : how);
}

export function toFills(given: unknown, cols: unknown): Fill[] {
  const literal = (value: unknown): Fill["value"] => {
    const found = literalOf(value ?? null);
    if (found.value !== null) return found;
    throw new TildemlError("INVALID_OPTION", `fillna needs a value to fill in, not ${quote(value)}.`);
  };
  if (!isRecord(given)) return [{ value: literal(given), cols: toNames("fillna", [cols ?? []]), cast: false }];
  if (cols !== undefined || given instanceof Expression) {
    throw new TildemlError("INVALID_OPTION", "fillna takes a value and its columns, or else { column: value } alone.");
  }
  return Object.entries(given).map(([name, value]) => ({ value: literal(value), cols: [name], cast: true }));
}
