import { limitArguments } from "@tildeml/core";
import type { DataFrame } from "../../data-frame";
import { type Aggregates, atLeastOne, type ExpressionLike, type Many, toExprs, toKeys } from "../arguments";
import { type ApplyOptions, type GroupFunction, type GroupResult, toApplication } from "../group-function";
import { checkGroupingSetCount } from "../local/grouping-sets";
import { GroupedData, type Grouping } from "./grouped-data";
import { RowVerbs } from "./rows";

const positionsBelow = (count: number): number[] => Array.from({ length: count }, (_, position) => position);

function rollupSets(keys: number): number[][] {
  checkGroupingSetCount(keys + 1);
  return positionsBelow(keys + 1).map((leftOut) => positionsBelow(keys - leftOut));
}

/** In Spark's order: set n leaves out the keys whose bits are set in n, and the first key has the highest bit. */
function cubeSets(keys: number): number[][] {
  checkGroupingSetCount(2 ** keys);
  return positionsBelow(2 ** keys).map((bits) =>
    positionsBelow(keys).filter((key) => !((bits >> (keys - 1 - key)) & 1)),
  );
}

/** The verbs that group and aggregate rows. */
export abstract class GroupingVerbs<Self, Other, Remote extends boolean> extends RowVerbs<Self, Other, Remote> {
  /**
   * Groups the rows by these columns or expressions. Missing keys make a group too. A number is a column's position.
   *
   * @example
   * df.groupBy("Month").agg("avg(Ozone) as m");
   */
  groupBy(...keys: Many<ExpressionLike | number>[]): GroupedData<Self> {
    return this.#grouped({ verb: "groupBy", keys: toKeys("groupBy", keys) });
  }

  /**
   * Groups by all the keys, then without the last, and so on down to one total. A key that is left out is missing, and
   * `grouping(key)` is 1 there.
   *
   * @example
   * df.rollup("Class", "Sex").agg("sum(Freq) as people");
   */
  rollup(...keys: Many<ExpressionLike | number>[]): GroupedData<Self> {
    const given = toKeys("rollup", keys);
    return this.#grouped({ verb: "rollup", keys: given, groupingSets: rollupSets(given.length) });
  }

  /**
   * Groups by every combination of at most 12 keys. A key that is left out is missing, and `grouping(key)` is 1 there.
   *
   * @example
   * df.cube("Class", "Sex").agg("sum(Freq) as people");
   */
  cube(...keys: Many<ExpressionLike | number>[]): GroupedData<Self> {
    const given = toKeys("cube", keys);
    return this.#grouped({ verb: "cube", keys: given, groupingSets: cubeSets(given.length) });
  }

  #grouped(grouping: Omit<Grouping, "frame">): GroupedData<Self> {
    const verbs = { after: this.after.bind(this), applyToGroups: this.applyToGroups.bind(this) };
    return new GroupedData(verbs, { frame: this, ...grouping });
  }

  /**
   * Calls a function with the key and the rows of each group, and stacks what it gives: a table, one row as an object
   * of single values, or nothing. Columns are matched by name. Only a local frame can do this.
   *
   * @example
   * datasets.iris().gapply("Species", (key, group) => ({ ...key, r: group.corr("Sepal_Length", "Petal_Length") }));
   */
  gapply(columns: Many<ExpressionLike>, fn: GroupFunction, options?: ApplyOptions): Self {
    const keys = atLeastOne("gapply", toExprs("gapply", [columns]));
    return this.applyToGroups(() => keys, toApplication("gapply", fn, options));
  }

  /**
   * What a function gives for the frame. SparkR calls it for each partition, and a local frame is one partition.
   *
   * @example
   * df.dapply((frame) => frame.collect().map((row) => ({ ...row, celsius: (row.Temp - 32) / 1.8 })));
   */
  dapply(fn: (frame: DataFrame) => GroupResult, options?: ApplyOptions): Self {
    return this.applyToGroups(() => [], { ...toApplication("dapply", fn, options), run: (_, frame) => fn(frame) });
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
  rollup: { takes: Infinity },
  cube: { takes: Infinity },
  gapply: { advice: "Give several columns as one array." },
  agg: { takes: Infinity },
});
