import { type Job, PAUSE } from "@tildeml/compute";
import { allFinite, type Matrix, plural, quote, TildemlError, type Warning } from "@tildeml/core";
import { encode, UncheckedNumbers } from "@tildeml/formula";
import { type Column, type Table, takeRows } from "@tildeml/frame";
import { linearPredictorsOf } from "@tildeml/linear";
import { chooseClass, classNames, labelColumn } from "./classes";
import type { IntervalOptions } from "./inference/interval-options";
import { intervalOutputs, intervalValues } from "./inference/intervals";
import type { Model } from "./model";
import type { LabelOutputOptions, OutputOptions, RunOptions, Thresholds } from "./options";
import { checkOutputs } from "./output-options";
import { listOutputs, type Output } from "./score/outputs";
import { scoringEncoder, type Transformed } from "./stage";

/** Options of `predict`. Column names given here take the place of the model's own. */
export interface PredictOptions extends RunOptions, OutputOptions, LabelOutputOptions, IntervalOptions {
  /** Gives every row back, in order, with null for those that `handleInvalid` would drop or refuse. Default: `false`. */
  keepRows?: boolean;
  /** Takes the place of the model's own, with no new fit. */
  thresholds?: Thresholds;
}

/** A model's answers for the rows of a matrix. */
export interface Scored {
  readonly scores: Float64Array;
  /** Empty for a model without them. */
  readonly probabilities: Float64Array;
  /** Each row's class, or -1 if it has none. Empty unless the model classifies. */
  readonly chosen: Int32Array;
}

const ROWS_PER_SLICE = 2 ** 17;

export function* scoreMatrix(
  model: Model,
  matrix: Matrix,
  threads: number | undefined,
  unchecked?: UncheckedNumbers,
): Job<Scored> {
  const width = model.scorer.classes || 1;
  const scored = emptyScored(model, new Float64Array(matrix.rows * width));
  yield* model.scorer.score(matrix, threads, (scores, from) => {
    const to = from + scores.length / width;
    unchecked?.check(to);
    scored.scores.set(scores, from * width);
    decideRows(model, scored, from, to);
  });
  return scored;
}

/** Turns scores into probabilities and classes. */
export function* decide(model: Model, scores: Float64Array): Job<Scored> {
  const scored = emptyScored(model, scores);
  for (let from = 0; from < scored.chosen.length; from += ROWS_PER_SLICE) {
    yield PAUSE;
    decideRows(model, scored, from, from + ROWS_PER_SLICE);
  }
  return scored;
}

function emptyScored({ scorer: { classes, toProbabilities } }: Model, scores: Float64Array): Scored {
  const rows = classes && scores.length / classes;
  return {
    scores,
    probabilities: new Float64Array(toProbabilities ? rows * classes : 0),
    chosen: new Int32Array(rows),
  };
}

function decideRows({ scorer, data: { thresholds } }: Model, scored: Scored, from: number, to: number): void {
  const { classes } = scorer;
  const scores = scored.scores.subarray(from * classes, to * classes);
  const probabilities = scored.probabilities.subarray(from * classes, to * classes);
  scorer.toProbabilities?.(scores, probabilities);
  chooseClasses(thresholds ? probabilities : scores, classes, thresholds, scored.chosen.subarray(from));
}

function chooseClasses(
  scores: Float64Array,
  classes: number,
  thresholds: readonly number[] | null,
  out: Int32Array,
): void {
  for (let row = 0, at = 0; at < scores.length; row++, at += classes)
    out[row] = chooseClass(scores, at, classes, thresholds);
}

/** The columns that a call with these options adds. Refuses one that the model cannot give. */
export function outputsOf(model: Model, options: PredictOptions): Output[] {
  checkOutputs("predict", model.modelFamily, model.scorer.task, options);
  return listOutputs(model.data, model.scorer, options);
}

