import { checkFits, type Job, progress, runSync } from "@tildeml/compute";
import { checkOptions, emitWarnings, is, type Matrix, ownArguments, plural, TildemlError } from "@tildeml/core";
import { type Column, DataFrame, Table, type TableLike, toTable } from "@tildeml/frame";
import { findClass, type Label } from "../classes";
import { distinctNames } from "../distinct-names";
import { twoValuesHint } from "../evaluation/two-values";
import type { Model } from "../model";
import { RUN, type RunOptions } from "../options";
import type { AnyModel } from "../pipeline";
import { rowReader } from "../row-reader";
import { viewOf } from "../view";
import { encodeThrough } from "./inputs";

/** Options of {@link shapValues}. */
export interface ShapOptions extends Pick<RunOptions, "onProgress"> {
  /** Which class to explain. Default: the second of two classes, and the first of more. */
  class?: Label;
}

/** The place in `model.labels` of the class that an explanation is about. */
export function explainedClass(caller: string, model: Model, label: Label | undefined): number {
  const { encoder } = model.data;
  const { classes } = model.scorer;
  if (label === undefined) {
    const seenClasses = encoder.response?.kind === "factor" ? encoder.response.levels.length : classes;
    return classes > 0 && seenClasses === 2 ? 1 : 0;
  }
  if (classes === 0)
    throw new TildemlError(
      "INVALID_OPTION",
      `${caller}: class applies only to a classifier. ${twoValuesHint(model)}`.trimEnd(),
    );
  return findClass(caller, "class", label, encoder, classes);
}

export function* shapTable(model: Model, matrix: Matrix, index: number): Job<Table> {
  const { rows } = matrix;
  const { names } = model.features;
  const { explanation } = model.capabilities;
  if (!explanation) throw model.refusal("SHAP values need trees or coefficients");
  const explainer = explanation.explainer(index, matrix);
  const { used } = explainer;
  const what = `Explaining ${plural(rows, "row")} by ${plural(used.length, "feature")}`;
  checkFits({ what, advice: "Explain a sample of the rows." }, 8 * rows * used.length);
  const parts = new Array<Float64Array>(names.length).fill(new Float64Array(rows));
  for (const feature of used) parts[feature] = new Float64Array(rows);
  const read = rowReader(matrix, names.length);
  const out = new Float64Array(names.length);
  const rowsPerReport = Math.ceil(1e7 / (explainer.work + names.length));
  for (let row = 0; row < rows; row++) {
    if (row % rowsPerReport === 0) yield progress("explaining", row, rows);
    explainer.explain(read(row), out);
    for (const feature of used) parts[feature][row] = out[feature];
  }
  yield progress("explaining", rows, rows);
  const columns = [...parts, new Float64Array(rows).fill(explainer.baseline)].map(
    (values): Column => ({ type: "double", values }),
  );
  const [baseline, ...own] = distinctNames(["baseline", ...names]);
  return Table.of([...own, baseline], columns, rows);
}

/**
 * Splits each row's prediction among the features: exact TreeSHAP for trees and forests, and the linear form for a
 * model with coefficients. Gives a column for each feature and offset, and `baseline`. A row adds up to its prediction;
 * for a classifier, to one class's probability; for `logit`, to that class's margin; for `glm`, to the linear predictor.
 *
 * @example
 * shapValues(model, df.limit(5), { class: "Yes" }).show();
 */
export function shapValues(...given: [model: AnyModel, data: TableLike, options?: ShapOptions]): DataFrame {
  const [model, data, options] = ownArguments("shapValues", given, 3);
  const view = viewOf("shapValues", model);
  const shape = {
    class: is.optional(is.custom<Label>("a class", (label) => !Array.isArray(label))),
    onProgress: RUN.onProgress,
  };
  const checked = checkOptions("shapValues", shape, options);
  const index = explainedClass("shapValues", view.model, checked.class);
  const { matrix, warnings } = runSync(encodeThrough(view, toTable(data, false)));
  return new DataFrame(runSync(shapTable(view.model, matrix, index), checked), emitWarnings(warnings));
}
