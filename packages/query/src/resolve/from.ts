// What stands after FROM.
import { plural } from "@tildeml/core";
import { type Call, isGenerator, unaliased } from "@tildeml/frame";
import { limit, oneRow, over, type Plan, pick, scan } from "../plan/plan";
import type { Relation, TableAlias } from "../syntax";
import { bindConstant, wholeNumber } from "./constants";
import { type Context, enter, idsOf, inside, leave, type Source } from "./context";
import { generatedFrom, range } from "./generators";
import { resolveJoin } from "./joins";
import { resolvePivot, resolveUnpivot } from "./reshape";
import { type Field, Scope } from "./scope";

export type RelationOf<Kind extends Relation["kind"]> = Relation & { readonly kind: Kind };

const MAX_JOINED_TABLES = 256;

/** The fields as those of a table of this name, and under its names for them. */
export function aliasedFields(
  fields: readonly Field[],
  { name: table, columns, at }: TableAlias,
  context: Context,
): Field[] {
  const visible = fields.filter(({ hidden }) => !hidden);
  if (columns && columns.length !== visible.length) {
    throw context.fault(
      at,
      `${table} has ${plural(visible.length, "column")}, but ${plural(columns.length, "name")} for them.`,
    );
  }
  return visible.map(({ name, id, isNull }, i) => ({ name: columns?.[i].name ?? name, id, table, isNull }));
}

/** The source with new ids, which messages show as the fields' names. */
function withOwnIds({ plan, fields }: Source, context: Context): Source {
  const copies = fields.map((field) => ({ ...field, id: context.ids.next(field.name) }));
  return { plan: pick(plan, idsOf(fields), idsOf(copies)), fields: copies };
}

function namedTable({ parts, at }: RelationOf<"table">, context: Context): Source {
  const name = parts.join(".");
  const lists: ReadonlyMap<string, Source>[] = [];
  for (let common = context.commonTables; common; common = common.outer) {
    const source = common.sources.get(name.toLowerCase());
    if (source) return withOwnIds(source, context);
    lists.push(common.sources);
  }
  const table = context.given.table(name, at, () => lists.flatMap((sources) => [...sources.keys()]));
  const fields = table.names.map((column) => ({ name: column, id: context.ids.next(column), table: parts.at(-1) }));
  return { plan: scan(table, idsOf(fields)), fields };
}

function values({ rows: written, at }: RelationOf<"values">, context: Context): Source {
  const width = written[0].length;
  const rows = written.map((row) => {
    if (row.length === width) return row.map((expr) => bindConstant(unaliased(expr), "VALUES", context));
    throw context.fault(row[0]?.at ?? at, `This row has ${plural(row.length, "value")}, but the first has ${width}.`);
  });
  const fields = written[0].map((first, i): Field => {
    const name = first.kind === "alias" ? first.name : `col${i + 1}`;
    const isNull = rows.every((row) => row[i].kind === "literal" && row[i].value === null);
    return { name, id: context.ids.next(name), isNull };
  });
  return { plan: { kind: "values", rows, inputs: [], columns: idsOf(fields), exprs: [], at }, fields };
}

function lateralView(
  { generator, outer, table, columns }: RelationOf<"lateralView">,
  input: Source,
  context: Context,
): Source {
  const needsOuter = outer && generator.kind === "call" && generator.name.endsWith("explode");
  const call = needsOuter ? { ...generator, name: `${generator.name}_outer` } : generator;
  const { plan, fields } = generatedFrom(
    input,
    call,
    columns.map(({ name }) => name),
    context,
  );
  return { plan, fields: [...input.fields, ...fields.map((field) => ({ ...field, table: table?.name }))] };
}

function sample({ amount, seed, at }: RelationOf<"sample">, input: Plan, context: Context): Plan {
  if ("rows" in amount) return limit(input, wholeNumber(amount.rows, "TABLESAMPLE", context, at, 0));
  if (!(amount.percent >= 0 && amount.percent <= 100))
    throw context.fault(at, "TABLESAMPLE takes from 0 to 100 percent.");
  const draws = { from: 0, to: amount.percent / 100, seed: seed ?? String(Math.floor(Math.random() * 2 ** 53)) };
  return over(
    input,
    { kind: "slice", step: { verb: "sample", ...draws, withReplacement: false, sorted: false } },
    [],
    at,
  );
}

function joined(relation: RelationOf<"join">, context: Context): Source {
  let tables = 1;
  for (let side: Relation = relation; side.kind === "join"; side = side.left) tables++;
  if (tables > MAX_JOINED_TABLES) {
    throw context.fault(relation.at, `One FROM joins at most ${MAX_JOINED_TABLES} tables.`, "LIMIT_EXCEEDED");
  }
  const left = resolveRelation(relation.left, context);
  const { right, how, on, using, natural } = relation;
  const inner = right.kind === "alias" ? right.input : right;
  const isUnconditional = (how === "cross" || how === "inner") && !on && !using && !natural;
  if (inner.kind === "function" && isGenerator(inner.call) && isUnconditional) {
    const { plan, fields } = generatedFrom(left, inner.call, [], context);
    return {
      plan,
      fields: [...left.fields, ...(right.kind === "alias" ? aliasedFields(fields, right.alias, context) : fields)],
    };
  }
  const isLateral = "lateral" in inner && inner.lateral;
  const [rightContext, used] = isLateral ? inside(context, new Scope(left.fields, context.fault)) : [context, []];
  return resolveJoin(relation, left, resolveRelation(right, rightContext), used, context);
}

function resolve(relation: Relation, context: Context): Source {
  switch (relation.kind) {
    case "table":
      return namedTable(relation, context);
    case "query": {
      const { plan, fields } = context.resolveQuery(relation.query, context);
      return { plan, fields: fields.map(({ name, id, isNull }) => ({ name, id, isNull })) };
    }
    case "values":
      return values(relation, context);
    case "function":
      if (relation.call.kind === "call" && relation.call.name === "range")
        return range(relation.call as Call, relation.at, context);
      return generatedFrom({ plan: oneRow(), fields: [] }, relation.call, [], context);
    case "join":
      return joined(relation, context);
  }
  const input = resolveRelation(relation.input, context);
  switch (relation.kind) {
    case "alias": {
      const source = { plan: input.plan, fields: aliasedFields(input.fields, relation.alias, context) };
      return relation.alias.columns ? withOwnIds(source, context) : source;
    }
    case "lateralView":
      return lateralView(relation, input, context);
    case "pivot":
      return resolvePivot(relation, input, context);
    case "unpivot":
      return resolveUnpivot(relation, input, context);
    case "sample":
      return { plan: sample(relation, input.plan, context), fields: input.fields };
  }
}

export function resolveRelation(relation: Relation, context: Context): Source {
  enter(context, relation.at);
  return leave(context, resolve(relation, context));
}
