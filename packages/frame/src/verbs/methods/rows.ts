import { checkArgument, limitArguments, TildemlError } from "@tildeml/core";
import { chain } from "../../expression/tree";
import {
  atLeastOne,
  conditionsOf,
  type ExpressionLike,
  type Many,
  ROW_COUNT,
  toExpr,
  toKeys,
  toNames,
  withPositions,
} from "../arguments";
import { ColumnVerbs } from "./columns";

/** The verbs that pick and sort rows. */
export abstract class RowVerbs<Self, Other, Remote extends boolean> extends ColumnVerbs<Self, Other, Remote> {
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
   * Sorted. Missing values come first when rising and last when falling, and ties keep their order. A whole
   * number is a column's position, from 1.
   *
   * @example
   * df.orderBy("Ozone desc", "Month");
   */
  orderBy(...keys: Many<ExpressionLike | number>[]): Self {
    const given = atLeastOne("orderBy", toKeys("orderBy", keys));
    return this.after(({ names }) => [{ verb: "orderBy", keys: withPositions("orderBy", given, names) }]);
  }

  /**
   * Spark's other name for `orderBy`.
   *
   * @example
   * df.sort("Ozone desc");
   */
  sort(...keys: Many<ExpressionLike | number>[]): Self {
    return this.orderBy(...keys);
  }

  /**
   * Spark's other name for `filter`.
   *
   * @example
   * df.where("Ozone > 60");
   */
  where(condition: ExpressionLike, ...more: ExpressionLike[]): Self {
    return this.filter(condition, ...more);
  }

  /**
   * Without the first `n` rows.
   *
   * @example
   * df.orderBy("Ozone").offset(20).limit(10);
   */
  offset(n: number): Self {
    return this.after({ verb: "offset", rows: checkArgument("offset", "n", ROW_COUNT, n) });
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
}

limitArguments(RowVerbs.prototype, {
  filter: { takes: Infinity },
  orderBy: { takes: Infinity },
  sort: { takes: Infinity },
  where: { takes: Infinity },
  distinct: { takes: Infinity },
  dropDuplicates: { takes: Infinity },
});
