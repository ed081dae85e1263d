// A feature stage that users make from options. It is declared once, and its estimator and its files follow from that.
import type { Job } from "@tildeml/compute";
import { checkOptions, ownArguments } from "@tildeml/core";
import type { Row, Table } from "@tildeml/frame";
import { encodeStored } from "../json/write";
import { UID } from "../options";
import { Estimator, newUid } from "../stage";
import { checkHasRows } from "../training-set";
import { FeatureStage } from "./feature-stage";
import { type CheckedOptions, checksOf, type OptionTable, optionsBeyondSpark } from "./options";
import type { ArrayCodecs, StoredFormat } from "./scoring";
import type { SparkReader, SparkWriter } from "./spark-files";
import { fromParams, toParams } from "./spark-params";
import { commonFields, type ScoringWithOptions, type StageData, withCheckedOptions } from "./stage-scoring";
import type { StageType } from "./stage-type";

/** What a stage that learns from a table has besides. */
export interface StageLearning<Options extends OptionTable, Parts> {
  /** Spark's class for the estimator. */
  readonly sparkClass: string;
  fit(table: Table, options: CheckedOptions<Options>): Job<Parts>;
  /** Writes the folder `data`. The options become params by their own declarations. */
  write(parts: Parts, files: SparkWriter): Promise<void>;
  read(stage: SparkReader): Promise<Parts>;
}

export interface StageDefinition<Options extends OptionTable = OptionTable, Parts = object> {
  readonly role: "definition";
  /** The public call. A stored estimator has it as its kind, forever, so it must differ from a fitted stage's kind. */
  readonly name: string;
  readonly scoring: ScoringWithOptions<Options, Parts>;
  /** Spark's class for the transformer, without `org.apache.spark.ml.`. */
  readonly sparkClass: string;
  /** The start of the uids that Spark gives it. */
  readonly uidPrefix: string;
  /** The class that users get. `definition` is this object, which the class cannot import without a cycle. */
  create(definition: StageDefinition, data: StageData<Options, Parts>): DefinedStage;
  readonly learning?: StageLearning<Options, Parts>;
}

/** The transformer of a `StageDefinition`. */
export abstract class DefinedStage<Data extends StageData = StageData> extends FeatureStage<Data> {
  readonly #definition: StageDefinition;

  /** @internal */
  constructor(definition: StageDefinition, data: Data) {
    super(definition.scoring, data);
    this.#definition = definition;
  }

  /** The stage and its options, ready to be fitted to other data. One that learns nothing has none. */
  get estimator(): Estimator<this> | undefined {
    return this.#definition.learning && new StageEstimator(this.#definition, this.stored);
  }

  override toString(): string {
    return describe(this.#definition.sparkClass, this.uid);
  }
}

function describe(sparkClass: string, uid: string): string {
  return `${sparkClass.split(".").at(-1)}: uid=${uid}`;
}

function estimatorFormat({ name, scoring }: StageDefinition): StoredFormat {
  return { kind: name, fields: () => commonFields(scoring.options) };
}

/** Checks what a user gave to `caller`. */
function checkCall(caller: string, definition: StageDefinition, given: unknown): Omit<StageData, "kind"> {
  const { uid, ...options } = checkOptions(caller, { ...checksOf(definition.scoring.options), uid: UID }, given);
  // The copy keeps a stage apart from the caller's lists and objects.
  return { uid: uid ?? newUid(definition.uidPrefix), options: structuredClone(options) };
}

class StageEstimator<Fitted extends DefinedStage> extends Estimator<Fitted> {
  readonly uid: string;
  readonly stored: StageData;
  readonly #definition: StageDefinition;
  readonly #learning: StageLearning<OptionTable, object>;

  constructor(definition: StageDefinition, { uid, options }: Omit<StageData, "kind">) {
    super();
    this.uid = uid;
    this.stored = { kind: definition.name, uid, options };
    this.#definition = definition;
    this.#learning = definition.learning as StageLearning<OptionTable, object>;
  }

  toContent(codecs: ArrayCodecs): unknown {
    return encodeStored(estimatorFormat(this.#definition), this.stored, codecs);
  }

  *fitTable(table: Table): Job<Fitted> {
    checkHasRows(table.rows);
    const parts = yield* this.#learning.fit(table, this.stored.options);
    const data = { ...this.stored, ...parts, kind: this.#definition.scoring.kind };
    return this.#definition.create(this.#definition, data) as Fitted;
  }

  withOptions(caller: string, changes: Row): Estimator<Fitted> {
    const given = { ...this.stored.options, uid: this.uid, ...changes };
    return new StageEstimator(this.#definition, checkCall(caller, this.#definition, given));
  }

  override toString(): string {
    return describe(this.#learning.sparkClass, this.uid);
  }
}

/** The public call of a stage that has `learning`. */
export function stageEstimator<Fitted extends DefinedStage>(
  definition: StageDefinition,
  given: [options?: object],
): Estimator<Fitted> {
  const [options] = ownArguments(definition.name, given, 1);
  return new StageEstimator(definition, checkCall(definition.name, definition, options));
}

/** The public call of a stage that learns nothing. */
export function stageTransformer<Made extends DefinedStage>(
  definition: StageDefinition,
  given: [options?: object],
): Made {
  const [options] = ownArguments(definition.name, given, 1);
  const data = { kind: definition.scoring.kind, ...checkCall(definition.name, definition, options) };
  return definition.create(definition, data) as Made;
}

/** The transformer's type, and the estimator's if the stage learns. */
export function stageTypesOf(definition: StageDefinition): StageType<StageData>[] {
  const { name, scoring, sparkClass, learning } = definition;
  const { options } = scoring;
  const writeMetadata = (className: string, data: StageData, files: SparkWriter): void => {
    const beyond = optionsBeyondSpark(options, data.options);
    if (beyond.length > 0) files.notForSpark(data.uid, `it cannot follow ${beyond.join(", ")}`);
    else files.metadata(className, data.uid, toParams(options, data.options));
  };
  const readMetadata = (kind: string, stage: SparkReader): StageData => ({
    kind,
    uid: stage.uid,
    options: fromParams(options, stage),
  });
  const transformer: StageType<StageData> = {
    role: "transformer",
    format: scoring,
    options,
    create: (data) => definition.create(definition, withCheckedOptions(options, data)),
    sparkClass,
    async write(data, files) {
      writeMetadata(sparkClass, data, files);
      await learning?.write(data, files);
    },
    read: async (stage) => ({ ...readMetadata(scoring.kind, stage), ...(await learning?.read(stage)) }),
  };
  if (!learning) return [transformer];
  const estimator: StageType<StageData> = {
    role: "estimator",
    format: estimatorFormat(definition),
    options,
    create: (data) => new StageEstimator(definition, withCheckedOptions(options, data)),
    sparkClass: learning.sparkClass,
    write: (data, files) => writeMetadata(learning.sparkClass, data, files),
    read: (stage) => readMetadata(name, stage),
  };
  return [transformer, estimator];
}
