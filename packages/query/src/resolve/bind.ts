// Resolves the names in an expression, and checks that each of its parts may stand where it does.
import { plural } from "@tildeml/core";
import {
  type Call,
  call,
  columnsRead,
  type Expr,
  isFunction,
  isGenerator,
  mapChildren,
  type Subquery,
  spellOutRows,
  unknownFunction,
} from "@tildeml/frame";
import { sumsUpGroup } from "../expressions";
import { pointingAt } from "../fault";
import { InnerQuery } from "../plan/subqueries";
import type { Query } from "../syntax";
import { type Context, enter, inside, leave } from "./context";
import { type ColumnNode, type Field, partsOf, type Scope, useOf } from "./scope";

type Lookup = (node: ColumnNode, inAggregate: boolean) => Expr | undefined;

/** Where an expression stands. */
export interface Place {
  /** As messages name it: `WHERE`. */
  readonly clause: string;
  readonly scope: Scope;
  readonly allowsAggregates?: boolean;
  readonly allowsWindows?: boolean;
  /** Whether the whole expression may be one that makes rows, such as `explode(x)`. */
  readonly allowsGenerator?: boolean;
  /** Names that win over the scope's, and names that come second to them. */
  readonly before?: Lookup;
  readonly after?: Lookup;
  /** The fields that those know, for a suggestion. */
  readonly aliases?: () => readonly Field[];
}

/** Functions that may be written without brackets. */
const BARE_FUNCTIONS = new Map([
  ["current_date", "current_date"],
  ["current_timestamp", "current_timestamp"],
  ["grouping__id", "grouping_id"],
]);

/** The fields that `*` or `t.*` stands for. */
export function starFields(star: Expr & { kind: "star" }, scope: Scope): Field[] {
  const fields = star.parts?.length ? scope.ofTable(star.parts.join("."), star.at) : scope.visible;
  if (!star.except) return fields;
  const own = scope.narrowedTo(fields);
  const excepted = new Set(star.except.map((node) => own.get(node as ColumnNode).id));
  return fields.filter(({ id }) => !excepted.has(id));
}

class Binder {
  /** The parser repeats the subject of a CASE in each WHEN, and it should still run once. */
  private readonly subqueries = new Map<object, InnerQuery>();
  private aggregate: Call | undefined;
  /** The place of the m in the latest `sex = m`, which may be text without its quotes. */
  private comparedAt: number | undefined;

  constructor(
    private readonly root: Expr,
    private readonly place: Place,
    private readonly context: Context,
  ) {}

  readonly visit = (expr: Expr): Expr => {
    enter(this.context, expr.at);
    return leave(this.context, this.bind(expr));
  };

  private bind(expr: Expr): Expr {
    const { fault, given } = this.context;
    switch (expr.kind) {
      case "column":
        return this.column({ ...expr, isQualified: this.isQualified(expr) });
      case "parameter": {
        const value = given.parameter(expr.name, expr.at);
        return Array.isArray(value) ? { kind: "call", name: "array", args: value, at: expr.at } : value;
      }
      case "call":
        return this.call(expr);
      case "window":
        if (!this.place.allowsWindows || this.aggregate) {
          const where = this.aggregate ? `inside ${this.aggregate.name}` : `in ${this.place.clause}`;
          throw fault(expr.at, `A window cannot stand ${where}. Select it in a subquery, and use its name here.`);
        }
        return mapChildren(expr, (child) =>
          child === expr.child && child.kind === "call" ? this.arguments(child) : this.visit(child),
        );
      case "subquery":
        return this.subquery(expr);
      case "star":
        throw fault(expr.at, "* stands only in the select list, or among a function's arguments.");
      default:
        return mapChildren(expr, this.visit);
    }
  }

  private isQualified(node: ColumnNode): boolean {
    if (partsOf(node).length === 1) return false;
    const scopes = [this.place.scope];
    for (let outer = this.context.outer; outer; outer = outer.outer) scopes.push(outer.scope);
    return scopes.some((scope) => scope.qualified(node).length > 0);
  }

