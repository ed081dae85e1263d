import type { Job } from "@tildeml/compute";
import {
  type ErrorCode,
  fitLine,
  isRecord,
  ownArguments,
  plural,
  quoteList,
  TildemlError,
  terminalWidth,
  type Warning,
  wrapText,
} from "@tildeml/core";
import { type Encoder, parseFormula } from "@tildeml/formula";
import { type FeatureInfo, printable, type Row, type Table } from "@tildeml/frame";
import { classNames, type Label, labelsOf, reorderThresholds, resolveThresholds } from "./classes";
import type { Capabilities, Scorer } from "./contract/capabilities";
import type { Family, Spec } from "./contract/family";
import type { ArrayCodecs, KnownLevels, RowStep } from "./contract/scoring";
import { ModelEstimator } from "./estimator";
import { featuresOf } from "./features";
import { modelFormat } from "./json/schema";
import type { StoredModel } from "./json/stored";
import { encodeStored } from "./json/write";
import type { Thresholds } from "./options";
import { checkClassOption } from "./output-options";
import { addPredictions, type PredictOptions } from "./predictions";
import { modelPredictor, modelStep, type RowPrediction, type RowPredictor } from "./score/model-row";
import { type Estimator, type Transformed, Transformer } from "./stage";

const MAX_PRINTED_WARNINGS = 5;

/** What every kind of model is made of, as plain data. */
export interface ModelData<Options = object> {
  /** What was asked for, which can be fitted again. */
  readonly spec: Spec<Options>;
  readonly uid: string;
  /** Without a formula, one that passes `featuresCol` through. */
  readonly encoder: Encoder;
  /** One for each class. */
  readonly thresholds: readonly number[] | null;
  readonly warnings: readonly Warning[];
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
  /** @internal */
  abstract readonly capabilities: Capabilities;
  readonly #family: Family;
  #features?: FeatureInfo;
  #predictRow?: RowPredictor;

  /** @internal */
  constructor(family: Family) {
    super();
    this.#family = family;
  }

  /** @internal It cannot be called `family`, since a logistic regression has a public property of that name. */
  get modelFamily(): Family {
    return this.#family;
  }

  /** @internal */
  get stored(): StoredModel {
    return { kind: this.#family.scoring.kind, ...this.data };
  }

  /** @internal */
  toContent(codecs: ArrayCodecs): unknown {
    return encodeStored(modelFormat(this.#family.scoring), this.stored, codecs, this.#family);
  }

  /** @internal */
  get features(): FeatureInfo {
    this.#features ??= featuresOf(this.data.spec, this.data.encoder);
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
  get estimator(): Estimator<this> {
    const { spec } = this.data;
    const formula = spec.formula === null ? null : parseFormula(spec.formula);
    const request = { caller: spec.learner, family: this.#family, spec, formula };
    return new ModelEstimator(request, {}, spec.options.uid, this.classOrder);
  }

  /**
   * @internal For a refit of `earlier`: the same model with each threshold at the class that it had there, if the classes
   * are the same ones in another order.
   */
  withThresholdsOf(earlier: readonly string[]): this {
    const { spec, thresholds } = this.data;
    if (!thresholds || isRecord(spec.options.thresholds)) return this;
    const order = this.classOrder;
    const moved = reorderThresholds(thresholds, earlier, order).filter((one) => one !== undefined);
    const hasSameClasses = order.length === earlier.length && moved.length === order.length;
    if (!hasSameClasses || order.every((name, i) => name === earlier[i])) return this;
    return this.withData({ thresholds: moved, spec: { ...spec, options: { ...spec.options, thresholds: moved } } });
  }

  /** @internal */
  get classOrder(): readonly string[] {
    return classNames(this.data.encoder, this.scorer.classes);
  }

  /** @internal */
  withData(changes: Partial<ModelData>): this {
    return this.#family.model(this.#family, { ...this.data, ...changes }) as this;
  }

  /** @internal The same model, deciding among its classes by other thresholds, if any are given. */
  withThresholds(caller: string, given: Thresholds | undefined): this {
    if (given === undefined) return this;
    checkClassOption(caller, this.#family, this.scorer.task, "thresholds", given);
    if (!this.scorer.toProbabilities) throw this.refusal(`${caller}: thresholds need probabilities`, "INVALID_OPTION");
    const thresholds = resolveThresholds(caller, given, this.data.encoder, this.scorer.classes);
    return this.withData({ thresholds });
  }

  /** @internal */
  apply(table: Table, options: PredictOptions): Job<Transformed> {
    return addPredictions(this.withThresholds("predict", options.thresholds), table, options);
  }

  /**
   * The classes, in the order of `probability`. Empty unless it classifies.
   *
   * @example
   * model.labels; // ["No", "Yes"]
   */
  get labels(): Label[] {
    return labelsOf(this.data.encoder, this.scorer.classes);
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
    this.#predictRow ??= modelPredictor(this.data, this.scorer);
    return this.#predictRow(row);
  }

  /** @internal */
  rowStep(levels: KnownLevels): RowStep {
    return modelStep(this.data, this.scorer, levels);
  }

  /** @internal The error of a call that needs what this model cannot give. `need` says what that is. */
  refusal(need: string, code: ErrorCode = "INVALID_MODEL"): TildemlError {
    return new TildemlError(code, `${need}, which this model (${this.capabilities.title}) does not have.`);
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
