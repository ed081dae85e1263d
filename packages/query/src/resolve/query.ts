// A whole query: WITH, its body, and then ORDER BY, OFFSET and LIMIT.
import { formatCount } from "@tildeml/core";
import type { SortKey } from "@tildeml/frame";
import { limit, over } from "../plan/plan";
import type { Query, QueryBody } from "../syntax";
import { wholeNumber } from "./constants";
import { type Context, enter, leave, type Source } from "./context";
import { aliasedFields } from "./from";
import { resolveSelect } from "./select";
import { resolveSetOperations } from "./set-operations";

const MAX_COMMON_TABLES = 10_000;

/** The context in which the tables of a query's WITH are known. Each of them knows those before it. */
function withCommonTables(query: Query, outer: Context): Context {
  if (query.with.length === 0) return outer;
  const sources = new Map<string, Source>();
  const context = { ...outer, commonTables: { sources, outer: outer.commonTables } };
  for (const { alias, query: definition } of query.with) {
    const { plan, fields } = resolveQuery(definition, context);
    if (context.defined.push(plan) > MAX_COMMON_TABLES) {
      throw context.fault(
        alias.at,
        `A query defines at most ${formatCount(MAX_COMMON_TABLES)} tables with WITH.`,
        "LIMIT_EXCEEDED",
      );
    }
    sources.set(alias.name.toLowerCase(), { plan, fields: aliasedFields(fields, alias, context) });
  }
  return context;
}

function resolveBody(body: QueryBody, orderBy: readonly SortKey[], context: Context): Source {
  if (body.kind === "select") return resolveSelect(body, orderBy, context);
  // Brackets by themselves hide no column from ORDER BY.
  const isBare = body.kind === "query" && body.with.length + body.orderBy.length === 0 && !body.limit && !body.offset;
  if (isBare && orderBy.length > 0) return resolveQuery({ ...body, orderBy }, context);
  const resolveSide = (side: QueryBody): Source => resolveBody(side, [], context);
  const source = body.kind === "query" ? resolveQuery(body, context) : resolveSetOperations(body, resolveSide, context);
  if (orderBy.length === 0) return source;
  return resolveSelect(
    { kind: "select", at: body.at, distinct: false, items: [{ kind: "star" }] },
    orderBy,
    context,
    source,
  );
}

export function resolveQuery(query: Query, outer: Context): Source {
  enter(outer, query.at);
  const context = withCommonTables(query, outer);
  const source = resolveBody(query.body, query.orderBy, context);
  const skipped = query.offset ? wholeNumber(query.offset, "OFFSET", context, query.at, 0) : 0;
  let { plan } = source;
  if (query.limit) plan = limit(plan, skipped + wholeNumber(query.limit, "LIMIT", context, query.at, 0));
  if (skipped > 0) plan = over(plan, { kind: "slice", step: { verb: "offset", rows: skipped } });
  return leave(outer, { plan, fields: source.fields });
}
