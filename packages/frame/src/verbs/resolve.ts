import { nearestName, quote, TildemlError } from "@tildeml/core";
import { resultNames } from "../expression/names";
import { columnRef, columnsRead, type Expr, mapChildren, sortKey, unaliased } from "../expression/tree";
import { adviceForName } from "../expression/unknown-name";
import { bareCall, parseSql } from "../sql/parse";
import { unknownColumn } from "../table";
import type { JoinStep, Step } from "./step";

/** A window's key that was given as text, such as "x desc", has its direction only once it is read. */
function withOwnDirections(expr: Expr): Expr {
  if (expr.kind !== "window") return expr;
  return { ...expr, orderBy: expr.orderBy.map((key) => (key.child.kind === "sort" ? key.child : key)) };
}

/** Finds columns as Spark does, in any case. An exact match wins. */
export class Names {
  private readonly findable: readonly string[];
  private readonly exact: Set<string>;

  /** `hidden` names are found too, but neither `*` nor a message lists them. */
  constructor(
    readonly all: readonly string[],
    hidden: readonly string[] = [],
  ) {
    this.findable = hidden.length > 0 ? [...all, ...hidden] : all;
    this.exact = new Set(this.findable);
  }

  find(name: string): string | undefined {
    if (this.exact.has(name)) return name;
    const lower = name.toLowerCase();
    const found = this.findable.filter((own) => own.toLowerCase() === lower);
    return found.length === 1 ? found[0] : undefined;
  }

  get(name: string): string {
    const found = this.find(name);
    if (found === undefined) throw this.unknown(name, false);
    return found;
  }

  private unknown(name: string, isCompared: boolean): TildemlError {
    const error = unknownColumn(name, this.all);
    const advice = adviceForName(name, isCompared);
    return advice ? new TildemlError("UNKNOWN_COLUMN", `${error.message} ${advice}`) : error;
  }

  /** Replaces each string that a user gave by the column of that name, or else by its parsed SQL. */
  read(expr: Expr): Expr {
    if (expr.kind === "column") return this.find(expr.name) === undefined ? (bareCall(expr.name) ?? expr) : expr;
    if (expr.kind !== "text") return withOwnDirections(mapChildren(expr, (child) => this.read(child)));
    const { text } = expr;
    if (this.find(text) !== undefined) return columnRef(text);
    const [, name, direction] = /^(.*\S) (asc|desc)$/i.exec(text.slice(0, 1000)) ?? [];
    if (name && this.exact.has(name)) return sortKey(columnRef(name), direction.toLowerCase() === "desc");
    // A misspelt name with spaces would parse as an alias or not at all, so report it as an unknown column.
    if (/^[\p{L}\d_]+ [\p{L}\d_ ]+$/u.test(text.slice(0, 1000)) && this.find(text.split(" ")[0]) === undefined) {
      if (nearestName(text, this.all)?.includes(" ")) throw unknownColumn(text, this.all);
    }
    return this.read(parseSql(text));
  }

  /** The expression with each column's name in its exact case. */
  bind(expr: Expr): Expr {
    if (expr.kind === "call" && expr.name === "==") this.checkComparedWord(expr.args);
    return expr.kind === "column" ? columnRef(this.get(expr.name)) : mapChildren(expr, (child) => this.bind(child));
  }

  /** For `sex = m`, where there is no column m, suggests the quotes that the user probably forgot. */
  private checkComparedWord([left, right]: readonly Expr[]): void {
    if (left?.kind !== "column" || right?.kind !== "column") return;
    if (this.find(left.name) === undefined || this.find(right.name) !== undefined) return;
    throw this.unknown(right.name, true);
  }

  /** Throws if `expr` is not a column but a keyword, such as "desc", that belongs in another argument. */
  refuseMisplaced(expr: Expr, words: RegExp, advice: string): void {
    if (expr.kind !== "text" || !words.test(expr.text) || this.find(expr.text) !== undefined) return;
    throw new TildemlError("UNKNOWN_COLUMN", `There is no column ${quote(expr.text)}. ${advice}`);
  }

  /** What `* EXCEPT (…)` stands for. */
  private allBut(except: readonly Expr[]): Expr[] {
    const left = new Set(except.flatMap(columnsRead).map((name) => this.get(name)));
    return this.all.filter((name) => !left.has(name)).map(columnRef);
  }

  /** Result columns, each under an alias that holds its name. */
  outputs(exprs: readonly Expr[]): Expr[] {
    return exprs
      .map((expr) => this.read(expr))
      .flatMap((expr) => (expr.kind === "star" ? this.allBut(expr.except ?? []) : [expr]))
      .map((expr): Expr => {
        const child = this.bind(unaliased(expr));
        const [name, ...moreNames] = resultNames(expr);
        return moreNames.length > 0 ? { kind: "alias", name, moreNames, child } : { kind: "alias", name, child };
      });
  }
}

