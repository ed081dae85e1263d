// One SELECT with its ORDER BY, clause by clause in the order in which they run.
import { containsWindow, type Expr, mapChildren, type SortKey } from "@tildeml/frame";
import { hasAggregate } from "../expressions";
import { partition } from "../plan/conditions";
import { oneRow, over, pick } from "../plan/plan";
import { filterBy } from "../plan/subqueries";
import type { Select } from "../syntax";
import { bind, type Place } from "./bind";
import { type Context, idsOf, type Source } from "./context";
import { resolveRelation } from "./from";
import { Grouping } from "./grouping";
import { computeItems, type Item, SelectList, withUsed } from "./items";
import { bindOrder, inOrderOfWindows, overResults, sorted } from "./ordering";
import { type ColumnNode, Scope, useOf } from "./scope";

/** What HAVING and ORDER BY see: the results by their names, and behind those the columns of FROM. */
function afterSelectList(clause: string, list: SelectList, scope: Scope, context: Context): Place {
  const results = new Scope(list.fields, context.fault);
  return {
    clause,
    scope,
    before: (node, inAggregate) => (inAggregate ? undefined : results.use(node)),
    after(node) {
      const field = results.find(node);
      return field && list.definitionOf(field, "an aggregate", node.at);
    },
    aliases: () => results.fields,
  };
}

/** A name that is both a column of FROM and an alias means the column within a key of GROUP BY, and else the alias. */
function bindHaving(having: Expr, list: SelectList, scope: Scope, grouping: Grouping, context: Context): Expr {
  const place = afterSelectList("HAVING", list, scope, context);
  const aliases = new Map<Expr, Expr>();
  const before = (node: ColumnNode, inAggregate: boolean): Expr | undefined => {
    const [field, rival] = scope.candidates(node);
    const column = field && !rival ? useOf(field, node) : undefined;
    if (column && grouping.isKey(column)) return column;
    const alias = place.before?.(node, inAggregate);
    if (!alias || !column) return alias;
    aliases.set(column, alias);
    return column;
  };
  const choose = (expr: Expr): Expr => (grouping.isKey(expr) ? expr : (aliases.get(expr) ?? mapChildren(expr, choose)));
  return choose(bind(having, { ...place, before, allowsAggregates: true }, context));
}

/** `from` stands in for the SELECT's own FROM. */
export function resolveSelect(select: Select, orderBy: readonly SortKey[], context: Context, from?: Source): Source {
  const source = from ?? (select.from ? resolveRelation(select.from, context) : { plan: oneRow(), fields: [] });
  const scope = new Scope(source.fields, context.fault);
  let { plan } = source;
  if (select.where) plan = filterBy(plan, bind(select.where, { clause: "WHERE", scope }, context), context);

  const list = new SelectList(select.items, scope, context);
  if (list.items.length === 0) throw context.fault(select.at, "This SELECT has no columns.");
  const isGrouped = select.groupBy || select.having || list.items.some(({ expr }) => hasAggregate(expr));
  const grouping = isGrouped ? new Grouping(select, list, scope, context) : undefined;
  const restate = grouping?.restate ?? ((expr: Expr): Expr => expr);
  const restated = new Map(list.items.map((item) => [item, restate(item.expr)]));
  const exprOf = (item: Item): Expr => restated.get(item) as Expr;
  const having = grouping && select.having && restate(bindHaving(select.having, list, scope, grouping, context));

  const clause = isGrouped ? "ORDER BY" : "the ORDER BY of a query without groups";
  const place = {
    ...afterSelectList(clause, list, scope, context),
    allowsAggregates: Boolean(isGrouped),
    allowsWindows: true,
  };
  const keys = bindOrder(orderBy, list, place, select.at, context).map((key) =>
    select.distinct ? overResults(key, list, scope, context) : { ...key, child: restate(key.child) },
  );

  if (grouping) plan = grouping.planOver(plan, select.at);
  // Windows see only the groups that pass HAVING, so no more is computed before it than it needs.
  const needed = withUsed(having ? list.usedBy(having) : []);
  if ([...needed].some(({ expr }) => containsWindow(expr)))
    throw context.fault(having?.at, "HAVING cannot use a window. Select it in a subquery, and filter that.");
  const [early, late] = partition(list.items, (item) => needed.has(item));
  plan = computeItems(plan, early, exprOf, context);
  if (having) plan = filterBy(plan, having, context);
  plan = computeItems(plan, late, exprOf, context);

  const { fields } = list;
  if (keys.length === 0 && !select.distinct) plan = inOrderOfWindows(plan, list.items, exprOf, context);
  if (select.distinct) plan = over(pick(plan, idsOf(fields)), { kind: "distinct" }, [], select.at);
  return { plan: pick(sorted(plan, keys, context), idsOf(fields)), fields };
}