/** Refuses an output column whose name is taken, since replacing a user's column would lose it. */
export function checkNamesFree(taken: readonly string[], outputs: readonly { option: string; name: string }[]): void {
  const names = new Set(taken);
  for (const { option, name } of outputs) {
    if (names.has(name)) {
      const advice =
        option === "probabilityColumns" ? `Leave ${option} off` : `Name the new one with the option ${option}`;
      throw new TildemlError(
        "DUPLICATE_COLUMN",
        `The table already has a column ${quote(name)}. ${advice}, or drop the old one.`,
      );
    }
    names.add(name);
  }
}

function buildColumn(
  model: Model,
  content: Exclude<Output["content"], "variance" | "link">,
  { scores, probabilities, chosen }: Scored,
): Column {
  const { classes } = model.scorer;
  if (content === "value") return { type: "double", values: scores };
  if (content === "cluster") return { type: "integer", values: scores };
  if (content === "label") return takeRows(labelColumn(model.data.encoder, classes), chosen);
  if (typeof content === "number")
    return { type: "double", values: Float64Array.from(chosen, (_, row) => probabilities[row * classes + content]) };
  // The classes' names let an evaluator match these columns with the original response.
  const names = classNames(model.data.encoder, classes);
  if (content === "index")
    return { type: "double", values: Float64Array.from(chosen, (index) => (index < 0 ? NaN : index)), levels: names };
  const missing = new Uint8Array(chosen.length);
  for (let row = chosen.indexOf(-1); row >= 0; row = chosen.indexOf(-1, row + 1)) missing[row] = 1;
  const block = { kind: "dense", width: classes, values: content === "probability" ? probabilities : scores } as const;
  return { type: "vector", block, missing, features: { names, arities: names.map(() => 0) } };
}

export function* addPredictions(model: Model, data: Table, options: PredictOptions): Job<Transformed> {
  const outputs = outputsOf(model, options);
  const intervals = intervalOutputs(options);
  checkNamesFree(data.names, [...outputs, ...intervals]);
  // Rows are checked as they are scored, while the other threads have work.
  const unchecked = new UncheckedNumbers();
  const { matrix, kept, warnings } = yield* encode(
    scoringEncoder(model.data.encoder, options),
    data,
    "ignore",
    unchecked,
  );
  const scored = yield* scoreMatrix(model, matrix, options.threads, unchecked);
  let table = kept ? data.take(kept) : data;
  const isOnLink = (content: Output["content"]): boolean =>
    content === "link" || (content === "value" && options.type === "link");
  const needsLink = intervals.length > 0 || outputs.some(({ content }) => isOnLink(content));
  const regression = needsLink ? model.capabilities.regression : undefined;
  const links = regression && (yield* linearPredictorsOf(regression.coefficients, matrix));
  for (const { name, content } of outputs) {
    if (links && isOnLink(content)) table = table.with(name, { type: "double", values: links });
    else if (content !== "variance" && content !== "link")
      table = table.with(name, buildColumn(model, content, scored));
    else if (model.scorer.variances)
      table = table.with(name, { type: "double", values: yield* model.scorer.variances(matrix, options.threads) });
  }
  const allWarnings = [...warnings, ...unscoredWarnings(scored)];
  if (links && intervals.length > 0) {
    const found = yield* intervalValues(model, matrix, links, options);
    for (const { name, content } of intervals) table = table.with(name, { type: "double", values: found[content] });
    allWarnings.push(...found.warnings);
  }
  return { table, kept, warnings: allWarnings };
}

/** Unlike trees, most models have no answer for a row in which `keep` left a number missing. */
function unscoredWarnings({ scores, chosen }: Scored): Warning[] {
  const classifies = chosen.length > 0;
  if (classifies ? !chosen.includes(-1) : allFinite(scores)) return [];
  const count = classifies ? chosen.filter((index) => index < 0).length : scores.filter(Number.isNaN).length;
  if (count === 0) return [];
  const rows = plural(count, "row");
  const message = `The prediction is null in ${rows}, in which a feature is missing or infinite.`;
  return [{ code: "ROWS_NOT_SCORED", message }];
}
