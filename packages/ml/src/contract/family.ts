// All that the rest of the project knows of a model family. docs/architecture.md shows how to add one.
import type { Job } from "@tildeml/compute";
import type { Warning } from "@tildeml/core";
import type { Encoder, LevelOrder } from "@tildeml/formula";
import type { Row } from "@tildeml/frame";
import type { StoredModel, StoredSpec } from "../json/stored";
import type { Model, ModelData } from "../model";
import type { CommonOptions } from "../options";
import type { TrainingSet } from "../training-set";
import type { ServerExpressions, ServerFit, ServerScores } from "./cluster";
import type { OptionTable } from "./options";
import type { ModelScoring, Task } from "./scoring";
import type { SparkReader, SparkWriter } from "./spark-files";

/** A fit as plain data: what SparkR's, sparklyr's and MLlib's calls all come down to. */
export interface Spec<Options = object> {
  /** The family's name. */
  readonly learner: string;
  /** `null` for a Spark ML estimator, which reads `featuresCol` and `labelCol` instead. */
  readonly formula: string | null;
  readonly options: Options & CommonOptions;
}

/** What is settled before a learner runs, wherever it then runs. */
export interface FitPlan<Options = object> {
  /** The public call, for messages. */
  readonly caller: string;
  readonly spec: Spec<Options>;
  readonly encoder: Encoder;
  readonly task: Task;
  /** 0 unless it classifies. */
  readonly classes: number;
  /** For survival, the column that is 1 for an event and 0 for a censored time. */
  readonly eventCol?: string;
  /** For an estimator: what the indexes in its label column stand for, if a stage made them. */
  readonly labelLevels?: readonly string[];
  readonly thresholds: readonly number[] | null;
  readonly warnings: readonly Warning[];
}

/** What a learner gives. */
export interface FitResult<Options = object, Parts = object> {
  readonly parts: Parts;
  readonly warnings?: readonly Warning[];
  /** If the learner changed it. */
  readonly encoder?: Encoder;
  /** Those that the data settled, so that a refit gives the same kind of model. */
  readonly options?: Partial<Options>;
}

/** Where a learner has each class and each feature. */
export interface Layout {
  /** The learner's own, by which its options name classes. */
  readonly encoder: Encoder;
  /** The user's names for them, even if the learner sees only indexes. */
  readonly classes: readonly string[];
  readonly features: readonly string[];
}

/** Options that list a value for each class or feature. A fit on other rows may put those in another order. */
export interface PositionalOptions {
  readonly names: readonly string[];
  /** The values that mean in `to` what `options` meant in `from`. */
  move(options: Row, from: Layout, to: Layout): { changes: Row; warnings: Warning[] };
}

/** Spark's names for one task, without `org.apache.spark.ml.`. */
export interface SparkClass {
  readonly task: Task;
  readonly estimator: string;
  readonly model: string;
  /** SparkR's, such as `r.KMeansWrapper`. */
  readonly wrapper: string;
  /** The start of the uids that Spark gives it. */
  readonly uidPrefix: string;
}

/** How a family is saved in Spark's folders. Its options become params by their own declarations. */
export interface SparkLayout<Options, Parts> {
  readonly classes: readonly SparkClass[];
  /** Values for the options that Spark cannot leave open, such as `"auto"`. */
  settleOptions?(spec: Spec<Options>, task: Task): object;
  /** The options that a saved stage implies besides its params. */
  impliedOptions?(stage: SparkReader, task: Task): object;
  /** The options that a saved formula implies. */
  formulaOptions?(encoder: Encoder): object;
  /** What SparkR's `rMetadata` holds besides `class` and `features`. */
  wrapperFields(encoder: Encoder, labels: readonly string[], model: StoredModel & Parts): object;
  /** For an `rMetadata` that holds more than the pipeline does: the features' names, and the parts that it changes. */
  readWrapper?(
    wrapper: Pick<SparkReader, "fields">,
    model: StoredModel & Parts,
  ): { features: readonly string[]; parts: Partial<Parts> };
  write(model: StoredModel & Parts, files: SparkWriter, sparkClass: SparkClass, params: object): Promise<void>;
  /** `options` are those that the data overrules. With an `offsetCol`, the model has one feature more than `features`. */
  read(
    stage: SparkReader,
    task: Task,
    options: StoredSpec["options"],
  ): Promise<{ parts: Parts; features: number; options?: object }>;
}

