// The rows that residuals and fitted values are about: those that a fit kept, or those of a table.
import type { Job } from "@tildeml/compute";
import { chainKept, TildemlError, type Warning } from "@tildeml/core";
import { type Encoder, encode } from "@tildeml/formula";
import type { Table } from "@tildeml/frame";
import { linearPredictorsOf } from "@tildeml/linear";
import { withClassWeights } from "../class-weights";
import type { FittedRows, Regression } from "../contract/capabilities";
import type { Model } from "../model";
import { scoringEncoder } from "../stage";
import { readWeights, type TrainingSet, timesTrials } from "../training-set";
import type { ModelView } from "../view";
import { type ResidualType, usesWeights } from "./residual-values";

/** What a call needs of a table. */
export interface RowNeeds {
  /** Without one, neither the response nor the weights are read. */
  readonly type?: ResidualType;
  /** Whether a row at fault is dropped even under `handleInvalid: "error"`. */
  readonly keepRows?: boolean;
}

export interface FoundRows {
  readonly regression: Regression;
  readonly rows: FittedRows;
  /** Not yet emitted. */
  readonly warnings: readonly Warning[];
}

export function regressionOf(caller: string, model: Model): Regression {
  const { regression } = model.capabilities;
  if (regression) return regression;
  throw model.refusal(`${caller} needs the one linear predictor of a glm, an lm or a binomial logit`);
}

export function trainingRowsOf(caller: string, { trainingRows }: Regression): FittedRows {
  if (trainingRows) return trainingRows;
  const fault = `${caller} needs a table for this model, as in ${caller}(model, data).`;
  const reason = "Only a glm or an lm that was just fitted on a local table keeps its training rows.";
  throw new TildemlError("INVALID_MODEL", `${fault} ${reason}`);
}

/** A row without a response has no residual, so where `handleInvalid` tolerates it, it is dropped. */
function encoderFor(fitted: Encoder, { keepRows }: RowNeeds): Encoder {
  const encoder = scoringEncoder(fitted, { keepRows });
  return encoder.handleInvalid === "error" ? encoder : { ...encoder, skipsMissingResponse: true };
}

/** The weights that a fit to these rows would have. */
function weightsOf(caller: string, model: Model, table: Table, set: TrainingSet): Float64Array | null {
  const { spec, encoder } = model.data;
  const { weightCol, classWeights } = spec.options;
  const { trials, kept } = set;
  const given = weightCol === undefined ? null : readWeights(table, weightCol, kept);
  const weights = timesTrials(given, trials);
  return withClassWeights(caller, classWeights, { ...set, weights }, { encoder, classes: model.scorer.classes })
    .weights;
}

export function* rowsOfTable(caller: string, view: ModelView, data: Table, needs: RowNeeds): Job<FoundRows> {
  const { model, preprocessing } = view;
  const { type, keepRows } = needs;
  const regression = regressionOf(caller, model);
  const before = yield* preprocessing.apply(data, { keepRows });
  const encoded = yield* encode(encoderFor(model.data.encoder, needs), before.table, type ? "complete" : "ignore");
  const { matrix, response, trials } = encoded;
  const labels = response ?? new Float64Array(0);
  const kept = chainKept(before.kept, encoded.kept);
  regression.checkLabels?.(caller, labels, kept);
  const set = { matrix, labels, trials, weights: null, kept: encoded.kept, tableRows: data.rows, warnings: [] };
  const isWeighted = type !== undefined && usesWeights(type) && matrix.rows > 0;
  const weights = isWeighted ? weightsOf(caller, model, before.table, set) : null;
  const linearPredictors = yield* linearPredictorsOf(regression.coefficients, matrix);
  return {
    regression,
    rows: { linearPredictors, labels, weights, kept, tableRows: data.rows },
    warnings: [...(before.warnings ?? []), ...encoded.warnings],
  };
}
