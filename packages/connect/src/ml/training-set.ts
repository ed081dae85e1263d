// The rows that a learner gets on the server, checked as `trainingSet` checks them locally.
import { runAsync, runSync } from "@tildeml/compute";
import { TildemlError, type Warning } from "@tildeml/core";
import { noRowLeftError, skippedAtFitWarning, variablesOf } from "@tildeml/formula";
import { cellAt, columnRef, type Table } from "@tildeml/frame";
import {
  checkSquaresFit,
  type FitPlan,
  noTrials,
  noWeight,
  type TrainingSet,
  trainingSet,
  weightColumn,
  weightWarnings,
} from "@tildeml/ml";
import {
  anyOf,
  cast,
  double,
  type Expression,
  filter,
  fn,
  int,
  lambda,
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
import { assembleForLearner, categories } from "./features";
import { RemoteData } from "./training-data";
import { storedValues } from "./vectors";

export interface RemoteSet {
  readonly encoding: Encoding;
  /** The usable rows, on which the encoding's expressions can be computed. */
  readonly rows: Relation;
  readonly count: number;
  readonly label: Expression;
  /** The trials are part of it. */
  readonly weight: Expression;
  readonly trials?: Expression;
  /** `features`, `label`, `weight` and for survival `censor`, for Spark's estimators. */
  readonly dataset: Relation;
  readonly warnings: readonly Warning[];
  /** If any of `rows` meets the condition, fetches one for `check` to refuse or warn of. */
  checkRows(when: Expression, check: (row: TrainingSet) => Warning[]): Promise<Warning[]>;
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

/** The inputs of one of the rows, if there is any. */
async function fetchRow(run: Run, { encoder, spec }: FitPlan, plan: Plan, rows: Relation): Promise<Table> {
  const weightCol = spec.options.weightCol;
  const names = new Set(encoder.inputs.map(({ name }) => name));
  if (weightCol !== undefined) names.add(weightColumn(emptyTable(plan), weightCol));
  const outputs = [...names].map((name) => unchangedOutput(columnNamed(plan, name)));
  return firstRows(run, await select(run, rows, outputs), 1);
}

/** Downloads one invalid row, so that the local checks can say what is wrong with it. */
async function throwRowError(run: Run, fit: FitPlan, plan: Plan, invalid: Relation): Promise<never> {
  const row = await fetchRow(run, fit, plan, invalid);
  if (row.rows > 0) withoutRowNumbers(() => runSync(trainingSet(fit.encoder, row, fit.spec.options.weightCol)));
  throw new TildemlError("INVALID_DATA", "The frame's rows changed between two readings. Write it, and read it again.");
}

export async function remoteSet(caller: Run, fit: FitPlan, plan: Plan): Promise<RemoteSet> {
  const run = { ...caller, stage: "checking the rows" };
  const { encoder, classes, spec, eventCol } = fit;
  const { weightCol } = spec.options;
  const encoding = encodingOf(encoder, plan, "complete");
  const { relation, kept, counts } = encoding;
  // A family without a response ignores its label.
  const label = encoding.label ?? double(0);
  const weightName = weightCol === undefined ? undefined : weightColumn(emptyTable(plan), weightCol);
  const given = weightName === undefined ? double(1) : cast(expressionOf(columnRef(weightName), plan), "double");
  const trials = counts && fn("+", ...counts);
  const weight = trials ? fn("*", given, trials) : given;

  const event = eventCol === undefined ? undefined : cast(expressionOf(columnRef(eventCol), plan), "double");

  const unusable = encoder.variables.flatMap(({ kind }, i) => {
    if (kind === "vector") return [fn("exists", storedValues(encoding.values[i][0]), lambda(["x"], notFinite))];
    return kind === "factor" ? [] : encoding.values[i].map(notFinite);
  });
  const wrong = [...encoding.checks.map(({ when }) => when), ...unusable, notFinite(label), notFinite(weight)];
  const invalid = fn(
    "and",
    kept,
    anyOf([...wrong, ...[given, ...(counts ?? [])].map((value) => fn("<", value, double(0)))]),
  );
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
  if (totalWeight === 0) throw trials ? noTrials(encoder) : noWeight(weightName as string);
  if (classes === 0) checkSquaresFit(size, encoder.response?.name);

  const rows = filter(relation, kept);
  const builder = new ColumnBuilder(rows);
  const { vector, metadata } = assembleForLearner(builder, encoding);
  const dataset = project(builder.relation, [
    named("features", vector, metadata),
    named("label", label, classes > 0 ? categories(classes) : {}),
    named("weight", weight),
    ...(event ? [named("censor", event)] : []),
  ]);
  const skipped =
    count < all ? [await runAsync(skippedAtFitWarning(encoder, RemoteData.of(run, plan), count), run)] : [];
  const warnings = [...skipped, ...weightWarnings(encoder, weightCol)];
  const checkRows: RemoteSet["checkRows"] = async (when, check) => {
    const row = await fetchRow(run, fit, plan, filter(rows, when));
    if (row.rows === 0) return [];
    // A lone row without weight would be refused as nothing to fit.
    const hasWeight = weightName !== undefined && Number(cellAt(row.column(weightName), 0)) > 0;
    const found = withoutRowNumbers(() => check(runSync(trainingSet(encoder, row, hasWeight ? weightCol : undefined))));
    return found.map(({ code, message }) => ({ code, message: removeRowNumber(message) }));
  };
  return { encoding, rows, count, label, weight, trials, dataset, warnings, checkRows };
}
