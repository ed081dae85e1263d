import type { Job } from "@tildeml/compute";
import type { Row, Table } from "@tildeml/frame";
import { fitModel } from "./fit";
import type { StoredEstimator } from "./json/stored";
import type { Model } from "./model";
import type { RunOptions } from "./options";
import { changeSpec, type Spec, uidPrefix } from "./spec";
import { Estimator, newUid } from "./stage";

/** A learner with its options, and with its formula if it has one. */
export class ModelEstimator<Fitted extends Model> extends Estimator<Fitted> {
  readonly uid: string;

  constructor(
    readonly caller: string,
    readonly spec: Spec,
    override readonly run: RunOptions = {},
    uid: string | undefined = spec.options.uid,
    /** The classes of the model that this refits, in their order there. */
    private readonly earlierClasses: readonly string[] = [],
  ) {
    super();
    this.uid = uid ?? newUid(uidPrefix(spec, spec.learner === "logit" || spec.options.type !== "regression"));
  }

  /** @internal */
  get stored(): StoredEstimator {
    return { kind: "estimator", uid: this.uid, spec: this.spec };
  }

  /** The estimator that fits a model again. */
  static of<Fitted extends Model>(model: Fitted): ModelEstimator<Fitted> {
    const { spec } = model.data;
    return new ModelEstimator(spec.learner, spec, {}, spec.options.uid, model.classOrder);
  }

  *fitTable(table: Table): Job<Fitted> {
    const model = (yield* fitModel(this.caller, this.spec, table, this.run.threads)) as Fitted;
    return model.withThresholdsOf(this.earlierClasses);
  }

  withOptions(caller: string, changes: Row): ModelEstimator<Fitted> {
    const { spec, run } = changeSpec(caller, this.spec, { threads: this.run.threads, ...changes });
    return new ModelEstimator(caller, spec, run);
  }

  override toString(): string {
    return `${this.spec.learner}(${this.spec.formula ?? ""}) (uid=${this.uid})`;
  }
}
