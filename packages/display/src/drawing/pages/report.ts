import { runSync } from "@tildeml/compute";
import { type Checked, checkOptions, is, plural, TildemlError } from "@tildeml/core";
import { columnFinder, fittedType } from "@tildeml/formula";
import { columnsRead, DataFrame, type Table, type TableLike, toTable } from "@tildeml/frame";
import {
  type AnyModel,
  asOutcomes,
  evaluationNotes,
  evaluationOf,
  explainedClass,
  hasPartialDependence,
  inputColumns,
  isBinomialRegression,
  isMeasurable,
  type LabeledPredictions,
  MEASURE,
  MllibModel,
  type Model,
  type ModelView,
  outOfBag,
  positiveIndex,
  predictWithLabels,
  THRESHOLDS,
  twoValuesHint,
  viewOf,
  withThresholds,
} from "@tildeml/ml";
import type { Content } from "../../content";
import { drawCoefficients } from "../plots/coefficients";
import { drawConfusion } from "../plots/confusion";
import { curvesOf, drawCurves } from "../plots/curves";
import { DEFAULT_TOP, drawImportance, drawPermutation } from "../plots/importance";
import { dependenceOn, drawDependences } from "../plots/partial-dependence";
import { drawPredicted } from "../plots/predicted";
import { residualsForReport } from "../plots/residuals";
import { drawShap } from "../plots/shap";
import { drawTree } from "../plots/tree";
import { featureAt } from "../splits";
import {
  CLASS,
  DATA_ERROR_CODES,
  nullIfRefused,
  responseName,
  rowsMeasured,
  SAMPLING,
  truncationNote,
  usableRows,
  wrongModelError,
} from "../subject";
import { byClassTable, metricTable } from "./evaluation";
import { coefficientTable, overview } from "./model";
import { type Block, element, join, sideBySide, stacked, warningList } from "./page";

const OPTIONS = { title: is.optional(is.text), ...CLASS, thresholds: THRESHOLDS, ...SAMPLING, ...MEASURE };
type Options = Checked<typeof OPTIONS>;

/** Each shuffle of each column scores all the columns, so the cost grows with their square. */
const MAX_SHUFFLED_COLUMNS = 300;
const MAX_DEPENDENCES = 6;

function section(title: string, blocks: readonly (Block | false | null)[]): Block | false {
  const body = join(blocks);
  return body.html !== "" && join([element("h2", title), body]);
}

function performance(
  given: AnyModel,
  model: Model,
  table: Table,
  predictions: LabeledPredictions,
  options: Options,
): Block {
  const { weightCol, thresholds, threads } = options;
  const evaluation = evaluationOf(predictions, positiveIndex("report", model, options.class));
  // `outOfBag` accepts only the training table, so a result also tells us that these are the training rows.
  const outOfBagEvaluation =
    model.capabilities.outOfBag &&
    nullIfRefused(["INVALID_MODEL", ...DATA_ERROR_CODES], () =>
      outOfBag(given, new DataFrame(table), { weightCol, thresholds, threads, positiveClass: options.class }),
    );
  const caution = outOfBagEvaluation
    ? "These are the training rows, which flatter the model. Out of bag, each row is measured by the trees that did not draw it, if there are any."
    : "If the model was fitted on them, expect it to do worse on new ones.";
  const ranked = asOutcomes(predictions) ?? predictions;
  const isOfAmounts = ranked.modelClasses === 0;
  const hint = isOfAmounts && !isBinomialRegression(model) ? twoValuesHint(model, predictions.actual) : "";
  const curves = isOfAmounts ? [] : curvesOf("report", model, ranked, options.class);
  return join([
    element("p", `Measured on ${rowsMeasured(predictions)}. ${caution}`),
    element("p", evaluationNotes(evaluation).join(" ")),
    hint !== "" && element("p", hint),
    warningList(predictions.warnings),
    sideBySide([
      metricTable({ "these rows": evaluation, ...(outOfBagEvaluation ? { "out of bag": outOfBagEvaluation } : {}) }),
      evaluation.byClass
        ? stacked([byClassTable(evaluation.byClass), drawConfusion(model, predictions)])
        : isOfAmounts && drawPredicted(model, predictions),
    ]),
    curves.length > 0 &&
      sideBySide(
        (["plotRoc", "plotPrecisionRecall"] as const).map((kind) =>
          drawCurves(kind, model, ranked, curves, options.class),
        ),
      ),
  ]);
}

/** The columns that these features are computed from, in the features' order, and then the other inputs. */
function columnsByFeatureOrder(
  { data: { encoder } }: Model,
  features: readonly number[],
  inputs: readonly string[],
): string[] {
  const find = columnFinder(inputs);
  const read = features
    .flatMap((feature) => featureAt(encoder, feature).parts)
    .flatMap(({ variable }) => columnsRead(variable.expr));
  return [...new Set([...read.flatMap((name) => find(name) ?? []), ...inputs])];
}

