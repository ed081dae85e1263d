import {
  checkArgument,
  checkOptions,
  is,
  limitArguments,
  type MethodLimit,
  type Seed,
  TildemlError,
} from "@tildeml/core";
import type { Cell } from "../column";
import type { Value } from "../expression/literal";
import { aliased, call, chain, columnRef, doubleLiteral, type Expr, integerLiteral } from "../expression/tree";
import { seedOrRandom } from "../seed";
import {
  type Aggregates,
  atLeastOne,
  conditionsOf,
  type DropnaOptions,
  type ExpressionLike,
  type JoinType,
  listOf,
  type Many,
  NAMES,
  type RandomSplitOptions,
  ROW_COUNT,
  type SampleOptions,
  toExpr,
  toExprs,
  toFills,
  toJoinKind,
  toNames,
} from "./arguments";
import { GroupedData } from "./grouped-data";
import type { Step } from "./step";

/** A value at once from a local frame, and a promise of it from a remote one. */
export type Answer<Result, Remote extends boolean> = Remote extends true ? Promise<Result> : Result;

/**
 * SparkR's verbs, which every kind of frame has. Each gives a new frame and leaves its own unchanged. `Other` is what
 * a frame can be joined with.
 *
 * @example
 * df.filter("Freq > 0").groupBy("Class").agg("sum(Freq) as people").orderBy("people desc");
 */
export abstract class Verbs<Self, Other = Self, Remote extends boolean = false> {
  /** @internal The frame that a step makes of this one. Pass the step through `resolveStep` first. */
  protected abstract after(step: Step<Other>): Self;

  /** @internal What `read` makes of the cells of the one row that a step gives. */
  protected abstract answer<Result>(step: Step<Other>, read: (cells: Cell[]) => Result): Answer<Result, Remote>;

  /** @internal The parts of a stratified `randomSplit`. */
  protected abstract splitStrata(cols: readonly string[], shares: readonly number[], seed: bigint): Self[];

  /**
   * These columns or expressions. `"*"` is every column.
   *
   * @example
   * df.select("Month", "round(Ozone / Wind, 1) as ratio");
   */
  select(...columns: Many<ExpressionLike>[]): Self {
    return this.after({ verb: "select", exprs: toExprs("select", columns) });
  }

  /**
   * The rows at which every condition is true, and not false or missing.
   *
   * @example
   * df.filter("Ozone > 60", "Month IN (6, 7)");
   */
  filter(condition: ExpressionLike, ...more: ExpressionLike[]): Self;
  filter(condition: ExpressionLike): Self;
  filter(...given: ExpressionLike[]): Self {
    const [first, ...more] = conditionsOf(given);
    const conditions = [first, ...more].map((condition) => toExpr("filter", condition));
    return this.after({ verb: "filter", condition: chain("and", conditions) });
  }

  /**
   * With a column added last, or put in place of the one so named.
   *
   * @example
   * df.withColumn("celsius", "(Temp - 32) / 1.8");
   */
  withColumn(name: string, value: ExpressionLike): Self {
    checkArgument("withColumn", "name", is.text, name);
    return this.after({ verb: "withColumn", name, expr: toExpr("withColumn", value) });
  }

  /**
   * With a column renamed. As in Spark, nothing changes if there is no such column.
   *
   * @example
   * df.withColumnRenamed("Temp", "fahrenheit");
   */
  withColumnRenamed(existing: string, name: string): Self {
    const from = checkArgument("withColumnRenamed", "existing", is.text, existing);
    return this.after({ verb: "rename", from, to: checkArgument("withColumnRenamed", "name", is.text, name) });
  }

  /**
   * Without these columns. As in Spark, names that it does not have are ignored.
   *
   * @example
   * df.drop("Month", "Day");
   */
  drop(...columns: Many<ExpressionLike>[]): Self {
    return this.after({ verb: "drop", cols: toNames("drop", columns) ?? [] });
  }

  /**
   * Sorted. Missing values come first when rising and last when falling, and ties keep their order.
   *
   * @example
   * df.orderBy("Ozone desc", "Month");
   */
  orderBy(...keys: Many<ExpressionLike>[]): Self {
    return this.after({ verb: "orderBy", keys: atLeastOne("orderBy", toExprs("orderBy", keys)) });
  }

  /**
   * A frame of the first `n` rows.
   *
   * @example
   * df.limit(3).show();
   */
  limit(n: number): Self {
    return this.after({ verb: "limit", rows: checkArgument("limit", "n", ROW_COUNT, n) });
  }

  /**
   * Without repeated rows.
   *
   * @example
   * df.select("Class", "Age").distinct();
   */
  distinct(): Self;
  distinct(...unexpected: unknown[]): Self {
    if (unexpected.length === 0) return this.dropDuplicates();
    throw new TildemlError("INVALID_OPTION", "distinct takes no columns. Use dropDuplicates, or select them first.");
  }

