import type { Job } from "@tildeml/compute";
import type { Row, Table } from "@tildeml/frame";
import { type Spec, sparkClassOf } from "./contract/family";
import type { ArrayCodecs } from "./contract/scoring";
import { estimatorTask, type FitRequest, fitModel } from "./fit";
import { ESTIMATOR_FORMAT } from "./json/schema";
import type { StoredEstimator } from "./json/stored";
import { encodeStored } from "./json/write";
import type { Model } from "./model";
import type { RunOptions } from "./options";
import { changeSpec } from "./spec";
import { Estimator, newUid } from "./stage";

/** A learner with its options, and with its formula if it has one. */
export class ModelEstimator<Fitted extends Model> extends Estimator<Fitted> {
  readonly uid: string;

  constructor(
    readonly request: FitRequest,
    override readonly run: RunOptions = {},
    uid: string | undefined = request.spec.options.uid,
    /** The classes of the model that this refits, in their order there. */
    private readonly earlierClasses: readonly string[] = [],
  ) {
    super();
    this.uid = uid ?? newUid(sparkClassOf(request.family, estimatorTask(request)).uidPrefix);
  }

  get spec(): Spec {
    return this.request.spec;
  }

  get stored(): StoredEstimator {
    return { kind: "estimator", uid: this.uid, spec: this.spec };
  }

  toContent(codecs: ArrayCodecs): unknown {
    return encodeStored(ESTIMATOR_FORMAT, this.stored, codecs, this.request.family);
  }

  *fitTable(table: Table): Job<Fitted> {
    const model = (yield* fitModel(this.request, table, this.run.threads)) as Fitted;
    return model.withThresholdsOf(this.earlierClasses);
  }

  withOptions(caller: string, changes: Row): ModelEstimator<Fitted> {
    const { spec, run } = changeSpec(caller, this.request.family, this.spec, { threads: this.run.threads, ...changes });
    return new ModelEstimator({ ...this.request, caller, spec }, run);
  }

  override toString(): string {
    return `${this.spec.learner}(${this.spec.formula ?? ""}) (uid=${this.uid})`;
  }
}
