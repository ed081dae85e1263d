import { runSync } from "@tildeml/compute";
import {
  checkOptions,
  emitWarnings,
  formatCount,
  is,
  plural,
  TildemlError,
  takeNumbers,
  type Warning,
} from "@tildeml/core";
import { DataFrame, Table, type TableLike, toTable } from "@tildeml/frame";
import { meanAt } from "@tildeml/linear";
import { type AnyModel, PipelineModel } from "../pipeline";
import { isAboutSkippedRows, placesOfKept } from "../skipped-rows";
import { viewOf } from "../view";
import { splitTableAndOptions } from "./arguments";
import { type FoundRows, type RowNeeds, regressionOf, rowsOfTable, trainingRowsOf } from "./fitted-rows";
import { RESIDUAL_TYPES, type ResidualType, residualValues } from "./residual-values";

/** Options of {@link fitted}. */
export interface FittedOptions {
  /**
   * Gives a row for each of the table's, in order, with null for those that `handleInvalid` dropped or would refuse, as
   * R's `na.exclude` does. Default: `false`.
   */
  keepRows?: boolean;
}

/** Options of {@link residuals}. */
export interface ResidualsOptions extends FittedOptions {
  /**
   * `"response"` is the response less the prediction, `"pearson"` that in standard deviations, and `"working"` that on
   * the scale of the link. `"deviance"` residuals have squares that add up to the deviance. The weights count in
   * `"pearson"` and `"deviance"`. Default: `"deviance"`.
   */
  type?: ResidualType;
}

const RESIDUAL_TYPE = is.or(is.oneOf(...RESIDUAL_TYPES), "deviance");
const KEEP_ROWS = is.or(is.boolean, false);

/** The rows of `data`, or without it the training rows. */
export function findRows(caller: string, given: AnyModel, data: TableLike | undefined, needs: RowNeeds): FoundRows {
  const view = viewOf(caller, given);
  const regression = regressionOf(caller, view.model);
  if (data !== undefined) return runSync(rowsOfTable(caller, view, toTable(data, false), needs));
  const rows = trainingRowsOf(caller, regression);
  if (needs.keepRows && given instanceof PipelineModel) {
    const fault = `${caller}: a pipeline does not remember which rows its stages dropped, so keepRows needs the table`;
    throw new TildemlError("INVALID_OPTION", `${fault}, as in ${caller}(model, data, { keepRows: true }).`);
  }
  return { regression, rows, warnings: [] };
}

function rowWarnings({ rows, warnings }: FoundRows, values: Float64Array, name: string, keepRows: boolean): Warning[] {
  const { tableRows } = rows;
  const dropped = tableRows - values.length;
  const nulls = values.reduce((count, value) => count + Number(Number.isNaN(value)), keepRows ? dropped : 0);
  const share = (count: number): string =>
    `${formatCount(count)} of ${plural(tableRows, "row")}, which have missing values or unseen levels.`;
  const result = warnings.filter((warning) => !isAboutSkippedRows(warning));
  if (dropped > 0 && !keepRows) {
    const message = `${name} leaves out ${share(dropped)} keepRows: true lines it up with the table, with null in them.`;
    result.push({ code: "ROWS_SKIPPED", message });
  }
  if (nulls > 0) result.push({ code: "ROWS_NOT_SCORED", message: `${name} is null in ${share(nulls)}` });
  return result;
}

/** A table of one column, with a value for each of the rows that were found. */
function frameOf(found: FoundRows, name: string, values: Float64Array, keepRows: boolean): DataFrame {
  const { kept, tableRows } = found.rows;
  const all = keepRows && kept ? takeNumbers(values, placesOfKept(kept, tableRows)) : values;
  const table = Table.of([name], [{ type: "double", values: all }], all.length);
  return new DataFrame(table, emitWarnings(rowWarnings(found, values, name, keepRows)));
}

/**
 * The residuals of a `glm`, an `lm` or a binomial `logit`, in a column that is named for their type, as in Spark:
 * `devianceResiduals`, `pearsonResiduals`, `workingResiduals` or `responseResiduals`. Without `data` they are those of the
 * training rows, which a `glm` or an `lm` keeps until it is saved.
 *
 * @example
 * residuals(glm(datasets.mtcars(), "carb ~ hp", { family: "poisson" }), { type: "pearson" }).show();
 */
export function residuals(model: AnyModel, options?: ResidualsOptions): DataFrame;
export function residuals(model: AnyModel, data: TableLike | undefined, options?: ResidualsOptions): DataFrame;
/** The deviance residuals of the training rows. Without options, it can be a callback, as in `models.map(residuals)`. */
export function residuals(model: AnyModel): DataFrame;
export function residuals(...given: [model: AnyModel, data?: TableLike, options?: ResidualsOptions]): DataFrame {
  const [model, data, options] = splitTableAndOptions("residuals", given);
  const needs = checkOptions("residuals", { type: RESIDUAL_TYPE, keepRows: KEEP_ROWS }, options);
  const found = findRows("residuals", model, data, needs);
  const values = residualValues(found.regression, found.rows, needs.type);
  return frameOf(found, `${needs.type}Residuals`, values, needs.keepRows);
}

/**
 * The fitted means of a `glm` or an `lm`, in the column `prediction`. For a binomial `logit` they are the probabilities of
 * its `positiveClass`. Without `data` they are those of the training rows, which a `glm` or an `lm` keeps until it is saved.
 *
 * @example
 * fitted(lm(datasets.mtcars(), "mpg ~ wt")).show();
 */
export function fitted(model: AnyModel, options?: FittedOptions): DataFrame;
export function fitted(model: AnyModel, data: TableLike | undefined, options?: FittedOptions): DataFrame;
/** The fitted means of the training rows. Without options, it can be a callback, as in `models.map(fitted)`. */
export function fitted(model: AnyModel): DataFrame;
export function fitted(...given: [model: AnyModel, data?: TableLike, options?: FittedOptions]): DataFrame {
  const [model, data, options] = splitTableAndOptions("fitted", given);
  const needs = checkOptions("fitted", { keepRows: KEEP_ROWS }, options);
  const found = findRows("fitted", model, data, needs);
  const means = found.rows.linearPredictors.map((eta) => meanAt(found.regression, eta));
  return frameOf(found, "prediction", means, needs.keepRows);
}
