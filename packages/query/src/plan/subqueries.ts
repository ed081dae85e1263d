// Turns the subqueries in expressions into joins.
import {
  call,
  chain,
  columnRef,
  columnsRead,
  type Expr,
  isVolatile,
  mapChildren,
  NULL,
  type Subquery,
} from "@tildeml/frame";
import { hasSubquery, isRowWise, TRUE } from "../expressions";
import { isPlain, partition, restaterFor, sameValues, splitCondition } from "./conditions";
import { distinctValues, forEachOuterValue, type Tools } from "./correlation";
import { dependsOn } from "./free-columns";
import { equalsOperands, type Match, negatesOrRepeats } from "./membership";
import { extend, filter, join, limit, type Plan, pick, project } from "./plan";

/** What a subquery's `query` is once its names are resolved. */
export class InnerQuery {
  readonly outerIds: readonly string[];

  constructor(
    readonly plan: Plan,
    /** Its uses of the outer query's columns. */
    readonly outerColumns: readonly Expr[],
  ) {
    this.outerIds = [...new Set(outerColumns.flatMap(columnsRead))];
  }

  /** For `fingerprint`. No other query has these ids. */
  toJSON(): readonly string[] {
    return this.plan.columns;
  }
}

type SubqueryNode = Expr & Subquery;

/** A subquery as rows that depend on nothing, the conditions that tie them to an outer row, and its select list. */
interface Opened extends Match {
  readonly values: readonly Expr[];
}

/** The usual subquery reads outer columns only in its WHERE, whose conditions can then be those of a join. */
function liftConditions({ plan, outerIds }: InnerQuery, values: readonly Expr[]): Opened | undefined {
  let conditions: Expr[] = [];
  let rows = plan;
  for (; dependsOn(rows, outerIds); rows = rows.inputs[0]) {
    if (!rows.exprs.every(isRowWise)) return undefined;
    if (rows.kind === "filter") conditions = [...rows.exprs, ...conditions];
    else if (rows.kind === "project") {
      const restated = [...values, ...conditions].map(restaterFor(rows));
      if (!restated.every((expr) => expr !== undefined)) return undefined;
      conditions = restated.slice(values.length);
      values = restated.slice(0, values.length);
    } else if (rows.kind !== "sort" && rows.kind !== "distinct") return undefined;
  }
  const readsOuter = (condition: Expr): boolean => columnsRead(condition).some((id) => outerIds.includes(id));
  // Tables that each have a key to the outer query may have none to one another.
  const tied = new Set(conditions.filter(readsOuter).flatMap(columnsRead));
  const tables = rows.kind === "product" ? rows.inputs : [];
  if (tables.filter(({ columns }) => columns.some((id) => tied.has(id))).length > 1) return undefined;
  const [tying, own] = partition(conditions, (condition) => readsOuter(condition) || !isPlain(condition));
  return { rows: filter(rows, own), conditions: tying, values };
}

const isConstant = (expr: Expr): boolean => columnsRead(expr).length === 0 && isRowWise(expr) && !hasSubquery(expr);

/** Adds to a plan the columns that stand for subqueries. */
export class Subqueries {
  private readonly scalars = new Map<object, Expr>();

  constructor(
    public plan: Plan,
    private readonly tools: Tools,
  ) {}

  /**
   * The expression with columns of `plan` in place of its subqueries. As in Spark, IN and NOT IN are both false where a
   * missing value leaves the answer open, so it matters whether the expression is `negated`.
   */
  replace(expr: Expr, negated = false): Expr {
    if (expr.kind !== "subquery") {
      const name = expr.kind === "call" ? expr.name : "";
      const effect = name === "and" || name === "or" ? "repeats" : negatesOrRepeats(expr);
      const isChildNegated = effect === "negates" ? !negated : negated && effect === "repeats";
      return mapChildren(expr, (child) => this.replace(child, isChildNegated));
    }
    if (expr.form !== "scalar") return this.truthOf(expr, negated);
    const value = this.scalars.get(expr.query) ?? this.scalar(expr);
    this.scalars.set(expr.query, value);
    return value;
  }

  /** Keeps the rows of `plan` that meet a condition. A bare IN or EXISTS needs no column for that. */
  keep(condition: Expr, negated = false): void {
    if (condition.kind === "call" && condition.name === "not" && condition.args.length === 1) {
      this.keep(condition.args[0], !negated);
    } else if (condition.kind === "subquery" && condition.form !== "scalar") {
      for (const match of this.matches(condition, negated)) {
        if (match.guard) this.keep(this.flag(match, condition.at), negated);
        else this.plan = join(this.plan, match.rows, negated ? "anti" : "semi", match.conditions, condition.at);
      }
    } else {
      const replaced = this.replace(negated ? call("not", condition) : condition);
      this.plan = filter(this.plan, [replaced]);
    }
  }