interface DataSections {
  readonly performance: Block;
  readonly importance: (Block | false)[];
  readonly dependence: Block;
}

function whyNotMeasured(model: Model): string {
  if (isMeasurable(model)) return `The table has no ${responseName(model)}, so the predictions cannot be checked.`;
  return `The report has no metrics for a ${model.scorer.task} model.`;
}

function dataSections(given: AnyModel, view: ModelView, data: TableLike, options: Options): DataSections {
  const { model } = view;
  const { maxRows, seed, weightCol, thresholds, threads, onProgress } = options;
  const table = toTable(data, false);
  const rows = usableRows(view, new DataFrame(table));
  if (weightCol !== undefined) table.column(weightCol);
  // The feature and weight columns were checked above, so an unknown column can only be the response.
  const predictions = isMeasurable(model)
    ? nullIfRefused(["UNKNOWN_COLUMN"], () => runSync(predictWithLabels(view, table, options), options))
    : null;
  const inputs = inputColumns(view, rows);
  const canShuffle = predictions !== null && inputs.length > 1;
  const repeats = inputs.length > 50 ? 2 : 5;
  const permutation =
    canShuffle &&
    inputs.length <= MAX_SHUFFLED_COLUMNS &&
    drawPermutation(given, rows, DEFAULT_TOP, { maxRows, seed, repeats, weightCol, thresholds, threads, onProgress });
  const shap = model.capabilities.explanation && model.features.names.length > 0 ? drawShap(view, rows, options) : null;
  const ranked = permutation ? permutation.columns : columnsByFeatureOrder(model, shap?.features ?? [], inputs);
  const columns = hasPartialDependence(model)
    ? ranked.filter((name) => fittedType(rows, name) !== "vector").slice(0, MAX_DEPENDENCES)
    : [];
  const which = permutation || shap ? "most important" : "first";
  const note = columns.length > 0 && truncationNote(columns.length, which, inputs.length, "columns");
  return {
    performance: predictions
      ? performance(given, model, table, predictions, options)
      : element("p", whyNotMeasured(model)),
    importance: [
      permutation
        ? permutation.picture
        : canShuffle &&
          element(
            "p",
            `Shuffling ${plural(inputs.length, "column")} would be slow; plotImportance(model, { data }) does it.`,
          ),
      shap?.picture ?? false,
    ],
    dependence: join([
      !!note && element("p", note),
      sideBySide(drawDependences(columns.map((name) => dependenceOn(given, rows, name, options)))),
    ]),
  };
}

export function report(given: AnyModel, data: TableLike | undefined, givenOptions: unknown): Content {
  if (given instanceof MllibModel)
    throw wrongModelError(
      "report",
      "a model from a formula, an estimator or a pipeline",
      "For MLlib's forest, use plotTree and plotImportance.",
    );
  const view = viewOf("report", given);
  const { model } = view;
  const options = checkOptions("report", OPTIONS, givenOptions);
  explainedClass("report", model, options.class);
  if (options.thresholds !== undefined && (data ?? null) === null)
    throw new TildemlError("INVALID_OPTION", "report: thresholds apply only together with data.");
  const thresholdedView = withThresholds("report", view, options.thresholds, options.class);
  // Pass the thresholds on as a list, whose meaning does not depend on which class is the positive one.
  if (options.thresholds !== undefined) options.thresholds = thresholdedView.model.data.thresholds ?? undefined;
  if (options.weightCol !== undefined && !isMeasurable(model))
    throw model.refusal("report: weightCol applies only to metrics", "INVALID_OPTION");
  const subject = model.scorer.task === "clustering" ? "" : ` for ${responseName(model)}`;
  const { title = model.capabilities.title + subject } = options;
  const sections = data === undefined || data === null ? null : dataSections(given, thresholdedView, data, options);
  const { coefficients, importances, trees } = model.capabilities;
  const body = join([
    element("h1", title),
    overview(model),
    !sections &&
      isMeasurable(model) &&
      element("p", "With a table, report(model, data) also measures the model and explains its predictions."),
    section("How well it predicts", [sections?.performance ?? null]),
    !!coefficients &&
      section("Coefficients", [
        sideBySide([drawCoefficients(model, coefficients), stacked([coefficientTable(model, coefficients, 30)])]),
      ]),
    section("Residuals", [sideBySide([residualsForReport(given, data ?? undefined)])]),
    section("What matters most", [
      sideBySide([!!importances && drawImportance(model, importances(), DEFAULT_TOP), ...(sections?.importance ?? [])]),
    ]),
    section("How predictions move with each column", [sections?.dependence ?? null]),
    !!trees && section(trees.isEnsemble ? "One of the trees" : "The tree", [drawTree(model, 0, 4)]),
  ]);
  return { title, ...body };
}
