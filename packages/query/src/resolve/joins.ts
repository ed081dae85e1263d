import { quote, suggest } from "@tildeml/core";
import { call, columnRef, columnsRead, type Expr, type JoinKind, mapChildren } from "@tildeml/frame";
import { hasSubquery } from "../expressions";
import { readsOnly, sameValues, splitCondition } from "../plan/conditions";
import { forEachOuterValue } from "../plan/correlation";
import { extend, join, type Plan, product } from "../plan/plan";
import { filterBy, type InnerQuery, Subqueries } from "../plan/subqueries";
import type { Identifier } from "../syntax";
import { bind } from "./bind";
import { type Context, idsOf, type Source } from "./context";
import type { RelationOf } from "./from";
import { type Field, Scope, sameName } from "./scope";

type Join = RelationOf<"join">;

const isInner = (how: JoinKind): boolean => how === "inner" || how === "cross";
const keepsLeftOnly = (how: JoinKind): boolean => how === "semi" || how === "anti";

/** The right side of LATERAL, for all the values that it uses of the left, and the conditions that pair the rows. */
function lateral({ how, at }: Join, left: Plan, right: Plan, used: readonly Expr[], context: Context): [Plan, Expr[]] {
  const ids = [...new Set(used.flatMap(columnsRead))];
  if (ids.length === 0) return [right, []];
  if (!isInner(how) && how !== "left") throw context.fault(at, "LATERAL goes only with an inner, cross or left join.");
  // The conditions that join `a, b` are still to come, so the values are better taken from one table than from all pairs.
  const owner =
    left.kind === "product" ? left.inputs.find(({ columns }) => ids.every((id) => columns.includes(id))) : left;
  const { plan, keys } = forEachOuterValue(right, owner ?? left, ids, context, at);
  return [plan, sameValues(ids, keys)];
}

/** An outer join cannot filter afterwards, so each subquery in its condition becomes a column of the side that it reads. */
function outerJoin({ how, at }: Join, plans: readonly Plan[], conditions: readonly Expr[], context: Context): Plan {
  const sides = plans.map((plan) => new Subqueries(plan, context));
  const replace = (expr: Expr): Expr => {
    const inner = expr.kind === "call" && expr.name === "not" ? expr.args[0] : expr;
    if (inner?.kind !== "subquery") return mapChildren(expr, replace);
    const read = [...inner.operands, ...(inner.query as InnerQuery).outerColumns];
    const side = sides.findLast(({ plan }) => read.every(readsOnly(plan.columns)));
    if (side) return side.replace(expr);
    throw context.fault(inner.at, "A subquery in the ON of an outer join can use the columns of only one side.");
  };
  const replaced = conditions.map(replace);
  return join(sides[0].plan, sides[1].plan, how, replaced, at);
}

function joinPlans(relation: Join, plans: readonly Plan[], conditions: readonly Expr[], context: Context): Plan {
  if (!isInner(relation.how)) return outerJoin(relation, plans, conditions, context);
  const plain = product(
    plans,
    conditions.filter((condition) => !hasSubquery(condition)),
    relation.at,
  );
  return conditions.filter(hasSubquery).reduce((plan, condition) => filterBy(plan, condition, context), plain);
}

function keyFields(names: readonly Identifier[], scope: Scope, side: string, context: Context): Field[] {
  return names.map(({ name, at }) => {
    const field = scope.find({ kind: "column", name, at });
    if (field) return field;
    const advice = suggest(
      name,
      scope.visible.map((own) => own.name),
      "columns",
    );
    throw context.fault(at, `The ${side} side of the join has no column ${quote(name)}. ${advice}`, "UNKNOWN_COLUMN");
  });
}

/** USING and NATURAL: the keys come first, once, and then the other columns of each side. */
function joinUsing(relation: Join, left: Source, right: Source, pairing: readonly Expr[], context: Context): Source {
  const { how, at } = relation;
  const leftScope = new Scope(left.fields, context.fault);
  const rightScope = new Scope(right.fields, context.fault);
  const isShared = ({ name }: Field): boolean => rightScope.candidates({ kind: "column", name }).length > 0;
  const names = relation.using ?? leftScope.visible.filter(isShared).map(({ name }) => ({ name, at }));
  const repeated = names.find(({ name }, i) => names.findIndex((other) => sameName(other.name, name)) < i);
  if (repeated && relation.using) throw context.fault(repeated.at, `USING lists ${quote(repeated.name)} twice.`);
  const leftKeys = keyFields(names, leftScope, "left", context);
  const rightKeys = keyFields(names, rightScope, "right", context);
  const ofBoth = (name: string): Expr[] =>
    leftKeys.map(({ id }, i) => ({ ...call(name, columnRef(id), columnRef(rightKeys[i].id)), at: names[i].at }));
  const plan = joinPlans(relation, [left.plan, right.plan], [...pairing, ...ofBoth("==")], context);

  const keys = new Set([...leftKeys, ...rightKeys]);
  const others = [...left.fields, ...(keepsLeftOnly(how) ? [] : right.fields)].filter((field) => !keys.has(field));
  const hide = (fields: readonly Field[]): Field[] => fields.map((field) => ({ ...field, hidden: true }));
  if (keepsLeftOnly(how)) return { plan, fields: [...leftKeys, ...others] };
  if (how === "right") return { plan, fields: [...rightKeys, ...hide(leftKeys), ...others] };
  if (how !== "full") return { plan, fields: [...leftKeys, ...hide(rightKeys), ...others] };
  const merged = leftKeys.map(({ name }) => ({ name, id: context.ids.next(name) }));
  return { plan: extend(plan, idsOf(merged), ofBoth("coalesce")), fields: [...merged, ...hide([...keys]), ...others] };
}

/** `used` are the columns of the left side that a LATERAL right side uses. */
export function resolveJoin(
  relation: Join,
  left: Source,
  right: Source,
  used: readonly Expr[],
  context: Context,
): Source {
  const [rightPlan, pairing] = lateral(relation, left.plan, right.plan, used, context);
  if (relation.using || relation.natural)
    return joinUsing(relation, left, { ...right, plan: rightPlan }, pairing, context);
  const fields = [...left.fields, ...right.fields];
  const on = relation.on && bind(relation.on, { clause: "ON", scope: new Scope(fields, context.fault) }, context);
  const plan = joinPlans(relation, [left.plan, rightPlan], [...pairing, ...(on ? splitCondition(on) : [])], context);
  return { plan, fields: keepsLeftOnly(relation.how) ? left.fields : fields };
}