/** The names of both sides' columns after a join. Those that clash get `_x` and `_y`, as in SparkR's `merge`. */
export function joinedNames(left: readonly string[], right: readonly string[]): [string[], string[]] {
  const taken = new Set([...left, ...right]);
  const rename = (names: readonly string[], others: Set<string>, suffix: string): string[] =>
    names.map((name) => {
      if (!others.has(name)) return name;
      let free = name + suffix;
      while (taken.has(free)) free += suffix;
      taken.add(free);
      return free;
    });
  return [rename(left, new Set(right), "_x"), rename(right, new Set(left), "_y")];
}

const JOIN_KINDS = /^(inner|left|right|full|outer|cross|semi|anti)$/i;

function resolveJoin<Other>(step: JoinStep<Other>, left: Names, right: Names): JoinStep<Other> {
  const { condition } = step;
  if (!condition) return step;
  if (condition.kind === "text" && (left.find(condition.text) ?? right.find(condition.text)) !== undefined) {
    return { ...step, condition: undefined, using: [condition.text] };
  }
  left.refuseMisplaced(condition, JOIN_KINDS, 'The kind of join comes third, as in join(other, "key", "left").');
  const [leftNames, rightNames] = joinedNames(left.all, right.all);
  const both = new Names([...leftNames, ...rightNames]);
  const find = (name: string): string => {
    if (both.find(name) !== undefined) return both.get(name);
    if (/^left\./i.test(name)) return leftNames[left.all.indexOf(left.get(name.slice(5)))];
    if (/^right\./i.test(name)) return rightNames[right.all.indexOf(right.get(name.slice(6)))];
    const afterDot = name.slice(name.indexOf(".") + 1);
    if (afterDot !== name && left.find(name) === undefined && (left.find(afterDot) ?? right.find(afterDot))) {
      const advice = `The sides of a join are called left and right: write left.${afterDot} or right.${afterDot}.`;
      throw new TildemlError("UNKNOWN_COLUMN", `There is no column ${quote(name)}. ${advice}`);
    }
    if (left.find(name) === undefined) throw unknownColumn(name, [...new Set([...left.all, ...right.all])]);
    const advice = `Write left.${name} or right.${name}.`;
    throw new TildemlError("INVALID_EXPRESSION", `Both sides of the join have a column ${quote(name)}. ${advice}`);
  };
  const parsed = both.read(condition);
  const found = new Map(columnsRead(parsed).map((name) => [name, find(name)]));
  const bind = (expr: Expr): Expr =>
    expr.kind === "column" ? columnRef(found.get(expr.name) as string) : mapChildren(expr, bind);
  return { ...step, condition: bind(parsed) };
}

/**
 * A step as it applies to a frame with these columns: strings are parsed, `*` is spelled out, columns have their exact
 * names, results have aliases, and keys of `orderBy` are sort keys. `otherColumns` are those of a join's second frame.
 */
export function resolveStep<Other>(
  step: Step<Other>,
  columns: readonly string[],
  otherColumns: readonly string[] = [],
): Step<Other> {
  const names = new Names(columns);
  const resolve = (expr: Expr): Expr => names.bind(unaliased(names.read(expr)));
  const exact = (cols: readonly string[]): string[] => cols.map((name) => names.get(name));
  switch (step.verb) {
    case "select":
      return { ...step, exprs: names.outputs(step.exprs) };
    case "filter":
      return { ...step, condition: resolve(step.condition) };
    case "withColumn":
      return { ...step, expr: resolve(step.expr) };
    case "histogram":
      return { ...step, expr: resolve(step.expr) };
    case "rename":
      return { ...step, from: names.find(step.from) ?? step.from };
    case "drop":
      return { ...step, cols: step.cols.flatMap((name) => names.find(name) ?? []) };
    case "orderBy":
      return { ...step, keys: step.keys.map(resolve).map((key) => (key.kind === "sort" ? key : sortKey(key))) };
    case "aggregate": {
      const pivot = step.pivot && { ...step.pivot, column: resolve(step.pivot.column) };
      return { ...step, keys: names.outputs(step.keys), aggregates: names.outputs(step.aggregates), pivot };
    }
    case "join":
      return resolveJoin(step, names, new Names(otherColumns));
    case "unpivot": {
      const ids = names.outputs(step.ids);
      const used = new Set(ids.flatMap(columnsRead));
      const values = step.values ?? columns.filter((name) => !used.has(name)).map(columnRef);
      return { ...step, ids, values: names.outputs(values) };
    }
    case "fillna":
      return { ...step, fills: step.fills.map((fill) => ({ ...fill, cols: fill.cols && exact(fill.cols) })) };
    default:
      return "cols" in step && step.cols ? { ...step, cols: exact(step.cols) } : step;
  }
}
