// One SELECT with its ORDER BY, clause by clause in the order in which they run.
import { quote } from "@tildeml/core";
import { columnRef, type Expr, isGenerator, mapChildren, type SortKey } from "@tildeml/frame";
import { fingerprint, hasAggregate } from "../expressions";
import { partition } from "../plan/conditions";
import { oneRow, over, type Plan, pick } from "../plan/plan";
import { extendBy, filterBy } from "../plan/subqueries";
import type { Select } from "../syntax";
import { bind, type Place } from "./bind";
import { type Context, idsOf, type Source } from "./context";
import { resolveRelation } from "./from";
import { Grouping } from "./grouping";
import { computeItems, firstWindow, type Item, SelectList, withUsed } from "./items";
import { nameOf } from "./result-names";
import { type ColumnNode, partsOf, Scope, sameName, useOf } from "./scope";

/** What HAVING and ORDER BY see: the results by their names, and behind those the columns of FROM. */
function afterSelectList(clause: string, list: SelectList, scope: Scope, context: Context): Place {
  const results = new Scope(list.fields, context.fault);
  return {
    clause,
    scope,
    before(node, inAggregate) {
      const field = inAggregate ? undefined : results.find(node);
      return field && useOf(field, node);
    },
    after(node) {
      const field = results.find(node);
      return field && list.definitionOf(field, "an aggregate", node.at);
    },
    aliases: () => results.fields,
  };
}

function bindHaving(having: Expr, list: SelectList, scope: Scope, grouping: Grouping, context: Context): Expr {
  const place = afterSelectList("HAVING", list, scope, context);
  // Here a key wins over an alias of the same name.
  const before = (node: ColumnNode, inAggregate: boolean): Expr | undefined => {
    const keys = inAggregate ? [] : scope.candidates(node).filter(({ id }) => grouping.isKey(id));
    return keys.length === 1 ? useOf(keys[0], node) : place.before?.(node, inAggregate);
  };
  return bind(having, { ...place, before, allowsAggregates: true }, context);
}

function bindOrder(keys: readonly SortKey[], list: SelectList, place: Place, at: number, context: Context): SortKey[] {
  const only = keys.length === 1 ? keys[0].child : undefined;
  const isAll = only?.kind === "column" && sameName(partsOf(only).join("."), "all");
  if (isAll && !place.before?.(only, false) && !place.scope.find(only)) {
    return list.fields.map((field) => ({ ...keys[0], child: useOf(field) }));
  }
  return keys.map((key) => {
    const numbered = list.atPosition(key.child, "ORDER BY", at);
    return { ...key, child: numbered ? useOf(numbered) : bind(key.child, place, context) };
  });
}

/** After DISTINCT only the results are left, so a key must be made of those. */
function overResults(key: SortKey, list: SelectList, scope: Scope, context: Context): SortKey {
  const selected = list.items.filter(({ expr }) => !isGenerator(expr));
  const results = new Map(selected.map(({ expr, fields }) => [fingerprint(expr), fields[0].id]));
  const inputIds = new Set(idsOf(scope.fields));
  const restate = (expr: Expr): Expr => {
    const id = expr.kind === "literal" ? undefined : results.get(fingerprint(expr));
    if (id !== undefined) return columnRef(id);
    const isGone =
      expr.kind === "column"
        ? inputIds.has(expr.name)
        : expr.kind === "subquery" || (expr.kind === "call" && hasAggregate({ ...expr, args: [] }));
    if (!isGone) return mapChildren(expr, restate);
    throw context.fault(
      expr.at,
      `After SELECT DISTINCT, ORDER BY can use only what is selected, and ${quote(nameOf(expr))} is not.`,
    );
  };
  return { ...key, child: restate(key.child) };
}

function sorted(input: Plan, keys: readonly SortKey[], context: Context): Plan {
  if (keys.length === 0) return input;
  const computed = keys.map(({ child }) => child).filter(({ kind }) => kind !== "column");
  const ids = new Map(computed.map((expr) => [expr, context.ids.next(nameOf(expr))]));
  const plan = extendBy(input, [...ids.values()], [...ids.keys()], context);
  const columnOf = (expr: Expr): Expr =>
    ids.has(expr) ? { ...columnRef(ids.get(expr) as string), at: expr.at } : expr;
  return over(
    plan,
    { kind: "sort" },
    keys.map((key) => ({ ...key, child: columnOf(key.child) })),
  );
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
  if (firstWindow(needed))
    throw context.fault(having?.at, "HAVING cannot use a window. Select it in a subquery, and filter that.");
  const [early, late] = partition(list.items, (item) => needed.has(item));
  plan = computeItems(plan, early, exprOf, context);
  if (having) plan = filterBy(plan, having, context);
  plan = computeItems(plan, late, exprOf, context);

  const { fields } = list;
  if (select.distinct) plan = over(pick(plan, idsOf(fields)), { kind: "distinct" }, [], select.at);
  return { plan: pick(sorted(plan, keys, context), idsOf(fields)), fields };
}
