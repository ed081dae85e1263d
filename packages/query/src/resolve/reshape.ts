// PIVOT and UNPIVOT.
import { formatCount, plural } from "@tildeml/core";
import {
  aliased,
  call,
  castTo,
  chain,
  columnRef,
  columnsRead,
  type Expr,
  integerLiteral,
  type Literal,
  MAX_PIVOT_VALUES,
  type Step,
  type Table,
  textLiteral,
  unaliased,
} from "@tildeml/frame";
import { asStepExpr, hasAggregate, hasSubquery } from "../expressions";
import { extend, filter, type Plan, pick } from "../plan/plan";
import type { PivotValue } from "../syntax";
import { bind } from "./bind";
import { bindConstant, constantValue } from "./constants";
import { type Context, idsOf, type Source } from "./context";
import type { RelationOf } from "./from";
import { nameOf } from "./result-names";
import { type Field, Scope } from "./scope";

function reshape(input: Plan, step: Step<Table>, columns: readonly string[], exprs: readonly Expr[], at: number): Plan {
  return { kind: "reshape", step, inputs: [input], columns, exprs, at };
}

/** The fields that none of the expressions reads. */
function unread(scope: Scope, exprs: readonly Expr[]): Field[] {
  const read = new Set(exprs.flatMap(columnsRead));
  return scope.visible.filter(({ id }) => !read.has(id));
}

const newField = (name: string, context: Context): Field => ({ name, id: context.ids.next(name) });

function pivotLabel({ exprs, name }: PivotValue, at: number, context: Context): string {
  const texts = exprs.map((expr) => constantValue(castTo(expr, "string"), "PIVOT", context, at).cell ?? "null");
  return name ?? (texts.length > 1 ? `{${texts.join(", ")}}` : String(texts[0]));
}

/** What to pivot on, and its values. Several columns, or computed values, go by their position in the list. */
function pivotOn(columns: readonly Expr[], rows: readonly (readonly Expr[])[]): { column: Expr; values: Literal[] } {
  const firsts = rows.map(([first]) => first);
  if (columns.length === 1 && firsts.every((expr) => expr.kind === "literal")) {
    return { column: columns[0], values: firsts.map(asStepExpr) as Literal[] };
  }
  const values = rows.map((_, position) => integerLiteral(position));
  const tests = rows.map((row) =>
    chain(
      "and",
      row.map((value, i) => call("<=>", columns[i], value)),
    ),
  );
  return { column: { kind: "call", name: "when", args: tests.flatMap((test, i) => [test, values[i]]) }, values };
}

/** The values of a PIVOT's list, in which a parameter that is an array stands for its items. */
function pivotValues({ values, at }: RelationOf<"pivot">, { given, fault }: Context): PivotValue[] {
  const all = values.flatMap((value): PivotValue | PivotValue[] => {
    const [only, ...more] = value.exprs;
    if (only?.kind !== "parameter" || more.length > 0 || value.name !== undefined) return value;
    return [given.parameter(only.name, only.at)].flat().map((item) => ({ exprs: [item] }));
  });
  if (all.length === 0) throw fault(at, "PIVOT needs at least one value after IN.");
  if (all.length <= MAX_PIVOT_VALUES) return all;
  throw fault(at, `A pivot makes columns of at most ${formatCount(MAX_PIVOT_VALUES)} values.`, "LIMIT_EXCEEDED");
}

