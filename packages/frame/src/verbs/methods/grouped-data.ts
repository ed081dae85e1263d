import { checkArgument, is, limitArguments, TildemlError } from "@tildeml/core";
import { literalOf, type Value } from "../../expression/literal";
import type { Expr } from "../../expression/tree";
import { type Aggregates, type ExpressionLike, toAggregates, toExpr } from "../arguments";
import type { AggregateStep, Pivot } from "../step";

const VALUES = is.optional(is.custom<readonly Value[]>("an array of values", Array.isArray));

/**
 * A frame's rows in groups, waiting for `agg` or `count`.
 *
 * @example
 * df.groupBy("Class").agg("sum(Freq) as people");
 */
export class GroupedData<Frame> {
  readonly #finish: (step: AggregateStep) => Frame;
  /** @internal Not private, so that deep equality tells groupings apart. */
  readonly grouping: { readonly frame: object; readonly keys: readonly Expr[]; readonly pivot?: Pivot };

  /** @internal */
  constructor(frame: object, finish: (step: AggregateStep) => Frame, keys: readonly Expr[], pivot?: Pivot) {
    this.#finish = finish;
    this.grouping = { frame, keys, pivot };
  }

  /**
   * A row for each group: its keys, then these aggregates.
   *
   * @example
   * df.groupBy("Month").agg("avg(Ozone) as m", "count(distinct Temp)");
   */
  agg(...aggregates: Aggregates[]): Frame {
    const { keys, pivot } = this.grouping;
    return this.#finish({ verb: "aggregate", keys, aggregates: toAggregates(aggregates), pivot });
  }

  /**
   * A row for each group: its keys, then its number of rows as `count`.
   *
   * @example
   * df.groupBy("Class", "Sex").count();
   */
  count(): Frame {
    return this.agg("count(*) as count");
  }

  /**
   * Spreads the aggregates over a column for each of `values`: by default every value of `column`, in rising order.
   *
   * @example
   * df.groupBy("Class").pivot("Survived").agg("sum(Freq)");
   */
  pivot(column: ExpressionLike, values?: readonly Value[]): GroupedData<Frame> {
    const { frame, keys, pivot } = this.grouping;
    if (pivot) throw new TildemlError("INVALID_OPTION", "Groups can be pivoted only once.");
    const listed = checkArgument("pivot", "values", VALUES, values)?.map(literalOf);
    return new GroupedData(frame, this.#finish, keys, { column: toExpr("pivot", column), values: listed });
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return "GroupedData (to see its rows, call agg or count)";
  }
}

limitArguments(GroupedData.prototype, {
  agg: { takes: Infinity },
  count: { advice: 'To count the values of a column, use agg("count(name)").' },
  pivot: { advice: "Give the values as one array." },
});
