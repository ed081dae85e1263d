// The rows that a learner gets on the server, checked as `trainingSet` checks them locally.
import { runAsync, runSync } from "@tildeml/compute";
import { TildemlError, type Warning } from "@tildeml/core";
import { describeFeatures, noRowLeftError, skippedAtFitWarning, variablesOf } from "@tildeml/formula";
import { columnRef } from "@tildeml/frame";
import { checkSquaresFit, type FitPlan, noWeight, trainingSet, weightColumn, weightWarnings } from "@tildeml/ml";
import {
  anyOf,
  cast,
  double,
  type Expression,
  filter,
  fn,
  int,
  lambda,
  list,
  named,
  not,
  project,
  type Relation,
} from "../plan/build";
import { columnNamed, emptyTable, type Plan, select, unchangedOutput } from "../plan/plan";
import { firstRows, totals } from "../plan/transfer";
import { expressionOf } from "../plan/translate";
import type { Run } from "../wire/client";
import { ColumnBuilder, type Encoding, encodingOf, removeRowNumber } from "./encoding";
import { assemble, categories } from "./features";
import { RemoteData } from "./training-data";
import { storedValues, toVector } from "./vectors";

export interface RemoteSet {
  readonly encoding: Encoding;
  /** The usable rows, on which the encoding's expressions can be computed. */
  readonly rows: Relation;
  readonly count: number;
  readonly label: Expression;
  readonly weight: Expression;
  /** `features`, `label`, `weight` and for survival `censor`, for Spark's estimators. */
  readonly dataset: Relation;
  readonly warnings: readonly Warning[];
}

/** In Spark, NaN is above every number. */
const notFinite = (value: Expression): Expression =>
  not(fn("<", fn("coalesce", fn("abs", value), double(NaN)), double(Infinity)));

/** Runs a local check, and removes the row number from its error, since a remote frame's rows have none. */
export function withoutRowNumbers<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof TildemlError ? new TildemlError(error.code, removeRowNumber(error.message)) : error;
  }
}

/** Downloads one invalid row, so that the local checks can say what is wrong with it. */
async function throwRowError(run: Run, { encoder, spec }: FitPlan, plan: Plan, invalid: Relation): Promise<never> {
  const weightCol = spec.options.weightCol;
  const names = new Set(encoder.inputs.map(({ name }) => name));
  if (weightCol !== undefined) names.add(weightColumn(emptyTable(plan), weightCol));
  const outputs = [...names].map((name) => unchangedOutput(columnNamed(plan, name)));
  const row = await firstRows(run, await select(run, invalid, outputs), 1);
  if (row.rows > 0) withoutRowNumbers(() => runSync(trainingSet(encoder, row, weightCol)));
  throw new TildemlError("INVALID_DATA", "The frame's rows changed between two readings. Write it, and read it again.");
}

export async function remoteSet(caller: Run, fit: FitPlan, plan: Plan): Promise<RemoteSet> {
  const run = { ...caller, stage: "checking the rows" };
  const { encoder, classes, spec, eventCol } = fit;
  const { weightCol } = spec.options;
  const encoding = encodingOf(encoder, plan, "complete");
  const { relation, kept } = encoding;
  // A family without a response ignores its label.
  const label = encoding.label ?? double(0);
  const weightName = weightCol === undefined ? undefined : weightColumn(emptyTable(plan), weightCol);
  const weight = weightName === undefined ? double(1) : cast(expressionOf(columnRef(weightName), plan), "double");

  const event = eventCol === undefined ? undefined : cast(expressionOf(columnRef(eventCol), plan), "double");

  const unusable = encoder.variables.flatMap(({ kind }, i) => {
    if (kind === "vector") return [fn("exists", storedValues(encoding.values[i][0]), lambda(["x"], notFinite))];
    return kind === "factor" ? [] : encoding.values[i].map(notFinite);
  });
  const wrong = [...encoding.checks.map(({ when }) => when), ...unusable, notFinite(label), notFinite(weight)];
  const invalid = fn("and", kept, anyOf([...wrong, fn("<", weight, double(0))]));
  const sumOfKept = (value: Expression): Expression => fn("sum", fn("when", kept, value));
  const [all, count, invalidCount, totalWeight, size] = await totals(run, relation, [
    fn("count", int(1)),
    fn("count_if", kept),
    fn("count_if", invalid),
    sumOfKept(weight),
    sumOfKept(fn("*", fn("abs", label), fn("greatest", weight, double(1)))),
  ]);
  if (count === 0) throw await runAsync(noRowLeftError(variablesOf(encoder), RemoteData.of(run, plan)), run);
  if (invalidCount > 0) await throwRowError(run, fit, plan, filter(relation, invalid));
  if (totalWeight === 0) throw noWeight(weightName as string);
  if (classes === 0) checkSquaresFit(size, encoder.response?.name);

  const rows = filter(relation, kept);
  const builder = new ColumnBuilder(rows);
  // Spark's learners need at least one feature, and a constant one changes nothing.
  const { vector, metadata } =
    describeFeatures(encoder).names.length > 0
      ? assemble(builder, encoding)
      : { vector: toVector(list("double", [0])), metadata: {} };
  const dataset = project(builder.relation, [
    named("features", vector, metadata),
    named("label", label, classes > 0 ? categories(classes) : {}),
    named("weight", weight),
    ...(event ? [named("censor", event)] : []),
  ]);
  const skipped =
    count < all ? [await runAsync(skippedAtFitWarning(encoder, RemoteData.of(run, plan), count), run)] : [];
  const warnings = [...skipped, ...weightWarnings(encoder, weightCol)];
  return { encoding, rows, count, label, weight, dataset, warnings };
}
