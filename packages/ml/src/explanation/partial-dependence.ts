import { type Job, progress, runSync, withoutProgress } from "@tildeml/compute";
import {
  checkOptions,
  emitWarnings,
  formatCount,
  is,
  ownArguments,
  plural,
  quote,
  quoteList,
  suggest,
  TildemlError,
} from "@tildeml/core";
import { columnFinder, distinctCodes, fittedType, UNKNOWN_LEVEL } from "@tildeml/formula";
import {
  asListText,
  type Cell,
  type Column,
  columnFromCells,
  DataFrame,
  isNumberColumn,
  rowRange,
  Table,
  type TableLike,
  takeRows,
  toCells,
  toTable,
} from "@tildeml/frame";
import { classNames } from "../classes";
import { distinctNames } from "../distinct-names";
import { hasProbabilities } from "../evaluation/tasks";
import type { Model } from "../model";
import { RUN, type RunOptions } from "../options";
import type { AnyModel } from "../pipeline";
import { scoreMatrix } from "../predictions";
import { viewOf } from "../view";
import { encodeThrough, inputColumns, scorableRows } from "./inputs";
import { skippingInvalid, unscorableRowsWarning } from "./made-up-rows";

/** Options of {@link partialDependence}. */
export interface PartialDependenceOptions extends RunOptions {
  /** The values to try. Default: every value of a text or boolean column, and `points` of a number column's. */
  values?: readonly Cell[];
  /** How many of a number column's own values to try, at even quantiles. Default: 20. */
  points?: number;
}

const OPTIONS = {
  values: is.optional(is.custom<Cell[]>("a list of values", (values) => Array.isArray(values) && values.length > 0)),
  points: is.or(is.integer(2, 10_000), 20),
  ...RUN,
};

/** Values that the column really has, in rising order, so that each is valid for `factor(x)` or `log(x)` too. */
function gridOf(column: Column, points: number): Column {
  if (isNumberColumn(column)) {
    const sorted = column.values.filter((value) => !Number.isNaN(value)).sort();
    const distinct = (values: Float64Array): Float64Array => values.filter((value, i) => value !== values[i - 1]);
    const quantiles = Float64Array.from(
      { length: points },
      (_, i) => sorted[Math.round((i * (sorted.length - 1)) / (points - 1))],
    );
    return { type: column.type, values: distinct(distinct(sorted).length <= points ? sorted : quantiles) };
  }
  const values = takeRows(column, Int32Array.from(distinctCodes(column).examples.filter((row) => row >= 0)));
  const cells = toCells(values) as (string | bigint)[];
  const order = rowRange(0, cells.length).sort((a, b) => (cells[a] < cells[b] ? -1 : 1));
  const thinned = column.type === "long" && order.length > points;
  return takeRows(
    values,
    thinned
      ? Int32Array.from({ length: points }, (_, i) => order[Math.round((i * (order.length - 1)) / (points - 1))])
      : order,
  );
}

/** The mean of each of `width` interleaved series, over the rows that are not NaN. */
function means(values: Float64Array, width: number): number[] {
  return Array.from({ length: width }, (_, k) => {
    let sum = 0;
    let count = 0;
    for (let at = k; at < values.length; at += width) {
      if (Number.isNaN(values[at])) continue;
      sum += values[at];
      count++;
    }
    return sum / count;
  });
}

/** Whether the model gives a number whose mean says something, which the index of a class or a cluster is not. */
export function hasPartialDependence(model: Model): boolean {
  const { task } = model.scorer;
  return task === "classification" ? hasProbabilities(model) : task !== "clustering";
}

export function checkPartialDependence(caller: string, model: Model): void {
  if (!hasPartialDependence(model)) throw model.refusal(`${caller} needs probabilities or a predicted quantity`);
}

/**
 * The model's mean prediction when one column is set to the same value in every row (Friedman 2001). Gives that
 * column's values with `prediction`, or for a classifier with `probability_<label>` for each class.
 *
 * @example
 * partialDependence(model, df, "Petal_Length").show();
 */
export function partialDependence(
  ...given: [model: AnyModel, data: TableLike, column: string, options?: PartialDependenceOptions]
): DataFrame {
  const [model, data, column, options] = ownArguments("partialDependence", given, 4);
  const view = viewOf("partialDependence", model);
  checkPartialDependence("partialDependence", view.model);
  const checked = checkOptions("partialDependence", OPTIONS, options);
  const { classes } = view.model.scorer;

  function* run(): Job<DataFrame> {
    const all = toTable(data, false);
    const table = yield* scorableRows(view, all);
    const inputs = inputColumns(view, table);
    const name = typeof column === "string" ? columnFinder(inputs)(column) : undefined;
    if (name === undefined) {
      throw new TildemlError(
        "UNKNOWN_COLUMN",
        `The model reads no column ${quote(column)} for its features. ${table.has(column) ? `It reads ${quoteList(inputs, 25)}.` : suggest(String(column), inputs, "columns that it reads")}`,
      );
    }
    const type = fittedType(table, name);
    if (type === "vector" && !checked.values)
      throw new TildemlError("TYPE_MISMATCH", `Column ${quote(name)} is a vector, so give the values to try.`);
    const grid = checked.values
      ? columnFromCells(name, checked.values, type === "integer" ? "double" : type)
      : gridOf(asListText(table.column(name)), checked.points);
    const count = toCells(grid).length;
    const results: number[][] = [];
    const lenient = skippingInvalid(view);
    let complete = true;
    for (let i = 0; i < count; i++) {
      const withFixedValue = table.with(name, takeRows(grid, new Int32Array(table.rows).fill(i)));
      const { matrix } = yield* encodeThrough(lenient, withFixedValue);
      // If no row can take the value, as with a misspelt level, the strict model throws the error that says why.
      if (matrix.rows === 0) yield* encodeThrough(view, withFixedValue);
      const { scores, probabilities, chosen } = yield* withoutProgress(
        scoreMatrix(view.model, matrix, checked.threads),
      );
      complete &&= matrix.rows === table.rows && !chosen.includes(-1);
      results.push(classes > 0 ? means(probabilities, classes) : means(scores, 1));
      yield progress("partial dependence", i + 1, count);
    }
    const outputs = (classes > 0 ? classNames(view.model.data.encoder, classes) : [""])
      .map((label, k) => ({ label, values: Float64Array.from(results, (result) => result[k]) }))
      .filter(({ label, values }) => label !== UNKNOWN_LEVEL || values.some((value) => value > 0));
    const names = distinctNames([
      name,
      ...outputs.map(({ label }) => (classes > 0 ? `probability_${label}` : "prediction")),
    ]);
    const message = `The means leave out ${formatCount(all.rows - table.rows)} of ${plural(all.rows, "row")}, which the model cannot score.`;
    const warnings = [
      ...(table.rows < all.rows ? [{ code: "ROWS_SKIPPED", message }] : []),
      ...(complete ? [] : [unscorableRowsWarning(`Giving ${quote(name)} one value in every row`)]),
    ];
    return new DataFrame(
      Table.of(names, [grid, ...outputs.map(({ values }): Column => ({ type: "double", values }))], count),
      emitWarnings(warnings),
    );
  }
  return runSync(run(), checked);
}
