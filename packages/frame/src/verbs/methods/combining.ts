import { checkOptions, is, isRecord, limitArguments, quote, TildemlError } from "@tildeml/core";
import { type ExpressionLike, type JoinType, toExpr, toJoinKind, toNames } from "../arguments";
import { GroupingVerbs } from "./grouping";

/** `{ dest: "faa" }` is how dplyr pairs keys. */
function refusePairs(on: unknown): void {
  const pairs = isRecord(on) ? Object.entries(on) : [];
  const isOption = (name: string): boolean => ["by", "on", "how", "joinType"].includes(name);
  if (pairs.length === 0 || pairs.some(([left, right]) => isOption(left) || typeof right !== "string")) return;
  const condition = pairs.map(([left, right]) => `${left} = ${right}`).join(" AND ");
  throw new TildemlError("INVALID_OPTION", `join takes a condition, not pairs of keys. Write ${quote(condition)}.`);
}

/** The verbs that combine two frames. */
export abstract class CombiningVerbs<Self, Other, Remote extends boolean> extends GroupingVerbs<Self, Other, Remote> {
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
    refusePairs(on);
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
   * Spark's other name for `union`.
   *
   * @example
   * spring.unionAll(summer);
   */
  unionAll(other: Other): Self {
    return this.union(other);
  }

  /**
   * Every row beside every row of the other frame.
   *
   * @example
   * shops.crossJoin(months);
   */
  crossJoin(other: Other): Self {
    return this.after({ verb: "join", other, how: "cross" });
  }

  /**
   * The distinct rows that the other frame lacks. Columns are matched by position, and missing values are equal.
   *
   * @example
   * const test = df.except(train);
   */
  except(other: Other): Self {
    return this.after({ verb: "except", other, all: false });
  }

  /**
   * These rows, less one copy for each time that the other frame has the row. Repeats that are left stay.
   *
   * @example
   * const test = df.exceptAll(train);
   */
  exceptAll(other: Other): Self {
    return this.after({ verb: "except", other, all: true });
  }

  /**
   * The distinct rows that both frames have. Columns are matched by position, and missing values are equal.
   *
   * @example
   * spring.select("shop").intersect(summer.select("shop"));
   */
  intersect(other: Other): Self {
    return this.after({ verb: "intersect", other, all: false });
  }

  /**
   * The rows that both frames have, each as often as the frame that has it less often.
   *
   * @example
   * spring.select("shop").intersectAll(summer.select("shop"));
   */
  intersectAll(other: Other): Self {
    return this.after({ verb: "intersect", other, all: true });
  }
}

const MORE_FRAMES_ADVICE = "For more frames, call it again on the result.";

limitArguments(CombiningVerbs.prototype, {
  join: { takes: 3, advice: "Give several keys as one array." },
  union: { advice: `${MORE_FRAMES_ADVICE} To match columns by name, use unionByName.` },
  unionByName: { advice: MORE_FRAMES_ADVICE },
  crossJoin: { advice: "For a condition, use join." },
});
