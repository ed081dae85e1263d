import { type Inspection, inspectText, plural, shortNumber, type Warning, wrapText } from "@tildeml/core";
import { DataFrame, type Table } from "@tildeml/frame";
import type { Label } from "../classes";
import type { AnyMetricName, MetricName } from "../evaluation/evaluation";
import { positiveNote, WEIGHTED_F1, warningLines } from "../evaluation/print-evaluation";
import { columnsThatFit, consoleGrid } from "../text-grid";

/**
 * What `crossValidate` gives: a frame with a row for each point of the grid, which also says what was measured.
 *
 * @example
 * const result = crossValidate(df, model, { metrics: ["recall"] });
 * console.log(result.column("recall"), result.positiveClass, result.rows);
 */
export class CrossValidation extends DataFrame {
  readonly folds: number;
  /** How many rows were measured in all the folds together. If that is not all of them, `warnings` says why. */
  readonly rows: number;
  /** Each has a column for its mean, and one with `_sd` for its standard deviation. */
  readonly metrics: readonly MetricName[];
  /** The class that `precision`, `recall` and the like are about, if any of them was measured. */
  readonly positiveClass: Label | undefined;

  /** @internal */
  constructor(
    table: Table,
    warnings: readonly Warning[],
    about: Pick<CrossValidation, "folds" | "rows" | "positiveClass"> & { metrics: readonly AnyMetricName[] },
  ) {
    super(table, warnings);
    this.folds = about.folds;
    this.rows = about.rows;
    this.metrics = Object.freeze(about.metrics as readonly MetricName[]);
    this.positiveClass = about.positiveClass;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](...call: Inspection): string {
    const brief = `[CrossValidation: ${plural(this.count(), "row")}, ${this.folds} folds]`;
    return inspectText(this, call, () => printCrossValidation(this), brief);
  }
}

/** Sentences that say what the numbers are about. */
export function crossValidationNotes({ folds, rows, metrics, positiveClass }: CrossValidation): string[] {
  return [
    `Mean and standard deviation over ${folds} folds, on ${plural(rows, "row")}.`,
    ...(positiveClass === undefined ? [] : [positiveNote(positiveClass)]),
    ...(metrics.includes("f1") ? [WEIGHTED_F1] : []),
  ];
}

function scoreText(mean: number | null, deviation: number | null): string {
  if (mean === null) return "null";
  return shortNumber(mean) + (deviation === null ? "" : ` ± ${shortNumber(Number(deviation.toPrecision(2)))}`);
}

/** The options and then the scores. Where the options leave no room for a score, the first one goes before them. */
function pointGrid(options: readonly string[], metrics: readonly string[], rows: readonly string[][]): string {
  const header = [...options, ...metrics];
  if (columnsThatFit(header, rows, options.length) > options.length) return consoleGrid(header, rows, options.length);
  const scoreFirst = (cells: string[]): string[] => [cells[options.length], ...cells.toSpliced(options.length, 1)];
  return consoleGrid(scoreFirst(header), rows.map(scoreFirst), 0);
}

/** What `console.log` prints. `order` lists the points as they are to be shown. */
export function printCrossValidation(result: CrossValidation, order?: readonly number[]): string {
  const { metrics, warnings } = result;
  const options = result.columns.slice(0, -2 * metrics.length);
  const all = result.collect();
  const rows = (order?.map((point) => all[point]) ?? all).map((row) => [
    ...options.map((name) => (typeof row[name] === "number" ? shortNumber(row[name]) : String(row[name] ?? ""))),
    ...metrics.map((name) => scoreText(row[name], row[`${name}_sd`])),
  ]);
  // With nothing to compare, a row for each metric fits any terminal.
  const grid =
    options.length === 0
      ? consoleGrid(
          ["metric", "value"],
          metrics.map((name, m) => [name, rows[0][m]]),
          1,
          Infinity,
        )
      : pointGrid(options, metrics, rows);
  const sentences = [crossValidationNotes(result).join(" "), ...warningLines(warnings)];
  return [grid, ...sentences.map((text) => wrapText(text))].join("\n");
}
