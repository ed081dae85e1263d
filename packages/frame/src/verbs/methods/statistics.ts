import { checkArgument, is, limitArguments } from "@tildeml/core";
import { aliased, call, columnRef, doubleLiteral, type Expr, integerLiteral } from "../../expression/tree";
import { listOf, type Many, NAMES, toNames } from "../arguments";
import type { Answer } from "./base";
import { MissingValueVerbs } from "./missing-values";

/** The verbs that compute summary statistics. */
export abstract class StatisticsVerbs<Self, Other, Remote extends boolean> extends MissingValueVerbs<
  Self,
  Other,
  Remote
> {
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
}

limitArguments(StatisticsVerbs.prototype, {
  describe: { takes: Infinity },
  corr: { takes: 3 },
  approxQuantile: { takes: 3 },
});
