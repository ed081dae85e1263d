import { checkArgument, limitArguments } from "@tildeml/core";
import type { Row } from "../../data-frame";
import { aliased, integerLiteral } from "../../expression/tree";
import { collectRows } from "../../rows";
import { ROW_COUNT } from "../arguments";
import type { Recipe } from "../step";
import type { Answer } from "./base";
import { ReshapingVerbs } from "./reshaping";

/** The calls that give a few rows, and not a frame. */
export abstract class PeekingVerbs<Self, Other, Remote extends boolean> extends ReshapingVerbs<Self, Other, Remote> {
  /**
   * The first row, as `collect` gives it, or `undefined` if there is none.
   *
   * @example
   * df.agg("max(Temp) as hottest").first()?.hottest;
   */
  first(): Answer<Row | undefined, Remote> {
    return this.answer({ verb: "limit", rows: 1 }, (table) => collectRows(table).at(0));
  }

  /**
   * The first `n` rows, as `collect` gives them.
   *
   * @example
   * const [a, b] = df.take(2);
   */
  take(n: number): Answer<Row[], Remote> {
    return this.answer({ verb: "limit", rows: checkArgument("take", "n", ROW_COUNT, n) }, collectRows);
  }

  /**
   * The last `n` rows, as `collect` gives them.
   *
   * @example
   * const [last] = df.tail(1);
   */
  tail(n = 6): Answer<Row[], Remote> {
    return this.answer({ verb: "tail", rows: checkArgument("tail", "n", ROW_COUNT, n) }, collectRows);
  }

  /**
   * Whether the frame has no rows.
   *
   * @example
   * df.filter("Temp > 200").isEmpty(); // true
   */
  isEmpty(): Answer<boolean, Remote> {
    const recipe: Recipe<never> = () => [
      { verb: "limit", rows: 1 },
      { verb: "select", exprs: [aliased(integerLiteral(1), "row")] },
    ];
    return this.answer(recipe, (table) => table.rows === 0);
  }
}

limitArguments(PeekingVerbs.prototype, {
  first: { advice: "For several rows, use head(n)." },
  tail: { takes: 1 },
});
