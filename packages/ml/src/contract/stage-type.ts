// All that the rest of the project knows of a feature stage, or of any other stored thing that is not a family's model.

import type { StoredModel } from "../json/stored";
import type { Model } from "../model";
import type { Stage } from "../stage";
import type { MllibModel } from "./mllib-model";
import type { OptionTable } from "./options";
import type { StoredFormat } from "./scoring";
import type { SparkReader, SparkWriter } from "./spark-files";

/** How one kind of stage is stored. For a stage with options, `stageTypesOf` makes these from its `StageDefinition`. */
export interface StageType<Data = object> {
  /** A fitted pipeline holds only transformers, and no pipeline holds a model of `"mllib"`. */
  readonly role: "transformer" | "estimator" | "mllib";
  readonly format: StoredFormat<Data>;
  /** If it has any, its data holds them as `options`. */
  readonly options?: OptionTable;
  /** The class that users get. `reviveModel` is for data that holds a family's model. */
  create(data: Data, reviveModel: (stored: StoredModel) => Model): Stage | MllibModel;
  /** As in Spark's metadata, without `org.apache.spark.ml.`. */
  readonly sparkClass: string;
  write(data: Data, files: SparkWriter): Promise<void> | void;
  read(stage: SparkReader): Promise<Data> | Data;
}
