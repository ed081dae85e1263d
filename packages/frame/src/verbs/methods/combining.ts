import { checkOptions, is, limitArguments } from "@tildeml/core";
import { type ExpressionLike, type JoinType, toExpr, toJoinKind, toNames } from "../arguments";
import { GroupingVerbs } from "./grouping";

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
}

const MORE_FRAMES_ADVICE = "For more frames, call it again on the result.";

limitArguments(CombiningVerbs.prototype, {
  join: { takes: 3, advice: "Give several keys as one array." },
  union: { advice: `${MORE_FRAMES_ADVICE} To match columns by name, use unionByName.` },
  unionByName: { advice: MORE_FRAMES_ADVICE },
});
