import { type Inspection, inspectText, plural, quote, shortNumber, type Warning, wrapText } from "@tildeml/core";
import { printable, type Row } from "@tildeml/frame";
import type { AnyMetricName, MetricName } from "../evaluation/evaluation";
import { isLargerBetter } from "../evaluation/metrics";
import type { AnyModel } from "../pipeline";
import { type CrossValidation, printCrossValidation } from "./cross-validation";

/** The points from best to worst by a metric's mean, without those that have none. Equal ones keep the grid's order. */
export function ranking(results: CrossValidation, metricName: AnyMetricName): number[] {
  const means = results.column(metricName);
  const direction = isLargerBetter(metricName) ? -1 : 1;
  return [...means.keys()].filter((point) => means[point] !== null).sort((a, b) => direction * (means[a] - means[b]));
}

/**
 * What `tune` gives.
 *
 * @example
 * const { bestModel, bestOptions, results } = tune(df, model, { grid: { maxDepth: [2, 5] } });
 */
export class Tuning<Fitted extends AnyModel = AnyModel> {
  /** The best point of the grid, fitted on all the rows. */
  readonly bestModel: Fitted;
  /** That point's options, ready for a fit. */
  readonly bestOptions: Row;
  /** Its mean over the folds. The best of many flatters a little, so measure `bestModel` on other rows. */
  readonly bestScore: number;
  /** The metric that chose it. */
  readonly metricName: MetricName;
  /** Every point's scores, as `crossValidate` gives them. */
  readonly results: CrossValidation;
  /** What the folds noticed. The last fit's warnings are `bestModel.warnings`. */
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(bestModel: Fitted, bestOptions: Row, bestScore: number, results: CrossValidation) {
    this.bestModel = bestModel;
    this.bestOptions = bestOptions;
    this.bestScore = bestScore;
    this.metricName = results.metrics[0];
    this.results = results;
    this.warnings = results.warnings;
  }

  /** @internal */
  get verdict(): string {
    const best = `Best of ${plural(this.results.count(), "combination")} by ${this.metricName}`;
    const options = Object.entries(this.bestOptions).map(
      ([name, value]) => `${name}: ${typeof value === "number" ? shortNumber(value) : quote(value)}`,
    );
    return printable(`${best} (${shortNumber(this.bestScore)}): { ${options.join(", ")} }`);
  }

  /** The best options, and the scores from the best down. */
  toString(): string {
    return `${wrapText(this.verdict)}\n${printCrossValidation(this.results, ranking(this.results, this.metricName))}`;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](...call: Inspection): string {
    return inspectText(
      this,
      call,
      () => this.toString(),
      `[Tuning: ${this.metricName} ${shortNumber(this.bestScore)}]`,
    );
  }
}
