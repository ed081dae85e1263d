import { plural } from "@tildeml/core";
import { limit, over, type Plan, pick } from "../plan/plan";
import type { QueryBody, SetOperation } from "../syntax";
import { type Context, idsOf, type Source } from "./context";

const isSetOperation = (body: QueryBody): body is SetOperation => body.kind !== "select" && body.kind !== "query";

/** One side of an operation, and where its keyword is. */
interface Branch extends Source {
  readonly at: number;
}

/** The rows of all the branches. The first `distinctCount` of them are joined by UNION without ALL. */
function unite(branches: readonly Branch[], distinctCount: number, context: Context): Branch {
  const [first] = branches;
  if (branches.length === 1) return first;
  if (distinctCount > 0) {
    const all = unite(branches.slice(0, distinctCount), 0, context);
    const plan = over(all.plan, { kind: "distinct" }, [], branches[1].at);
    return unite([{ ...all, plan }, ...branches.slice(distinctCount)], 0, context);
  }
  const fields = first.fields.map(({ name, table }, i) => {
    return { name, table, id: context.ids.next(name), isNull: branches.every((branch) => branch.fields[i].isNull) };
  });
  const inputs = branches.map((branch): Plan => {
    const typed = (ids: readonly string[]): string[] => ids.filter((_, i) => !branch.fields[i].isNull);
    return { ...pick(branch.plan, typed(idsOf(branch.fields)), typed(idsOf(fields))), at: branch.at };
  });
  return {
    plan: { kind: "union", inputs, columns: idsOf(fields), exprs: [], at: branches[1].at },
    fields,
    at: first.at,
  };
}

/** The branch, with the other's type for each bare NULL. A union with none of the other's rows gives it that. */
function typedLike(branch: Branch, other: Branch, context: Context): Branch {
  if (!branch.fields.some(({ isNull }) => isNull)) return branch;
  return unite([branch, { ...other, plan: limit(other.plan, 0) }], 0, context);
}

/** A chain of set operations. Each run of UNIONs is one node, so that a long chain does not copy its rows at every link. */
export function resolveSetOperations(
  last: SetOperation,
  resolveBody: (body: QueryBody) => Source,
  context: Context,
): Source {
  const operations: SetOperation[] = [];
  let first: QueryBody = last;
  for (; isSetOperation(first); first = first.left) operations.push(first);
  let branches: Branch[] = [{ ...resolveBody(first), at: first.at }];
  let distinctCount = 0;
  for (const { kind, all, at, right: body } of operations.reverse()) {
    const right = { ...resolveBody(body), at };
    const width = branches[0].fields.length;
    if (right.fields.length !== width) {
      const widths = `${plural(width, "column")} on its left, but ${right.fields.length} on its right`;
      throw context.fault(at, `This ${kind.toUpperCase()} has ${widths}.`);
    }
    if (kind === "union") {
      branches.push(right);
      if (!all) distinctCount = branches.length;
      continue;
    }
    const left = unite(branches, distinctCount, context);
    const sides = [typedLike(left, right, context), typedLike(right, left, context)];
    const inputs = sides.map(({ plan, fields }) => pick(plan, idsOf(fields)));
    const fields = sides[0].fields.map(({ name, table, id }) => ({ name, table, id }));
    branches = [{ plan: { kind, all, inputs, columns: idsOf(fields), exprs: [], at }, fields, at }];
    distinctCount = 0;
  }
  return unite(branches, distinctCount, context);
}
