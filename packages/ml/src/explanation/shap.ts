import { checkFits, type Job, placeBlocks, progress, runSync } from "@tildeml/compute";
import {
  checkOptions,
  emitWarnings,
  forEachStored,
  is,
  type Matrix,
  ownArguments,
  plural,
  TildemlError,
} from "@tildeml/core";
import { type Column, DataFrame, Table, type TableLike, toTable } from "@tildeml/frame";
import { leafValues, nodeWeight, TreeShap } from "@tildeml/trees";
import { findClass, type Label } from "../classes";
import { distinctNames } from "../distinct-names";
import { twoValuesHint } from "../evaluation/two-values";
import { LogisticRegressionModel } from "../logit/model";
import type { Model } from "../model";
import { RUN, type RunOptions } from "../options";
import type { AnyModel } from "../pipeline";
import type { TreeModel } from "../trees/model";
import { viewOf } from "../view";
import { encodeThrough } from "./inputs";

/** Options of {@link shapValues}. */
export interface ShapOptions extends Pick<RunOptions, "onProgress"> {
  /** Which class to explain. Default: the second of two classes, and the first of more. */
  class?: Label;
}

interface Explainer {
  readonly baseline: number;
  /** The features that can have a part at all. */
  readonly used: number[];
  /** About how many operations a row takes. */
  readonly work: number;
  explain(row: Float64Array, out: Float64Array): void;
}

/** The place in `model.labels` of the class that an explanation is about. */
export function explainedClass(caller: string, model: Model, label: Label | undefined): number {
  const { encoder } = model.data;
  const { classes } = model.scorer;
  if (label === undefined)
    return Number(
      (encoder.response?.kind === "factor" ? encoder.response.levels.length : classes) === 2 && classes > 0,
    );
  if (classes === 0)
    throw new TildemlError("INVALID_OPTION", `${caller}: class applies only to a classifier. ${twoValuesHint(model)}`);
  return findClass(caller, "class", label, encoder, classes);
}

/** Calls for each row's features, with the zeros written out, in an array that the next call overwrites. */
export function rowReader({ blocks }: Matrix, features: number): (row: number) => Float64Array {
  const placed = placeBlocks(blocks);
  const out = new Float64Array(features);
  return (row) => {
    out.fill(0);
    for (const { block, firstFeature } of placed) {
      forEachStored(block, row, (index, value) => {
        out[firstFeature + index] = value;
      });
    }
    return out;
  };
}

function treeExplainer({ data: { forest } }: TreeModel, index: number): Explainer {
  const { width, values } = leafValues(forest, forest.classes > 0 ? "shares" : "prediction");
  // A tree that drew no row has no say among classes, but counts in a regression's average.
  const voters = forest.treeStarts
    .subarray(0, -1)
    .filter((root) => forest.classes === 0 || nodeWeight(forest, root) > 0).length;
  const shap = new TreeShap(
    forest,
    Float64Array.from(forest.feature, (_, node) => values[node * width + index] / (voters || 1)),
  );
  const used = [...new Set(forest.feature)].filter((feature) => feature >= 0);
  const baseline = voters > 0 ? shap.baseline : 1 / forest.classes;
  return { baseline, used, work: 20 * forest.feature.length, explain: (row, out) => shap.explain(row, out) };
}

function meansOf(matrix: Matrix, features: number): Float64Array {
  const read = rowReader(matrix, features);
  const sums = new Float64Array(features);
  const counts = new Float64Array(features);
  for (let row = 0; row < matrix.rows; row++) {
    for (const [j, value] of read(row).entries()) {
      if (!Number.isFinite(value)) continue;
      sums[j] += value;
      counts[j]++;
    }
  }
  return sums.map((sum, j) => sum / (counts[j] || 1));
}

/** A feature's part of a margin is its coefficient times its distance from its mean. */
function linearExplainer(model: LogisticRegressionModel, index: number, matrix: Matrix): Explainer {
  const { coefficients, multinomial, statistics } = model.data;
  const features = model.features.names.length;
  const start = multinomial ? index * (features + 1) : 0;
  const own = coefficients
    .slice(start, start + features + 1)
    .map((value) => (multinomial || index === 1 ? value : -value));
  const means = statistics.featureMeans ?? meansOf(matrix, features);
  return {
    baseline: means.reduce((sum, mean, j) => sum + own[j + 1] * mean, own[0]),
    used: [...means.keys()],
    work: features,
    explain(row, out) {
      for (let j = 0; j < features; j++) out[j] = own[j + 1] * (row[j] - means[j]) + 0;
    },
  };
}

export function* shapTable(model: Model, matrix: Matrix, index: number): Job<Table> {
  const { rows } = matrix;
  const { names } = model.features;
  const explainer =
    model instanceof LogisticRegressionModel
      ? linearExplainer(model, index, matrix)
      : treeExplainer(model as TreeModel, index);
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
 * logistic regression. Gives a column for each feature, and `baseline`. A row adds up to its prediction; for a
 * classifier, to one class's probability; for a logistic regression, to that class's margin.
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