  private column(node: ColumnNode): Expr {
    const { scope, before, after, aliases } = this.place;
    const inAggregate = this.aggregate !== undefined;
    const own = before?.(node, inAggregate) ?? scope.use(node) ?? after?.(node, inAggregate);
    if (own) return own;
    const others = [...(aliases?.() ?? [])];
    for (let outer = this.context.outer; outer; outer = outer.outer) {
      const use = outer.before?.(node, false) ?? outer.scope.use(node);
      if (use) {
        outer.used.push(use);
        return use;
      }
      for (const other of outer.scope.fields) others.push(other);
    }
    const name = BARE_FUNCTIONS.get(partsOf(node).join(".").toLowerCase());
    if (name) return this.call({ ...call(name), at: node.at });
    throw scope.unknown(node, others, node.at === this.comparedAt && partsOf(node).length === 1);
  }

  private call(node: Expr & Call): Expr {
    const { fault } = this.context;
    const { clause, allowsAggregates, allowsGenerator } = this.place;
    if (node.name === "==" && node.args.every(({ kind }) => kind === "column")) this.comparedAt = node.args[1]?.at;
    if (isGenerator(node)) {
      if (allowsGenerator && node === this.root) return this.arguments(node);
      throw fault(node.at, `${node.name} makes rows, so it stands only by itself in the select list, or in FROM.`);
    }
    const spelled = pointingAt(node.at, fault, () => spellOutRows(node));
    // Spelled out, a comparison of rows can be a join's keys. In a result it stays whole, for its name.
    if (spelled !== node && (clause === "WHERE" || clause === "ON")) return this.visit({ ...spelled, at: node.at });
    if (spelled !== node) return { ...node, args: node.args.map((row) => this.arguments(row as Call)) };
    if (!sumsUpGroup(node)) {
      if (isFunction(node.name)) return this.arguments(node);
      throw fault(node.at, unknownFunction(node.name).message);
    }
    if (this.aggregate) {
      const advice = "Compute the inner one in a subquery.";
      throw fault(
        node.at,
        `The aggregate ${node.name} cannot stand inside the aggregate ${this.aggregate.name}. ${advice}`,
      );
    }
    this.aggregate = node;
    const bound = this.arguments(node);
    this.aggregate = undefined;
    const read = this.context.outer ? columnsRead(bound) : [];
    // SQL gives such an aggregate to the outer query.
    if (read.length > 0 && !this.place.scope.fields.some(({ id }) => read.includes(id))) {
      const advice = "Compute it there, in a subquery in FROM.";
      throw fault(node.at, `An aggregate of only the outer query's columns is not supported in a subquery. ${advice}`);
    }
    if (!allowsAggregates) {
      const advice = clause === "WHERE" ? " To filter groups, use HAVING." : "";
      throw fault(node.at, `The aggregate ${node.name} cannot stand in ${clause}.${advice}`);
    }
    return bound;
  }

  /** The call with its arguments resolved. A star, or a list in IN, stands for several. */
  private arguments(node: Expr & Call): Expr {
    const countsRows = node.name === "count" && !node.distinct && node.args.length === 1;
    const args = node.args.flatMap((arg, i): Expr | Expr[] => {
      if (arg.kind === "parameter" && node.name === "in" && i > 0)
        return this.context.given.parameter(arg.name, arg.at);
      if (arg.kind !== "star") return this.visit(arg);
      if (countsRows && arg.parts?.length)
        throw this.context.fault(arg.at, "Write count(*), or count one of the table's columns.");
      return countsRows ? arg : starFields(arg, this.place.scope).map((field) => ({ ...useOf(field), at: arg.at }));
    });
    return { ...(mapChildren({ ...node, args: [] }, this.visit) as Expr & Call), args };
  }

  private subquery(node: Expr & Subquery): Expr {
    const operands = node.operands.map(this.visit);
    let query = this.subqueries.get(node.query);
    if (!query) {
      const [context, used] = inside(this.context, this.place.scope, this.place.before);
      query = new InnerQuery(context.resolveQuery(node.query as Query, context).plan, used);
      this.subqueries.set(node.query, query);
    }
    const { length } = query.plan.columns;
    const wanted = node.form === "in" ? operands.length : 1;
    if (node.form !== "exists" && length !== wanted) {
      throw this.context.fault(node.at, `This subquery must give ${plural(wanted, "column")}, but it gives ${length}.`);
    }
    return { ...node, operands, query };
  }
}

export const bind = (expr: Expr, place: Place, context: Context): Expr => new Binder(expr, place, context).visit(expr);
