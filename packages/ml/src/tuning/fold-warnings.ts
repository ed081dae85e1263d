import { plural, quoteList, type Warning } from "@tildeml/core";
import { type LabeledPredictions, leftOutWarning, NO_RESPONSE_OR_PREDICTION } from "../evaluation/labeled-predictions";
import { isAboutSkippedRows } from "../skipped-rows";

/** Gathers what the folds noticed, so that each kind is said once. */
export class FoldWarnings {
  private readonly byKind = new Map<string, Warning & { fits: number }>();
  private readonly unseen = new Set<string>();
  private readonly measured: number[];
  private fits = 0;

  constructor(
    private readonly tableRows: number,
    points: number,
  ) {
    this.measured = new Array(points).fill(0);
  }

  add(point: number, fitWarnings: readonly Warning[], predictions: LabeledPredictions): void {
    this.fits++;
    this.measured[point] += predictions.actual.length;
    for (const name of predictions.classes.slice(predictions.modelClasses)) this.unseen.add(name);
    const counts = new Map<string, number>();
    for (const warning of [...fitWarnings, ...predictions.warnings]) {
      const { code, message } = warning;
      // These two are counted over all the folds instead.
      if (isAboutSkippedRows(warning) || code === "UNSEEN_CLASS") continue;
      // Messages differ between folds, so warnings are matched by code. A fit may repeat a code, once for each column,
      // so its second warning of a code is matched with the other fits' second, and so on.
      const nth = (counts.get(code) ?? 0) + 1;
      counts.set(code, nth);
      const kind = `${code} ${nth}`;
      const known = this.byKind.get(kind);
      this.byKind.set(kind, { code, message: known?.message ?? message, fits: (known?.fits ?? 0) + 1 });
    }
  }

  /** How many rows were measured, by the point of the grid that measured fewest. */
  get rows(): number {
    return Math.min(...this.measured);
  }

  list(): Warning[] {
    const unseen = `A fold held out every row of ${quoteList([...this.unseen])}, so its fit did not see the class. Such rows count as wrong.`;
    const varies = Math.max(...this.measured) > this.rows;
    const why = varies ? `${NO_RESPONSE_OR_PREDICTION} at some points of the grid` : NO_RESPONSE_OR_PREDICTION;
    return [
      ...leftOutWarning(this.tableRows - this.rows, this.tableRows, why),
      ...(this.unseen.size > 0 ? [{ code: "UNSEEN_CLASS", message: unseen }] : []),
      ...[...this.byKind.values()].map(({ code, message, fits }) => ({
        code,
        message: `In ${fits} of ${plural(this.fits, "fit")}: ${message}`,
      })),
    ];
  }
}

/** `scores[point][fold][metric]` is NaN where the fold gives the metric no meaning. */
export function skippedFolds(metrics: readonly string[], scores: readonly number[][][]): Warning[] {
  const gaps = metrics.filter((_, m) => scores.flat().some((values) => Number.isNaN(values[m])));
  const message = `In some folds a class is absent or the response does not vary, so ${quoteList(gaps)} leaves them out. Use fewer folds.`;
  return gaps.length > 0 ? [{ code: "FOLDS_SKIPPED", message }] : [];
}