export interface Family<Options = object, Parts = object> {
  readonly role: "family";
  /** SparkR's call. Stored models name their family by it, forever. */
  readonly name: string;
  readonly scoring: ModelScoring<Parts>;
  /** Its own. Those of options.ts are added, as far as the facts below let them apply. */
  readonly options: OptionTable;
  /** Those that its estimators lack. */
  readonly formulaOptions?: OptionTable;
  /** For each value of its option `preset`, the defaults that change. */
  readonly presets?: Readonly<Record<string, object>>;

  /** `"survival"` is written `Surv(time, status) ~`. */
  readonly response: "required" | "none" | "survival";
  readonly takesWeights: boolean;
  /** Whether its formula may hold `offset()`. */
  readonly takesOffsets?: boolean;
  /** Whether a boolean has levels where R needs them, as in `b:x` without `x`. Otherwise it is always one number. */
  readonly codesBooleansAsR?: boolean;
  /** Whether its response may be `cbind(successes, failures)`. */
  readonly takesTrials?: boolean;
  /** Whether `checkPlan` judges a regression's response that has levels. Otherwise their indexes are fitted, with a warning. */
  readonly checksResponseLevels?: boolean;
  readonly givesProbabilities: boolean;
  readonly givesVariance?: boolean;
  /** The most classes that an estimator takes from a label that was never indexed. Default: 10,000. */
  readonly maxNumberedClasses?: number;
  /** The heap that a fit takes for each feature, if that is more than logistic regression's. */
  readonly featureBytes?: number;
  /** Whether the class that `keep` adds is there even if no row has it, as in Spark's trees. */
  readonly keepsEmptyClass?: boolean;
  readonly positionalOptions?: PositionalOptions;

  /** `"auto"` classifies a response that has levels, and regresses on any other. */
  task(options: Options): Task | "auto";
  /** Refuses options that exclude each other. */
  checkSpec?(caller: string, spec: Spec<Options>): void;
  /** Whether a text column becomes one feature, its level's index, in place of dummies. */
  indexesText?(options: Options): boolean;
  /** The order of a feature's levels. Default: `"frequencyDesc"`. */
  levelOrder?(options: Options): LevelOrder | undefined;
  /** The column that the options name as one more offset. */
  offsetCol?(options: Options): string | undefined;
  /** The encoder with the response's levels in the order that the options ask for. */
  orderClasses?(caller: string, options: Options, encoder: Encoder, classes: number): Encoder;
  /** Refuses options that do not suit the features and classes. */
  checkPlan?(plan: FitPlan<Options>): void;
  /** Whether `fit` may meet NaN in a continuous feature. */
  takesGaps?(plan: FitPlan<Options>): boolean;
  fit(plan: FitPlan<Options>, set: TrainingSet, threads: number | undefined): Job<FitResult<Options, Parts>>;
  /** The class that users get. `family` is this object, which the class cannot import without a cycle. */
  model(family: Family, data: ModelData<Options> & Parts): Model;

  readonly spark: SparkLayout<Options, Parts>;
  fitOnCluster?(plan: FitPlan<Options>, server: ServerFit): Promise<FitResult<Options, Parts>>;
  scoreOnCluster?<Expression>(
    data: ModelData<Options> & Parts,
    sql: ServerExpressions<Expression>,
  ): ServerScores<Expression>;
}

export function sparkClassOf({ spark }: Family, task: Task): SparkClass {
  return spark.classes.find((one) => one.task === task) as SparkClass;
}
