import type { Job } from "@tildeml/compute";
import {
  fitLine,
  isRecord,
  ownArguments,
  plural,
  quoteList,
  terminalWidth,
  type Warning,
  wrapText,
} from "@tildeml/core";
import { describeFeatures, type Encoder, rowEncoder, UNKNOWN_LEVEL } from "@tildeml/formula";
import { type FeatureInfo, printable, type Row, type Table, toCells } from "@tildeml/frame";
import { chooseClass, classNames, type Label, labelColumn, resolveThresholds } from "./classes";
import type { Thresholds } from "./options";
import { addPredictions, type PredictOptions } from "./outputs";
import type { Scorer } from "./scorer";
import type { Spec } from "./spec";
import { type Estimator, type Transformed, Transformer } from "./stage";

const MAX_PRINTED_WARNINGS = 5;

/** What every kind of model is made of, as plain data. */
export interface ModelData {
  /** What was asked for, which can be fitted again. */
  readonly spec: Spec;
  readonly uid: string;
  /** Without a formula, one that passes `featuresCol` through. */
  readonly encoder: Encoder;
  /** One for each class. */
  readonly thresholds: readonly number[] | null;
  readonly warnings: readonly Warning[];
}

/**
 * What `predictRow` gives. Both are `null` for a row that `handleInvalid: "skip"` would drop.
 *
 * @example
 * const { prediction, probability } = model.predictRow({ Freq: 35, Age: "Child" });
 */
export interface RowPrediction {
  /** The class, as the response column held it, or a regression's value. */
  prediction: Row[string];
  /** In the order of `model.labels`; `null` for regression. */
  probability: number[] | null;
}

/**
 * A fitted model of any kind. It never changes.
 *
 * @example
 * const model: Model = randomForest(datasets.titanic(), "Survived ~ Freq + Age");
 */
export abstract class Model extends Transformer {
  /** @internal */
  abstract readonly data: ModelData;
  /** @internal */
  abstract readonly scorer: Scorer;
  #features?: FeatureInfo;
  #predictRow?: (row: Row) => RowPrediction;

  /** @internal */
  get features(): FeatureInfo {
    const { spec, encoder } = this.data;
    const [vector] = encoder.variables;
    this.#features ??=
      (spec.formula === null && vector.kind === "vector" && vector.features) || describeFeatures(encoder);
    return this.#features;
  }

  get uid(): string {
    return this.data.uid;
  }

  /**
   * The formula and options of this model, ready to be fitted to other data.
   *
   * @example
   * const updated = model.estimator.fit(newRows);
   */
  abstract get estimator(): Estimator<this>;

  /**
   * @internal For a refit of `earlier`: the same model with each threshold at the class that it had there, if the classes
   * are the same ones in another order.
   */
  withThresholdsOf(earlier: readonly string[]): this {
    const { spec, thresholds } = this.data;
    if (!thresholds || isRecord(spec.options.thresholds)) return this;
    const places = this.classOrder.map((name) => earlier.indexOf(name));
    const isReordered =
      places.length === earlier.length && !places.includes(-1) && places.some((place, i) => place !== i);
    if (!isReordered) return this;
    const moved = places.map((place) => thresholds[place]);
    return this.#withData({
      thresholds: moved,
      spec: { ...spec, options: { ...spec.options, thresholds: moved } } as Spec,
    });
  }

  /** @internal */
  get classOrder(): readonly string[] {
    return classNames(this.data.encoder, this.scorer.classes);
  }

  #withData(changes: Partial<ModelData>): this {
    const Kind = this.constructor as new (data: ModelData) => this;
    return new Kind({ ...this.data, ...changes });
  }

  /** @internal The same model, deciding among its classes by other thresholds, if any are given. */
  withThresholds(caller: string, given: Thresholds | undefined): this {
    if (given === undefined) return this;
    const thresholds = resolveThresholds(caller, given, this.data.encoder, this.scorer.classes);
    return this.#withData({ thresholds });
  }

  /** @internal */
  apply(table: Table, options: PredictOptions): Job<Transformed> {
    return addPredictions(this.withThresholds("predict", options.thresholds), table, options);
  }

  /**
   * The classes, in the order of `probability`. Empty for regression.
   *
   * @example
   * model.labels; // ["No", "Yes"]
   */
  get labels(): Label[] {
    return toCells(labelColumn(this.data.encoder, this.scorer.classes)).map((cell) => (cell ?? UNKNOWN_LEVEL) as Label);
  }

  /**
   * What the fit noticed, such as rows that `skip` dropped.
   *
   * @example
   * model.warnings.map((warning) => warning.code); // ["ROWS_SKIPPED"]
   */
  get warnings(): readonly Warning[] {
    return this.data.warnings;
  }

  /**
   * Predicts one plain object, without the cost of a table.
   *
   * @example
   * model.predictRow({ Freq: 35, Age: "Child" }).prediction; // "No"
   */
  predictRow(...given: [row: Row]): RowPrediction {
    const [row] = ownArguments("predictRow", given, 1, "For options, use predict.");
    this.#predictRow ??= rowPredictor(this);
    return this.#predictRow(row);
  }

  /** @internal What a family adds to the print, a short sentence or list each. */
  protected details(): string[] {
    return [];
  }

  /** @internal */
  protected override printout(): string {
    const { formula } = this.data.spec;
    const width = terminalWidth();
    const lines = [
      ...(formula === null ? [] : [fitLine(`Formula: ${formula}`, 2 * width)]),
      ...(this.scorer.classes > 0 ? [fitLine(`Classes: ${quoteList(this.labels)}`, 2 * width)] : []),
      ...this.details(),
      ...this.warnings.slice(0, MAX_PRINTED_WARNINGS).map(({ message }) => `Warning: ${message}`),
    ];
    const more = this.warnings.length - MAX_PRINTED_WARNINGS;
    if (more > 0) lines.push(`${plural(more, "more warning")} in model.warnings`);
    return wrapText([this.toString(), ...lines].map(printable).join("\n  "), width, 4);
  }

  /** Spark's one-line description. */
  abstract override toString(): string;
}

function rowPredictor({ data: { encoder, thresholds }, scorer }: Model): (row: Row) => RowPrediction {
  const { classes } = scorer;
  const encodeRow = rowEncoder(encoder);
  const labels = toCells(labelColumn(encoder, classes));
  const scores = new Float64Array(classes || 1);
  const shares = new Float64Array(classes);
  return (row) => {
    const features = encodeRow(row);
    if (!features) return { prediction: null, probability: null };
    scorer.scoreRow(features, scores);
    if (classes === 0) return { prediction: scores[0], probability: null };
    scorer.toProbabilities(scores, shares);
    const chosen = chooseClass(thresholds ? shares : scores, 0, classes, thresholds);
    if (chosen < 0) return { prediction: null, probability: null };
    const probability: number[] = [];
    for (let c = 0; c < classes; c++) probability.push(shares[c]);
    const label = labels[chosen];
    return { prediction: label instanceof Date ? new Date(label) : label, probability };
  };
}
