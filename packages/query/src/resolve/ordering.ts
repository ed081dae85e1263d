// ORDER BY.
import { quote } from "@tildeml/core";
import {
  columnRef,
  containsWindow,
  type Expr,
  isGenerator,
  isVolatile,
  mapChildren,
  type SortKey,
} from "@tildeml/frame";
import { fingerprint, nodesIn, sumsUpGroup } from "../expressions";
import { over, type Plan } from "../plan/plan";
import { extendBy } from "../plan/subqueries";
import { bind, type Place } from "./bind";
import { type Context, idsOf } from "./context";
import type { Item, SelectList } from "./items";
import { nameOf } from "./result-names";
import { partsOf, type Scope, sameName, useOf } from "./scope";

export function bindOrder(
  keys: readonly SortKey[],
  list: SelectList,
  place: Place,
  at: number,
  context: Context,
): SortKey[] {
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
export function overResults(key: SortKey, list: SelectList, scope: Scope, context: Context): SortKey {
  const selected = list.items.filter(({ expr }) => !isGenerator(expr));
  const results = new Map(selected.map(({ expr, fields }) => [fingerprint(expr), fields[0].id]));
  const inputIds = new Set(idsOf(scope.fields));
  const restate = (expr: Expr): Expr => {
    const id = expr.kind === "literal" ? undefined : results.get(fingerprint(expr));
    if (id !== undefined) return columnRef(id);
    const isGone = expr.kind === "column" ? inputIds.has(expr.name) : expr.kind === "subquery" || sumsUpGroup(expr);
    if (!isGone) return mapChildren(expr, restate);
    throw context.fault(
      expr.at,
      `After SELECT DISTINCT, ORDER BY can use only what is selected, and ${quote(nameOf(expr))} is not.`,
    );
  };
  return { ...key, child: restate(key.child) };
}

export function sorted(input: Plan, keys: readonly SortKey[], context: Context): Plan {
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

/**
 * The order in which Spark leaves rows that have no ORDER BY. It sorts them for each window in turn, and if the last has
 * no partitions, that order is the same on any cluster. `SELECT rank() OVER (ORDER BY x) … LIMIT 3` counts on it.
 */
function orderOfWindows(exprs: readonly Expr[]): readonly SortKey[] {
  const windows = exprs.flatMap((expr) => nodesIn(expr)).filter((node) => node.kind === "window");
  const sorting = windows.filter(({ partitionBy, orderBy }) => partitionBy.length + orderBy.length > 0);
  const distinct = new Map(
    sorting.map((window) => [[...window.partitionBy, ...window.orderBy].map(fingerprint).join(), window]),
  );
  const last = [...distinct.values()].at(-1);
  return last && last.partitionBy.length === 0 && !last.orderBy.some(isVolatile) ? last.orderBy : [];
}

/** `restate` gives an item's expression over `input`. */
export function inOrderOfWindows(
  input: Plan,
  items: readonly Item[],
  restate: (item: Item) => Expr,
  context: Context,
): Plan {
  const windowed = items.filter(({ expr }) => containsWindow(expr));
  const plan = sorted(input, orderOfWindows(windowed.map(restate)), context);
  if (plan === input || plan.kind !== "sort") return plan;
  return { ...plan, windowColumns: windowed.flatMap(({ fields }) => idsOf(fields)) };
}
