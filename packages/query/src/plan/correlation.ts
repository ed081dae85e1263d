// A subquery that reads columns of the outer query runs once, for all their distinct values together. A table of those
// values is joined in where the subquery first reads them, so that `inner.k = outer.k` is an ordinary key. They then
// travel up as more columns, by which every aggregate, window and LIMIT on the way is grouped.
import { call, columnRef, type Expr, integerLiteral, mapChildren, sortKey } from "@tildeml/frame";
import { substitute } from "../expressions";
import type { Fault } from "../fault";
import type { Ids } from "../ids";
import { sameValues } from "./conditions";
import { dependsOn } from "./free-columns";
import { extend, filter, join, limit, over, type Plan, type PlanOf, pick, product, withInputs } from "./plan";
import { foldNodes, nodesWhere } from "./walk";

/** What building a plan needs. */
export interface Tools {
  readonly ids: Ids;
  readonly fault: Fault;
}

/** A plan whose columns `keys` say for which outer values each row is. */
export interface Keyed {
  readonly plan: Plan;
  readonly keys: readonly string[];
}

export const distinctValues = (plan: Plan, ids: readonly string[]): Plan => over(pick(plan, ids), { kind: "distinct" });

function partitioned(expr: Expr, keys: readonly string[]): Expr {
  const mapped = mapChildren(expr, (child) => partitioned(child, keys));
  return mapped.kind === "window"
    ? { ...mapped, partitionBy: [...keys.map(columnRef), ...mapped.partitionBy] }
    : mapped;
}

class Decorrelation {
  constructor(
    /** The distinct values of the outer columns. */
    private readonly values: Plan,
    private readonly tools: Tools,
    private readonly at: number | undefined,
  ) {}

  /** A plan that depends on nothing, once for each of the outer values. */
  repeated(plan: Plan): Keyed {
    const values = this.copyOfValues();
    return { plan: product([plan, values.plan], [], this.at), keys: values.keys };
  }

  /** The node for all the outer values. `inputs` has a gap for each input that does not depend on them. */
  rewrite(node: Plan, inputs: readonly (Keyed | undefined)[]): Keyed {
    const keyed = (i: number): Keyed => inputs[i] ?? this.repeated(node.inputs[i]);
    if (node.kind === "product" || node.kind === "join") return this.join(node, inputs);
    if (node.kind === "union" || node.kind === "except" || node.kind === "intersect") {
      return this.setOperation(node, [...inputs.keys()].map(keyed));
    }
    const { plan, keys } = keyed(0);
    const own = withInputs({ ...node, exprs: this.restated(node, keys) }, [plan]);
    switch (own.kind) {
      case "project": {
        // New ids, since both sides of a join may come from one node.
        const copies = this.tools.ids.copies(keys);
        const exprs = [...own.exprs.map((expr) => partitioned(expr, keys)), ...keys.map(columnRef)];
        return { plan: { ...own, columns: [...own.columns, ...copies], exprs }, keys: copies };
      }
      case "aggregate":
        return this.aggregate(own, keys);
      case "slice":
        return { plan: this.slice(own, keys), keys };
      case "reshape":
        throw this.refusal("PIVOT or UNPIVOT");
      default:
        return { plan: own, keys };
    }
  }

  private copyOfValues(): Keyed {
    const keys = this.tools.ids.copies(this.values.columns);
    return { plan: pick(this.values, this.values.columns, keys), keys };
  }

  private restated({ exprs }: Plan, keys: readonly string[]): Expr[] {
    const replacements = new Map(this.values.columns.map((id, i) => [id, columnRef(keys[i])]));
    return exprs.map((expr) => substitute(expr, replacements));
  }

  private refusal(what: string): Error {
    return this.tools.fault(this.at, `A subquery cannot use columns of the outer query under ${what}.`);
  }

  private join(node: Plan, inputs: readonly (Keyed | undefined)[]): Keyed {
    if (node.kind === "join" && node.how === "full") throw this.refusal("a FULL JOIN");
    // The keys come from a side whose rows are all kept, if there is one.
    const kept = node.kind === "join" ? Number(node.how === "right") : inputs.findIndex(Boolean);
    const main = kept < 0 ? inputs.length - 1 : kept;
    const { plan, keys } = inputs[main] ?? this.repeated(node.inputs[main]);
    const plans = node.inputs.map((input, i) => (i === main ? plan : (inputs[i]?.plan ?? input)));
    const agreements = inputs.flatMap((input, i) => (input && i !== main ? sameValues(keys, input.keys) : []));
    const exprs = [...agreements, ...this.restated(node, keys)];
    return {
      plan: node.kind === "join" ? withInputs({ ...node, exprs }, plans) : product(plans, exprs, node.at),
      keys,
    };
  }

  private setOperation(node: Plan, inputs: readonly Keyed[]): Keyed {
    const keys = this.tools.ids.copies(this.values.columns);
    const plans = inputs.map((input, i) => {
      const { columns } = node.inputs[i];
      return pick(input.plan, [...columns, ...input.keys], [...columns, ...keys]);
    });
    return { plan: { ...node, inputs: plans, columns: [...node.columns, ...keys] }, keys };
  }

  private aggregate(node: PlanOf<"aggregate">, keys: readonly string[]): Keyed {
    const grouped: Plan = {
      ...node,
      columns: [...keys, ...node.columns],
      exprs: [...keys.map(columnRef), ...node.exprs],
      keyCount: keys.length + node.keyCount,
      sets: node.sets?.map((set) => [...keys.keys(), ...set.map((position) => keys.length + position)]),
    };
    if (node.keyCount > 0 || node.sets) return { plan: grouped, keys };
    // Without GROUP BY, values that match no row still get one: that of an empty table, in which a count is 0.
    const values = this.copyOfValues();
    const unmatched = join(values.plan, grouped, "anti", sameValues(values.keys, keys), this.at);
    const ofNothing = withInputs(node, [limit(node.inputs[0], 0)]);
    const filled = pick(product([unmatched, ofNothing]), [...values.keys, ...node.columns], grouped.columns);
    const inputs = [pick(grouped, grouped.columns), filled];
    return { plan: { kind: "union", inputs, columns: grouped.columns, exprs: [], at: this.at }, keys };
  }

  private slice({ step, inputs: [input] }: PlanOf<"slice">, keys: readonly string[]): Plan {
    if (step.verb === "sample") throw this.refusal("TABLESAMPLE");
    const place = this.tools.ids.next("row_number()");
    // The rows are in order already, and a window leaves ties as they are.
    const orderBy = [sortKey(columnRef(keys[0]))];
    const numbering: Expr = { kind: "window", child: call("row_number"), partitionBy: keys.map(columnRef), orderBy };
    const test = call(step.verb === "limit" ? "<=" : ">", columnRef(place), integerLiteral(step.rows));
    return pick(filter(extend(input, [place], [numbering]), [test]), input.columns);
  }
}

/** The rows of `inner` for each distinct value that the columns `outerIds` have in `outer`. */
export function forEachOuterValue(
  inner: Plan,
  outer: Plan,
  outerIds: readonly string[],
  tools: Tools,
  at?: number,
): Keyed {
  if (outerIds.length === 0) return { plan: inner, keys: [] };
  const decorrelation = new Decorrelation(distinctValues(outer, outerIds), tools, at);
  const dependent = nodesWhere([inner], (node) => dependsOn(node, outerIds));
  const keyed = foldNodes<Keyed | undefined>(dependent, (node, inputs) => decorrelation.rewrite(node, inputs));
  return keyed ?? decorrelation.repeated(inner);
}
