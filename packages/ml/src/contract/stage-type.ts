// All that the rest of the project knows of a feature stage, or of any other stored thing that is not a family's model.
import type { StoredModel } from "../json/stored";
import type { Model } from "../model";
import type { Stage } from "../stage";
import type { MllibModel } from "./mllib-model";
import type { StoredFormat } from "./scoring";
import type { SparkReader, SparkWriter } from "./spark-files";

/** A stage that can be fitted has two of these in its folder: a `"transformer"`, and the `"estimator"` that gives it. */
export interface StageType<Data = object> {
  /** A fitted pipeline holds only transformers, and no pipeline holds a model of `"mllib"`. */
  readonly role: "transformer" | "estimator" | "mllib";
  readonly format: StoredFormat<Data>;
  /** The class that users get. `reviveModel` is for data that holds a family's model. */
  create(data: Data, reviveModel: (stored: StoredModel) => Model): Stage | MllibModel;
  /** As in Spark's metadata, without `org.apache.spark.ml.`. */
  readonly sparkClass: string;
  write(data: Data, files: SparkWriter): Promise<void> | void;
  read(stage: SparkReader): Promise<Data> | Data;
}
