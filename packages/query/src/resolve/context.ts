import { formatCount } from "@tildeml/core";
import type { Expr } from "@tildeml/frame";
import type { Tools } from "../plan/correlation";
import type { Plan } from "../plan/plan";
import type { Query } from "../syntax";
import type { Given } from "./given";
import type { ColumnNode, Field, Scope } from "./scope";

/** A plan, and the names by which the query may use its columns. */
export interface Source {
  readonly plan: Plan;
  readonly fields: readonly Field[];
}

/** A query around the one in hand. */
export interface OuterQuery {
  readonly scope: Scope;
  /** Names that win over the scope's. */
  readonly before?: (node: ColumnNode, inAggregate: boolean) => Expr | undefined;
  /** Collects the uses of its columns. */
  readonly used: Expr[];
  readonly outer?: OuterQuery;
}

/** The tables that one WITH has defined so far, by their names in lower case. */
export interface CommonTables {
  readonly sources: ReadonlyMap<string, Source>;
  readonly outer?: CommonTables;
}

export interface Context extends Tools {
  readonly given: Given;
  readonly commonTables?: CommonTables;
  readonly outer?: OuterQuery;
  /** Collects the plans of all WITHs, so that unused ones can be checked. */
  readonly defined: Plan[];
  /** How many queries, joins and expressions are open. */
  readonly nesting: { depth: number };
  /** Resolves a query within this one. The plan has exactly the columns of the fields. */
  readonly resolveQuery: (query: Query, context: Context) => Source;
}

const MAX_DEPTH = 600;

/** Notes that resolution goes one level deeper, until `leave`. The limit keeps it within the stack. */
export function enter({ nesting, fault }: Context, at: number | undefined): void {
  if (++nesting.depth <= MAX_DEPTH) return;
  const limit = `Queries, joins and expressions together nest at most ${formatCount(MAX_DEPTH)} deep.`;
  throw fault(at, `${limit} Name the inner parts with WITH.`, "LIMIT_EXCEEDED");
}

export function leave<Result>({ nesting }: Context, result: Result): Result {
  nesting.depth--;
  return result;
}

/** The context of a subquery, which may use the columns of `scope`, and the list in which it notes those. */
export function inside(context: Context, scope: Scope, before?: OuterQuery["before"]): [Context, Expr[]] {
  const used: Expr[] = [];
  return [{ ...context, outer: { scope, before, used, outer: context.outer } }, used];
}

export const idsOf = (fields: readonly Field[]): string[] => fields.map(({ id }) => id);