  /**
   * The first row for each combination of these columns, by default all.
   *
   * @example
   * df.dropDuplicates("Class", "Sex");
   */
  dropDuplicates(...columns: Many<string>[]): Self {
    return this.after({ verb: "dropDuplicates", cols: toNames("dropDuplicates", columns) });
  }

  /**
   * Groups the rows by these columns or expressions. Missing keys make a group too.
   *
   * @example
   * df.groupBy("Month").agg("avg(Ozone) as m");
   */
  groupBy(...keys: Many<ExpressionLike>[]): GroupedData<Self> {
    return new GroupedData(this, (step) => this.after(step), toExprs("groupBy", keys));
  }

  /**
   * One row of aggregates over the whole frame.
   *
   * @example
   * df.agg("avg(Ozone)", "max(Temp) as hottest");
   */
  agg(...aggregates: Aggregates[]): Self {
    return this.groupBy().agg(...aggregates);
  }

  /**
   * Joins on columns that both frames have, or on a condition, in which `left.x` and `right.x` tell the sides apart.
   * Missing keys match nothing. Other names that both sides have get `_x` and `_y`.
   *
   * @example
   * df.join(months, "Month", "left");
   * df.join(bands, "Temp >= low AND Temp < high");
   */
  join(other: Other, on?: ExpressionLike | readonly string[] | null, how: JoinType = "inner"): Self {
    const step = { verb: "join", other, how: toJoinKind(how) } as const;
    if (on === undefined || on === null) return this.after(step);
    return this.after(
      Array.isArray(on) ? { ...step, using: toNames("join", on) } : { ...step, condition: toExpr("join", on) },
    );
  }

  /**
   * These rows and then the other frame's, with columns matched by position. Repeats stay.
   *
   * @example
   * spring.union(summer);
   */
  union(other: Other): Self {
    return this.after({ verb: "union", other, byName: false, allowMissingColumns: false });
  }

  /**
   * These rows and then the other frame's, with columns matched by name.
   *
   * @example
   * spring.unionByName(summer, { allowMissingColumns: true });
   */
  unionByName(other: Other, options?: { allowMissingColumns?: boolean }): Self {
    const checked = checkOptions("unionByName", { allowMissingColumns: is.or(is.boolean, false) }, options);
    return this.after({ verb: "union", other, byName: true, ...checked });
  }

  /**
   * Without the rows that miss values.
   *
   * @example
   * df.dropna({ cols: ["Ozone"] });
   */
  dropna(options?: DropnaOptions): Self {
    const shape = {
      how: is.or(is.oneOf("any", "all"), "any"),
      minNonNulls: is.optional(is.integer(0)),
      cols: is.optional(NAMES),
    };
    const { how, minNonNulls = how === "all" ? 1 : undefined, cols } = checkOptions("dropna", shape, options);
    return this.after({ verb: "dropna", minNonNulls, cols: cols === undefined ? cols : [cols].flat() });
  }

  /**
   * With missing values filled in: by column, or in every column (of `cols`) that is of the value's kind.
   *
   * @example
   * df.fillna({ Ozone: 0, site: "unknown" });
   * df.fillna(0);
   */
  fillna(value: NonNullable<Value> | Readonly<Record<string, NonNullable<Value>>>, cols?: Many<string>): Self {
    return this.after({ verb: "fillna", fills: toFills(value, cols) });
  }

  /**
   * The count, mean, standard deviation, least and greatest value of number and text columns, as text.
   *
   * @example
   * df.describe("Freq", "Age").show();
   */
  describe(...columns: Many<string>[]): Self {
    return this.after({ verb: "describe", cols: toNames("describe", columns) });
  }

  /**
   * How many rows have each pair of values: a row for each value of one column, and a column for each of the other.
   *
   * @example
   * df.crosstab("Class", "Survived").show();
   */
  crosstab(rows: string, columns: string): Self {
    const cols = [rows, columns].map((name) => checkArgument("crosstab", "a column's name", is.text, name));
    return this.after({ verb: "crosstab", cols });
  }

  /**
   * Pearson's correlation of two columns. As in Spark, a missing value counts as 0; `agg("corr(x, y)")` skips its row.
   *
   * @example
   * datasets.mtcars().corr("mpg", "wt"); // -0.8677
   */
  corr(first: string, second: string, method: "pearson" = "pearson"): Answer<number, Remote> {
    checkArgument("corr", "method", is.oneOf("pearson"), method);
    const filled = (name: string): Expr =>
      call("coalesce", columnRef(checkArgument("corr", "a column's name", is.text, name)), doubleLiteral(0));
    const aggregates = [call("corr", filled(first), filled(second))];
    return this.answer({ verb: "aggregate", keys: [], aggregates }, ([cell]) => Number(cell ?? NaN));
  }

