import { ownArguments } from "@tildeml/core";
import type { TableLike } from "@tildeml/frame";
import { type AnyModel, type MeasureOptions, type MllibModel, splitTableAndOptions } from "@tildeml/ml";
import { Figure, Plot } from "./figure";
import { drawing } from "./load";
import type {
  PlotCoefficientsOptions,
  PlotConfusionOptions,
  PlotCurveOptions,
  PlotImportanceOptions,
  PlotPartialDependenceOptions,
  PlotResidualsOptions,
  PlotShapOptions,
  PlotTreeOptions,
  ReportOptions,
} from "./options";

/**
 * Draws one tree, with splits that read `Age is Adult` or `Freq ≤ 84.5`.
 *
 * @example
 * await plotTree(model, { tree: 2, depth: 3 }).save("tree.svg");
 */
export function plotTree(...given: [model: AnyModel | MllibModel, options?: PlotTreeOptions]): Plot {
  const [model, options] = ownArguments("plotTree", given, 2);
  return new Plot(drawing().plotTree(model, options));
}

/**
 * Draws Spark's feature importances, or the absolute z or t statistics of a model's coefficients. With `data`, it draws each
 * column's permutation importance instead.
 *
 * @example
 * plotImportance(model, { data: test, top: 10 });
 */
export function plotImportance(...given: [model: AnyModel | MllibModel, options?: PlotImportanceOptions]): Plot {
  const [model, options] = ownArguments("plotImportance", given, 2);
  return new Plot(drawing().plotImportance(model, options));
}

/**
 * Draws a model's coefficients, as `tidy` gives them, with Wald intervals.
 *
 * @example
 * plotCoefficients(logit(datasets.mtcars(), "am ~ wt + hp"), { level: 0.9 });
 */
export function plotCoefficients(...given: [model: AnyModel, options?: PlotCoefficientsOptions]): Plot {
  const [model, options] = ownArguments("plotCoefficients", given, 2);
  return new Plot(drawing().plotCoefficients(model, options));
}

/**
 * Draws the ROC curve of a classifier, or of a binomial `glm` of two outcomes, on a table that has the response.
 *
 * @example
 * plotRoc(model, test);
 */
export function plotRoc(...given: [model: AnyModel, data: TableLike, options?: PlotCurveOptions]): Plot {
  const [model, data, options] = ownArguments("plotRoc", given, 3);
  return new Plot(drawing().plotCurves("plotRoc", model, data, options));
}

/**
 * Draws precision against recall, for the same models as {@link plotRoc}.
 *
 * @example
 * plotPrecisionRecall(model, test, { class: "Yes" });
 */
export function plotPrecisionRecall(...given: [model: AnyModel, data: TableLike, options?: PlotCurveOptions]): Plot {
  const [model, data, options] = ownArguments("plotPrecisionRecall", given, 3);
  return new Plot(drawing().plotCurves("plotPrecisionRecall", model, data, options));
}

/**
 * Draws a classifier's confusion table.
 *
 * @example
 * plotConfusion(model, test);
 */
export function plotConfusion(...given: [model: AnyModel, data: TableLike, options?: PlotConfusionOptions]): Plot {
  const [model, data, options] = ownArguments("plotConfusion", given, 3);
  return new Plot(drawing().plotConfusion(model, data, options));
}

/**
 * Draws a regression's predictions against the actual values.
 *
 * @example
 * plotPredicted(randomForest(train, "mpg ~ ."), test);
 */
export function plotPredicted(...given: [model: AnyModel, data: TableLike, options?: MeasureOptions]): Plot {
  const [model, data, options] = ownArguments("plotPredicted", given, 3);
  return new Plot(drawing().plotPredicted(model, data, options));
}

/**
 * Draws the residuals of a `glm`, an `lm` or a binomial `logit` against its linear predictor, with their trend. Without
 * `data` they are those of the training rows, as in `residuals`.
 *
 * @example
 * plotResiduals(lm(datasets.mtcars(), "mpg ~ hp"));
 */
export function plotResiduals(model: AnyModel, options?: PlotResidualsOptions): Plot;
export function plotResiduals(model: AnyModel, data: TableLike | undefined, options?: PlotResidualsOptions): Plot;
export function plotResiduals(...given: [model: AnyModel, data?: TableLike, options?: PlotResidualsOptions]): Plot {
  return new Plot(drawing().plotResiduals(...splitTableAndOptions("plotResiduals", given)));
}

/**
 * Draws how the mean prediction moves with one column.
 *
 * @example
 * plotPartialDependence(model, df, "Petal_Length");
 */
export function plotPartialDependence(
  ...given: [model: AnyModel, data: TableLike, column: string, options?: PlotPartialDependenceOptions]
): Plot {
  const [model, data, column, options] = ownArguments("plotPartialDependence", given, 4);
  return new Plot(drawing().plotPartialDependence(model, data, column, options));
}

/**
 * Draws a dot for each row's SHAP value of each feature, coloured by the feature's value.
 *
 * @example
 * plotShap(model, test, { class: "Yes" });
 */
export function plotShap(...given: [model: AnyModel, data: TableLike, options?: PlotShapOptions]): Plot {
  const [model, data, options] = ownArguments("plotShap", given, 3);
  return new Plot(drawing().plotShap(model, data, options));
}

/**
 * One page with the figures that suit the model. With `data`, it also measures and explains the model on those rows.
 *
 * @example
 * await report(model, test).save("model.html");
 */
export function report(...given: [model: AnyModel, data?: TableLike, options?: ReportOptions]): Figure {
  const [model, data, options] = ownArguments("report", given, 3);
  return new Figure(drawing().report(model, data, options));
}
