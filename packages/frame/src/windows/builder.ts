// SparkR's way to write a window in code.
import { checkArgument, is, limitArguments } from "@tildeml/core";
import { Expression, operandTree } from "../expression/expression";
import { type Expr, type FrameBound, sortKey, type WindowCall, type WindowFrame } from "../expression/tree";
import { type ExpressionLike, type Many, toExprs } from "../verbs/arguments";

type Parts = Omit<WindowCall, "kind" | "child">;

const ROWS = is.custom<number>(
  "a whole number, -Infinity or Infinity",
  (value) => typeof value === "number" && Math.trunc(value) === value,
);
const DISTANCE = is.custom<number | Expression>(
  'a number, -Infinity, Infinity or an interval such as expr("INTERVAL -7 DAYS")',
  (value) => value instanceof Expression || (typeof value === "number" && !Number.isNaN(value)),
);

/** As in Spark's names, an earlier row is a negative number FOLLOWING. */
function boundAt(offset: number | Expression): FrameBound {
  if (offset === 0) return { side: "current" };
  if (offset === -Infinity) return { side: "preceding" };
  return offset === Infinity ? { side: "following" } : { side: "following", offset: operandTree(offset) };
}

/**
 * The rows that a window function sees. Start with {@link windowPartitionBy} or {@link windowOrderBy}.
 *
 * @example
 * const week = windowPartitionBy("Month").orderBy("Day").rowsBetween(-6, 0);
 * df.withColumn("smooth", expr("avg(Temp)").over(week));
 */
export class WindowSpec {
  readonly #parts: Parts;

  /** @internal */
  constructor(parts: Parts = { partitionBy: [], orderBy: [] }) {
    this.#parts = parts;
  }

  /**
   * The same window, within each group of rows that agree in these keys.
   *
   * @example
   * windowOrderBy("Day").partitionBy("Month");
   */
  partitionBy(...keys: Many<ExpressionLike>[]): WindowSpec {
    return new WindowSpec({ ...this.#parts, partitionBy: toExprs("partitionBy", keys) });
  }

  /**
   * The same window, with its rows in this order.
   *
   * @example
   * windowPartitionBy("Month").orderBy("Temp desc", "Day");
   */
  orderBy(...keys: Many<ExpressionLike>[]): WindowSpec {
    const orderBy = toExprs("orderBy", keys).map((key) => (key.kind === "sort" ? key : sortKey(key)));
    return new WindowSpec({ ...this.#parts, orderBy });
  }

  /**
   * A frame that counts rows from the current one, which is 0. `-Infinity` and `Infinity` are the partition's ends.
   *
   * @example
   * windowOrderBy("Day").rowsBetween(-Infinity, 0);
   */
  rowsBetween(start: number, end: number): WindowSpec {
    checkArgument("rowsBetween", "start", ROWS, start);
    checkArgument("rowsBetween", "end", ROWS, end);
    return this.#framed({ unit: "rows", from: boundAt(start), to: boundAt(end) });
  }

  /**
   * A frame that measures from the current row's value of the order. For dates a number counts days; times take intervals.
   *
   * @example
   * windowOrderBy("Day").rangeBetween(-6, 0); windowOrderBy("time").rangeBetween(expr("INTERVAL -2 HOURS"), 0);
   */
  rangeBetween(start: number | Expression, end: number | Expression): WindowSpec {
    checkArgument("rangeBetween", "start", DISTANCE, start);
    checkArgument("rangeBetween", "end", DISTANCE, end);
    return this.#framed({ unit: "range", from: boundAt(start), to: boundAt(end) });
  }

  #framed(frame: WindowFrame): WindowSpec {
    return new WindowSpec({ ...this.#parts, frame });
  }

  /** @internal */
  around(child: Expr): WindowCall {
    return { kind: "window", child, ...this.#parts };
  }
}

limitArguments(WindowSpec.prototype, { partitionBy: { takes: Infinity }, orderBy: { takes: Infinity } });

/**
 * A window over each group of rows that agree in these keys. Without keys, it is over all rows.
 *
 * @example
 * df.withColumn("place", expr("rank()").over(windowPartitionBy("Month").orderBy("Temp desc")));
 */
export function windowPartitionBy(...keys: Many<ExpressionLike>[]): WindowSpec {
  return new WindowSpec().partitionBy(...keys);
}

/**
 * A window over all rows, in this order.
 *
 * @example
 * df.withColumn("yesterday", expr("lag(Temp)").over(windowOrderBy("Month", "Day")));
 */
export function windowOrderBy(...keys: Many<ExpressionLike>[]): WindowSpec {
  return new WindowSpec().orderBy(...keys);
}
