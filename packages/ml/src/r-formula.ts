import type { Job } from "@tildeml/compute";
import { checkOptions, emitWarnings, joinBlocks, ownArguments, type Warning } from "@tildeml/core";
import {
  columnFinder,
  describeFeatures,
  type Encoder,
  encode,
  fitEncoder,
  keepsLevels,
  LocalData,
  type ParsedFormula,
  parseFormula,
  type ResponseUse,
  type TrainingData,
} from "@tildeml/formula";
import { columnsRead, isNumeric, type Row, type Table } from "@tildeml/frame";
import { checksOf } from "./contract/options";
import type { ArrayCodecs, KnownLevels, RowStep } from "./contract/scoring";
import { FORMULA_FORMAT, FORMULA_MODEL_FORMAT } from "./json/schema";
import type { StoredFormula, StoredFormulaModel } from "./json/stored";
import { encodeStored } from "./json/write";
import { checkNamesFree, type PredictOptions } from "./predictions";
import { R_FORMULA_OPTIONS, type RFormulaOptions } from "./r-formula-options";
import { formulaStep, labelLevels } from "./score/pipeline-row";
import { Estimator, newUid, scoringEncoder, type Transformed, Transformer } from "./stage";
import { checkHasRows } from "./training-set";

/**
 * Spark ML's RFormula: an estimator that learns how a formula turns a table into `features` and `label`.
 *
 * @example
 * const encoder = rFormula("Survived ~ Freq + Age").fit(datasets.titanic());
 * encoder.transform(datasets.titanic()).show();
 */
export function rFormula(...given: [formula: string, options?: RFormulaOptions]): RFormula {
  const [formula, options] = ownArguments("rFormula", given, 2);
  const checked = checkOptions("rFormula", checksOf(R_FORMULA_OPTIONS), options);
  return new RFormula(parseFormula(formula), { ...checked, uid: checked.uid ?? newUid("rFormula") });
}

/** What {@link rFormula} returns. */
export class RFormula extends Estimator<RFormulaModel> {
  /** @internal */
  readonly formula: ParsedFormula;
  /** @internal */
  readonly options: Required<RFormulaOptions>;

  /** @internal */
  constructor(formula: ParsedFormula, options: Required<RFormulaOptions>) {
    super();
    this.formula = formula;
    this.options = options;
  }

  get uid(): string {
    return this.options.uid;
  }

  /** @internal */
  get stored(): StoredFormula {
    return { kind: "rFormula", formula: this.formula.text, options: this.options };
  }

  /** @internal */
  toContent(codecs: ArrayCodecs): unknown {
    return encodeStored(FORMULA_FORMAT, this.stored, codecs);
  }

  override toString(): string {
    return `RFormula(${this.formula.text}) (uid=${this.uid})`;
  }

  /** @internal */
  withOptions(caller: string, changes: Row): RFormula {
    const checked = checkOptions(caller, checksOf(R_FORMULA_OPTIONS), { ...this.options, ...changes });
    return new RFormula(this.formula, { ...checked, uid: checked.uid ?? this.uid });
  }

  /** @internal */
  *fitTable(table: Table): Job<RFormulaModel> {
    checkHasRows(table.rows);
    return yield* this.fitData(new LocalData(table));
  }

  /** @internal */
  *fitData(data: TrainingData): Job<RFormulaModel> {
    const { handleInvalid, stringIndexerOrderType: levelOrder, forceIndexLabel } = this.options;
    const options = { handleInvalid, levelOrder, indexResponse: forceIndexLabel ? "all" : "text" } as const;
    const { encoder, warnings } = yield* fitEncoder(this.formula, data, options);
    return new RFormulaModel(encoder, this.options, emitWarnings(warnings));
  }
}

/** A fitted {@link rFormula}. Its `transform` adds `features`, and `label` if the table has the response. */
export class RFormulaModel extends Transformer {
  /** @internal */
  readonly encoder: Encoder;
  /** @internal */
  readonly options: Required<RFormulaOptions>;
  /** What the fit noticed. */
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(encoder: Encoder, options: Required<RFormulaOptions>, warnings: readonly Warning[]) {
    super();
    this.encoder = encoder;
    this.options = options;
    this.warnings = warnings;
  }

  /**
   * The name of each place in `features`.
   *
   * @example
   * rFormula("Survived ~ Freq + Age").fit(datasets.titanic()).featureNames; // ["Freq", "Age_Adult"]
   */
  get featureNames(): string[] {
    return [...describeFeatures(this.encoder).names];
  }

  get uid(): string {
    return this.options.uid;
  }

  /**
   * The formula and its options, ready to be fitted to other data.
   *
   * @example
   * const updated = encoder.estimator.fit(newRows);
   */
  get estimator(): RFormula {
    return rFormula(this.encoder.formula, this.options);
  }

  /** @internal */
  get stored(): StoredFormulaModel {
    return { kind: "rFormulaModel", encoder: this.encoder, options: this.options, warnings: this.warnings };
  }

  /** @internal */
  toContent(codecs: ArrayCodecs): unknown {
    return encodeStored(FORMULA_MODEL_FORMAT, this.stored, codecs);
  }

  /** @internal */
  rowStep(levels: KnownLevels): RowStep {
    return formulaStep(this.stored, levels);
  }

  override toString(): string {
    return `RFormulaModel: uid=${this.uid}, formula=${this.encoder.formula}`;
  }

  /** @internal Whether a table with these columns gets a `label`. Refuses one that has the new columns' names. */
  responseUse(table: Table): ResponseUse {
    const { response } = this.encoder;
    const { featuresCol, labelCol } = this.options;
    const find = columnFinder(table.names);
    // As in Spark, a numeric response that already has the label's name is the label.
    const isLabel =
      response?.kind === "number" &&
      response.name === labelCol &&
      table.has(labelCol) &&
      isNumeric(table.typeOf(labelCol));
    const labelled = response && !isLabel && columnsRead(response.expr).every((name) => find(name) !== undefined);
    checkNamesFree(table.names, [
      { option: "featuresCol", name: featuresCol },
      ...(labelled ? [{ option: "labelCol", name: labelCol }] : []),
    ]);
    return labelled ? "lenient" : "ignore";
  }

  /** @internal */
  *apply(table: Table, options: PredictOptions): Job<Transformed> {
    const encoder = scoringEncoder(this.encoder, options);
    const { featuresCol, labelCol } = this.options;
    const { matrix, response: labels, kept, warnings } = yield* encode(encoder, table, this.responseUse(table));
    const features = {
      block: joinBlocks(matrix),
      missing: new Uint8Array(matrix.rows),
      features: { ...describeFeatures(encoder), ...(keepsLevels(encoder.handleInvalid) && { keepsGaps: true }) },
    };
    const result = (kept ? table.take(kept) : table).with(featuresCol, { type: "vector", ...features });
    if (!labels) return { table: result, kept, warnings };
    return {
      table: result.with(labelCol, { type: "double", values: labels, levels: labelLevels(encoder) }),
      kept,
      warnings,
    };
  }
}