  /**
   * The values of a column at these probabilities, or a list for each of several columns. Missing values are skipped.
   * A local frame's are exact, whatever the `relativeError`.
   *
   * @example
   * datasets.iris().approxQuantile("Sepal_Length", [0.25, 0.5], 0); // [5.1, 5.8]
   */
  approxQuantile(column: string, probabilities: readonly number[], relativeError?: number): Answer<number[], Remote>;
  approxQuantile(
    columns: readonly string[],
    probabilities: readonly number[],
    relativeError?: number,
  ): Answer<number[][], Remote>;
  approxQuantile(columns: Many<string>, probabilities: readonly number[], relativeError = 0): unknown {
    const names = [checkArgument("approxQuantile", "columns", NAMES, columns)].flat();
    checkArgument(
      "approxQuantile",
      "probabilities",
      listOf("numbers from 0 to 1", (p) => p >= 0 && p <= 1),
      probabilities,
    );
    checkArgument("approxQuantile", "relativeError", is.nonNegative, relativeError);
    const accuracy = integerLiteral(Math.min(Math.ceil(1 / relativeError), 2 ** 31 - 1));
    const aggregates = names
      .flatMap((name) =>
        probabilities.map((p) => call("percentile_approx", columnRef(name), doubleLiteral(p), accuracy)),
      )
      .map((quantile, i) => aliased(quantile, `q${i}`));
    return this.answer({ verb: "aggregate", keys: [], aggregates }, (cells) => {
      const lists = names.map(() =>
        cells
          .splice(0, probabilities.length)
          .filter((cell) => cell !== null)
          .map(Number),
      );
      return typeof columns === "string" ? lists[0] : lists;
    });
  }

  /**
   * A random share of the rows: for a seed, those that Spark picks.
   *
   * @example
   * df.sample({ fraction: 0.2, seed: 42 });
   */
  sample(options: SampleOptions): Self {
    const shape = { fraction: is.nonNegative, seed: is.optional(is.seed), withReplacement: is.or(is.boolean, false) };
    const { fraction, seed, withReplacement } = checkOptions("sample", shape, options);
    if (!withReplacement) checkArgument("sample", "fraction", is.share, fraction);
    return this.after({
      verb: "sample",
      from: 0,
      to: fraction,
      seed: String(seedOrRandom("sample", seed)),
      withReplacement,
      sorted: false,
    });
  }

  /**
   * Deals the rows into frames, in proportion to the weights: for a seed, as Spark does. With `stratify`, a local frame
   * deals the rows of each of a column's values in exactly those shares.
   *
   * @example
   * const [train, test] = df.randomSplit([0.7, 0.3], 1);
   * datasets.penguins().randomSplit([0.75, 0.25], 1, { stratify: "species" });
   */
  randomSplit(weights: readonly number[], seed?: Seed, options?: RandomSplitOptions): Self[] {
    const { stratify } = checkOptions("randomSplit", { stratify: is.optional(NAMES) }, options);
    checkArgument(
      "randomSplit",
      "weights",
      listOf("numbers of at least 0", (weight) => weight >= 0),
      weights,
    );
    const sum = weights.reduce((a, b) => a + b);
    checkArgument(
      "randomSplit",
      "the sum of the weights",
      is.number("above 0", (total) => total > 0),
      sum,
    );
    if (stratify !== undefined) {
      const shares = weights.map((weight) => weight / sum);
      return this.splitStrata([stratify].flat(), shares, seedOrRandom("randomSplit", seed));
    }
    const shared = {
      verb: "sample",
      seed: String(seedOrRandom("randomSplit", seed)),
      withReplacement: false,
      sorted: true,
    } as const;
    let to = 0;
    return weights.map((weight) => {
      const from = to;
      to += weight / sum;
      return this.after({ ...shared, from, to });
    });
  }
}

const ANY: MethodLimit = { takes: Infinity };
const ONE_FRAME: MethodLimit = { advice: "For more frames, call it again on the result." };

limitArguments(Verbs.prototype, {
  select: ANY,
  filter: ANY,
  drop: ANY,
  orderBy: ANY,
  distinct: ANY,
  dropDuplicates: ANY,
  groupBy: ANY,
  agg: ANY,
  describe: ANY,
  withColumn: { advice: "Call it once for each column." },
  withColumnRenamed: { advice: "Call it once for each column." },
  join: { takes: 3, advice: "Give several keys as one array." },
  union: { advice: `${ONE_FRAME.advice} To match columns by name, use unionByName.` },
  unionByName: ONE_FRAME,
  fillna: { advice: "Give several columns as one array." },
  corr: { takes: 3 },
  approxQuantile: { takes: 3 },
  sample: { advice: "Write sample({ fraction, seed, withReplacement })." },
});

/** The limits of the methods that a local and a remote frame each have a version of. */
export const FRAME_LIMITS: Readonly<Record<string, MethodLimit>> = {
  filter: ANY,
  profile: ANY,
  withColumn: { advice: "Call it once for each column." },
  count: { advice: 'To count values, use agg("count(name)") or groupBy(name).count().' },
  collect: { advice: "For the first rows, use head(n)." },
  column: { advice: "For several columns, use select.", allowsPosition: true },
  show: { takes: 2 },
};
