import { checkArgument, is, limitArguments, quote, TildemlError } from "@tildeml/core";
import { type Cell, cellAt } from "../../column";
import { aliased, call, columnRef, doubleLiteral, type Expr, integerLiteral } from "../../expression/tree";
import type { Table } from "../../table";
import { atLeastOne, type ExpressionLike, listOf, type Many, NAMES, toExpr, toNames } from "../arguments";
import { HISTOGRAM_GRID } from "../local/histogram";
import { Names } from "../resolve";
import { checkNumberColumns, DESCRIBE_STATISTICS, STATISTIC, SUMMARY_STATISTICS } from "../statistics";
import type { Recipe } from "../step";
import type { Answer } from "./base";
import { MissingValueVerbs } from "./missing-values";

const firstCells = (table: Table): Cell[] => table.columns.map((column) => cellAt(column, 0));

function zeroIfMissing(verb: string, name: string): Expr {
  return call("coalesce", columnRef(checkArgument(verb, "a column's name", is.text, name)), doubleLiteral(0));
}

/** A missing value counts as 0, which is no interval. */
function refuseIntervals(verb: string, shape: Table, cols: readonly string[]): void {
  const names = new Names(shape.names);
  const name = cols.find((col) => shape.isInterval(names.get(col)));
  if (name === undefined) return;
  const fault = `${verb} needs numbers, but column ${quote(name)} is an interval.`;
  throw new TildemlError("TYPE_MISMATCH", `${fault} Cast it to bigint first.`);
}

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
    return this.after({ verb: "describe", cols: toNames("describe", columns), statistics: DESCRIBE_STATISTICS });
  }

  /**
   * Statistics of the number and text columns, as text: by default those of `describe` and the quartiles. Others are
   * `count_distinct`, `approx_count_distinct` and any percentile.
   *
   * @example
   * df.summary().show();
   * df.select("Ozone").summary("min", "97.5%", "max");
   */
  summary(...statistics: Many<string>[]): Self {
    const listed = statistics.flat().map((statistic) => checkArgument("summary", "a statistic", STATISTIC, statistic));
    return this.after({ verb: "describe", statistics: listed.length > 0 ? listed : SUMMARY_STATISTICS });
  }

  /**
   * SparkR's histogram: a row for each of `nbins` equally wide bins, with its number in `bins`, its `counts` and its
   * middle in `centroids`. A bin includes its upper edge. Missing values are skipped. As in SparkR, values just
   * above the least get a bin -1.
   *
   * @example
   * datasets.iris().histogram("Petal_Width", 8).column("counts"); // [48, 2, 7, 21, 24, 19, 15, 14]
   */
  histogram(column: ExpressionLike, nbins = 10): Self {
    const range = is.number("from 2 to 10,000", (n) => n >= 2 && n <= HISTOGRAM_GRID);
    const bins = Math.floor(checkArgument("histogram", "nbins", range, nbins));
    return this.after({ verb: "histogram", expr: toExpr("histogram", column), bins });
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
   * One row, with an array `name_freqItems` for each column. It has every value that fills more than the share `support`
   * of the rows and, as in Spark, may have rarer ones too.
   *
   * @example
   * datasets.mtcars().freqItems(["cyl", "gear"], 0.4);
   */
  freqItems(columns: Many<string>, support = 0.01): Self {
    const cols = atLeastOne("freqItems", [checkArgument("freqItems", "columns", NAMES, columns)].flat());
    checkArgument(
      "freqItems",
      "support",
      is.number("from 0.0001 to 1", (share) => share >= 1e-4 && share <= 1),
      support,
    );
    return this.after({ verb: "freqItems", cols, support });
  }

  /**
   * Pearson's correlation of two columns. As in Spark, a missing value counts as 0; `agg("corr(x, y)")` skips its row.
   *
   * @example
   * datasets.mtcars().corr("mpg", "wt"); // -0.8677
   */
  corr(first: string, second: string, method: "pearson" = "pearson"): Answer<number, Remote> {
    checkArgument("corr", "method", is.oneOf("pearson"), method);
    const aggregates = [call("corr", zeroIfMissing("corr", first), zeroIfMissing("corr", second))];
    const recipe: Recipe<never> = (shape) => {
      refuseIntervals("corr", shape, [first, second]);
      return [{ verb: "aggregate", keys: [], aggregates }];
    };
    return this.answer(recipe, (table) => Number(firstCells(table)[0] ?? NaN));
  }

  /**
   * The sample covariance of two number columns. As in Spark, a missing value counts as 0, and fewer than two rows give
   * 0; `agg("covar_samp(x, y)")` skips a row that misses one.
   *
   * @example
   * datasets.mtcars().cov("mpg", "wt"); // -5.1167
   */
  cov(first: string, second: string): Answer<number, Remote> {
    const covariance = call("covar_samp", zeroIfMissing("cov", first), zeroIfMissing("cov", second));
    const aggregates = [covariance, call("count", { kind: "star" })];
    const recipe: Recipe<never> = (shape) => {
      refuseIntervals("cov", shape, [first, second]);
      checkNumberColumns("cov", shape, [first, second]);
      return [{ verb: "aggregate", keys: [], aggregates }];
    };
    return this.answer(recipe, (table) => {
      const [value, rows] = firstCells(table);
      return Number(rows) < 2 ? 0 : Number(value ?? NaN);
    });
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
    return this.answer({ verb: "aggregate", keys: [], aggregates }, (table) => {
      const cells = firstCells(table);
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
  summary: { takes: Infinity },
  histogram: { takes: 2 },
  freqItems: { takes: 2, advice: "Give several columns as one array." },
  corr: { takes: 3 },
  approxQuantile: { takes: 3 },
});