export function resolvePivot(relation: RelationOf<"pivot">, input: Source, context: Context): Source {
  const { at } = relation;
  const { fault } = context;
  const scope = new Scope(input.fields, fault);
  const own = { ...context, outer: undefined };
  const columns = relation.columns.map((expr) => bind(expr, { clause: "PIVOT's FOR", scope }, own));
  const aggregates = relation.aggregates.map((written) => {
    const expr = bind(unaliased(written), { clause: "PIVOT", scope, allowsAggregates: true }, own);
    if (hasSubquery(expr)) throw fault(expr.at, "A subquery cannot stand in PIVOT.");
    if (!hasAggregate(expr)) throw fault(expr.at ?? at, "PIVOT needs an aggregate here, such as sum(x) or first(x).");
    return { expr, name: written.kind === "alias" ? written.name : nameOf(expr) };
  });
  const listed = pivotValues(relation, context);
  const rows = listed.map(({ exprs }) => {
    if (exprs.length === columns.length) return exprs.map((expr) => bindConstant(expr, "PIVOT", context));
    throw fault(exprs[0]?.at ?? at, `This needs ${plural(columns.length, "value")}, one for each column after FOR.`);
  });
  const made = listed.flatMap((value) => {
    const label = pivotLabel(value, at, context);
    return aggregates.map(({ name }) => newField(aggregates.length > 1 ? `${label}_${name}` : label, context));
  });
  const exprs = [...columns, ...aggregates.map(({ expr }) => expr)];
  const keys = unread(scope, exprs);
  const { column, values } = pivotOn(columns, rows);
  const step: Step<Table> = {
    verb: "aggregate",
    keys: idsOf(keys).map(columnRef),
    aggregates: aggregates.map(({ expr, name }) => aliased(asStepExpr(expr), context.ids.next(name))),
    pivot: { column: asStepExpr(column), values },
  };
  const fields = [...keys, ...made];
  return { plan: reshape(input.plan, step, idsOf(fields), exprs, at), fields };
}

export function resolveUnpivot(relation: RelationOf<"unpivot">, input: Source, context: Context): Source {
  const { at, valueColumns } = relation;
  const scope = new Scope(input.fields, context.fault);
  const entries = relation.entries.map(({ columns, name }) => {
    if (columns.length !== valueColumns.length) {
      throw context.fault(
        columns[0]?.at ?? at,
        `This needs ${plural(valueColumns.length, "column")}, one for each name before FOR.`,
      );
    }
    const exprs = columns.map((expr) => bind(expr, { clause: "UNPIVOT", scope }, { ...context, outer: undefined }));
    return { exprs, label: name ?? exprs.map(nameOf).join("_") };
  });
  const exprs = entries.flatMap((entry) => entry.exprs);
  const kept = unread(scope, exprs);
  const label = newField(relation.nameColumn.name, context);
  const [first, ...others] = valueColumns.map(({ name }) => newField(name, context));
  // The step unpivots one column. The others travel along, and each row then takes those of its entry. Entries may share
  // a label, so those rows are tagged with the entry's position.
  const isTagged = others.length > 0;
  const tagId = isTagged ? context.ids.next(label.name) : label.id;
  const carried = [
    ...new Set([...idsOf(kept), ...entries.flatMap((entry) => entry.exprs.slice(1).flatMap(columnsRead))]),
  ];
  const step: Step<Table> = {
    verb: "unpivot",
    ids: carried.map(columnRef),
    values: entries.map((entry, i) => aliased(asStepExpr(entry.exprs[0]), isTagged ? String(i) : entry.label)),
    nameColumn: tagId,
    valueColumn: first.id,
  };
  const byTag = (choices: readonly Expr[]): Expr => {
    const args = choices.flatMap((choice, i) => [call("==", columnRef(tagId), textLiteral(String(i))), choice]);
    return { kind: "call", name: "when", args, at };
  };
  let long = reshape(input.plan, step, [...carried, tagId, first.id], exprs, at);
  if (isTagged) {
    const labels = byTag(entries.map((entry) => textLiteral(entry.label)));
    const values = others.map((_, i) => byTag(entries.map((entry) => entry.exprs[i + 1])));
    long = extend(long, idsOf([label, ...others]), [labels, ...values]);
  }
  const present = [first, ...others].map(({ id }) => call("isnotnull", columnRef(id)));
  const fields = [...kept, label, first, ...others];
  return { plan: pick(filter(long, relation.includeNulls ? [] : [chain("or", present)]), idsOf(fields)), fields };
}
