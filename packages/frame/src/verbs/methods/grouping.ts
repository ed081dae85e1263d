import { limitArguments } from "@tildeml/core";
import { type Aggregates, type ExpressionLike, type Many, toExprs } from "../arguments";
import { GroupedData } from "./grouped-data";
import { RowVerbs } from "./rows";

/** The verbs that group and aggregate rows. */
export abstract class GroupingVerbs<Self, Other, Remote extends boolean> extends RowVerbs<Self, Other, Remote> {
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
}

limitArguments(GroupingVerbs.prototype, {
  groupBy: { takes: Infinity },
  agg: { takes: Infinity },
});
