import { checkArgument, is, limitArguments, TildemlError } from "@tildeml/core";
import { literalOf, type Value } from "../../expression/literal";
import { call, columnRef, type Expr } from "../../expression/tree";
import type { Table } from "../../table";
import {
  type Aggregates,
  type ExpressionLike,
  type Many,
  toAggregates,
  toExpr,
  toNames,
  withPositions,
} from "../arguments";
import { type ApplyOptions, type GroupApplication, type GroupFunction, toApplication } from "../group-function";
import { checkNumberColumns, holdsNumbers } from "../statistics";
import type { AggregateStep, Recipe } from "../step";

/** What groups ask of their frame. */
interface FrameVerbs<Frame> {
  after(recipe: Recipe<never>): Frame;
  applyToGroups(keysOf: (shape: Table) => Expr[], application: GroupApplication): Frame;
}

export interface Grouping extends Pick<AggregateStep, "pivot" | "groupingSets"> {
  readonly frame: object;
  readonly verb: "groupBy" | "rollup" | "cube";
  /** A number is a column's position. */
  readonly keys: readonly (Expr | number)[];
}

const VALUES = is.optional(is.custom<readonly Value[]>("an array of values", Array.isArray));

/**
 * A frame's rows in groups, waiting for `agg` or `count`.
 *
 * @example
 * df.groupBy("Class").agg("sum(Freq) as people");
 */
export class GroupedData<Frame> {
  readonly #verbs: FrameVerbs<Frame>;
  /** @internal Not private, so that deep equality tells groupings apart. */
  readonly grouping: Grouping;

  /** @internal */
  constructor(verbs: FrameVerbs<Frame>, grouping: Grouping) {
    this.#verbs = verbs;
    this.grouping = grouping;
  }

  #aggregate(aggregatesOf: (shape: Table) => Expr[]): Frame {
    const { verb, keys, pivot, groupingSets } = this.grouping;
    return this.#verbs.after((shape) => {
      const aggregates = aggregatesOf(shape);
      return [{ verb: "aggregate", keys: withPositions(verb, keys, shape.names), aggregates, pivot, groupingSets }];
    });
  }

  /** As in Spark, the default is every number column, even a key. */
  #ofNumbers(verb: string, columns: readonly unknown[]): Frame {
    const listed = toNames(verb, columns);
    return this.#aggregate((shape) => {
      const names = listed ?? shape.names.filter((name) => holdsNumbers(shape, name));
      checkNumberColumns(verb, shape, names);
      return names.map((name) => call(verb === "mean" ? "avg" : verb, columnRef(name)));
    });
  }

  #refuseSubtotals(what: string): void {
    const { verb } = this.grouping;
    if (verb !== "groupBy") throw new TildemlError("INVALID_OPTION", `${what} follows groupBy, not ${verb}.`);
  }

  /**
   * A row for each group: its keys, then these aggregates.
   *
   * @example
   * df.groupBy("Month").agg("avg(Ozone) as m", "count(distinct Temp)");
   */
  agg(...aggregates: Aggregates[]): Frame {
    const exprs = toAggregates(aggregates);
    return this.#aggregate(() => exprs);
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
   * Each group's mean of these columns, by default of every number column, as `avg(name)`.
   *
   * @example
   * df.groupBy("Month").avg("Ozone", "Temp");
   */
  avg(...columns: Many<string>[]): Frame {
    return this.#ofNumbers("avg", columns);
  }

  /**
   * Spark's other name for `avg`. Its columns are named `avg(name)` too.
   *
   * @example
   * df.groupBy("Month").mean("Ozone", "Temp");
   */
  mean(...columns: Many<string>[]): Frame {
    return this.#ofNumbers("mean", columns);
  }

  /**
   * Each group's sum of these columns, by default of every number column, as `sum(name)`.
   *
   * @example
   * df.groupBy("Month").sum("Ozone", "Temp");
   */
  sum(...columns: Many<string>[]): Frame {
    return this.#ofNumbers("sum", columns);
  }

  /**
   * Each group's least value of these columns, by default of every number column, as `min(name)`.
   *
   * @example
   * df.groupBy("Month").min("Ozone", "Temp");
   */
  min(...columns: Many<string>[]): Frame {
    return this.#ofNumbers("min", columns);
  }

  /**
   * Each group's greatest value of these columns, by default of every number column, as `max(name)`.
   *
   * @example
   * df.groupBy("Month").max("Ozone", "Temp");
   */
  max(...columns: Many<string>[]): Frame {
    return this.#ofNumbers("max", columns);
  }

  /**
   * Spreads the aggregates over a column for each of `values`: by default every value of `column`, in rising order.
   *
   * @example
   * df.groupBy("Class").pivot("Survived").agg("sum(Freq)");
   */
  pivot(column: ExpressionLike, values?: readonly Value[]): GroupedData<Frame> {
    this.#refuseSubtotals("pivot");
    if (this.grouping.pivot) throw new TildemlError("INVALID_OPTION", "Groups can be pivoted only once.");
    const listed = checkArgument("pivot", "values", VALUES, values)?.map(literalOf);
    const pivot = { column: toExpr("pivot", column), values: listed };
    return new GroupedData(this.#verbs, { ...this.grouping, pivot });
  }

  /**
   * What a function gives for each group, one result below the other, as in a frame's `gapply`.
   *
   * @example
   * df.groupBy("Month").gapply((key, group) => group.orderBy("Temp desc").limit(2));
   */
  gapply(fn: GroupFunction, options?: ApplyOptions): Frame {
    const { keys, pivot } = this.grouping;
    this.#refuseSubtotals("gapply");
    if (pivot) throw new TildemlError("INVALID_OPTION", "gapply follows groupBy, not pivot.");
    const application = toApplication("gapply", fn, options);
    return this.#verbs.applyToGroups((shape) => withPositions("gapply", keys, shape.names), application);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return "GroupedData (to see its rows, call agg or count)";
  }
}

limitArguments(GroupedData.prototype, {
  agg: { takes: Infinity },
  avg: { takes: Infinity },
  mean: { takes: Infinity },
  sum: { takes: Infinity },
  min: { takes: Infinity },
  max: { takes: Infinity },
  count: { advice: 'To count the values of a column, use agg("count(name)").' },
  pivot: { advice: "Give the values as one array." },
});