  private lookUp(rows: Plan, conditions: readonly Expr[], lookup: "checked" | "unique", at?: number): void {
    this.plan = { ...join(this.plan, rows, "left", conditions, at), lookup } as Plan;
  }

  private truthOf(node: SubqueryNode, negated: boolean): Expr {
    const flags = this.matches(node, negated).map((match) => this.flag(match, node.at));
    const truth = chain("or", flags);
    const { plan, outerIds } = node.query as InnerQuery;
    if (node.operands.length !== 1 || outerIds.length > 0 || !isConstant(node.operands[0])) return truth;
    // Spark's one exception: a constant NULL gives a missing answer, unless the subquery has no rows.
    const isOpen = call("and", call("isnull", node.operands[0]), this.flag({ rows: plan, conditions: [] }, node.at));
    return call("if", isOpen, NULL, truth);
  }

  private scalar({ query, at }: SubqueryNode): Expr {
    const inner = query as InnerQuery;
    const { plan, keys } = forEachOuterValue(inner.plan, this.plan, inner.outerIds, this.tools, at);
    const columns = [inner.plan.columns[0], ...keys];
    const [value, ...copies] = this.tools.ids.copies(columns);
    this.lookUp(pick(plan, columns, [value, ...copies]), sameValues(inner.outerIds, copies), "checked", at);
    return { ...columnRef(value), at };
  }

  private open({ query, form, at }: SubqueryNode): Opened {
    const inner = query as InnerQuery;
    const values = form === "in" ? inner.plan.columns.map(columnRef) : [];
    const lifted = liftConditions(inner, values);
    if (lifted) return lifted;
    const { plan, keys } = forEachOuterValue(inner.plan, this.plan, inner.outerIds, this.tools, at);
    return { rows: plan, conditions: sameValues(inner.outerIds, keys), values };
  }

  /** The ways in which a row can match. With `orMissing`, so does one that a missing value may hide a match for. */
  private matches(node: SubqueryNode, orMissing: boolean): Match[] {
    const operands = node.operands.map((operand) => this.computedOnce(this.replace(operand)));
    const { values, ...match } = this.open(node);
    return equalsOperands(match, operands, values, orMissing, node.at);
  }

  private computedOnce(expr: Expr): Expr {
    if (isRowWise(expr)) return expr;
    const id = this.tools.ids.next("the value before IN");
    this.plan = extend(this.plan, [id], [expr]);
    return columnRef(id);
  }

  /** A condition that tells whether a row matches. It is worked out once for each distinct value that it depends on. */
  private flag({ rows, conditions, guard }: Match, at?: number): Expr {
    const read = new Set([...conditions, guard ?? TRUE].flatMap(columnsRead));
    const ids = this.plan.columns.filter((id) => read.has(id));
    const candidates = filter(this.plan, guard ? [guard] : []);
    const values = ids.length > 0 ? distinctValues(candidates, ids) : limit(pick(candidates, []), 1);
    const copies = this.tools.ids.copies(ids);
    const found = this.tools.ids.next("the subquery's match");
    const matching = join(values, rows, "semi", conditions, at);
    const marked = project(matching, [...copies, found], [...ids.map(columnRef), TRUE]);
    this.lookUp(marked, sameValues(ids, copies), "unique", at);
    return call("isnotnull", columnRef(found));
  }
}

/** The rows that meet a condition, which may hold subqueries. Those come last, when the tables are joined and filtered. */
export function filterBy(plan: Plan, condition: Expr, tools: Tools): Plan {
  const parts = splitCondition(condition);
  const firstSubquery = parts.findIndex(hasSubquery);
  if (firstSubquery < 0) return filter(plan, parts);
  const isEarly = (part: Expr): boolean => !hasSubquery(part) && !isVolatile(part) && isPlain(part);
  const [early, late] = partition(parts.slice(firstSubquery), isEarly);
  const subqueries = new Subqueries(filter(plan, [...parts.slice(0, firstSubquery), ...early]), tools);
  for (const part of late) subqueries.keep(part);
  return subqueries.plan;
}

/** The plan with more columns, whose expressions may hold subqueries. */
export function extendBy(plan: Plan, ids: readonly string[], exprs: readonly Expr[], tools: Tools): Plan {
  const subqueries = new Subqueries(plan, tools);
  const replaced = exprs.map((expr) => subqueries.replace(expr));
  return extend(subqueries.plan, ids, replaced);
}
