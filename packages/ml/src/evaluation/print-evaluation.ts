import { plural, quote, shortNumber, type Warning, wrapText } from "@tildeml/core";
import { type DataFrame, printable } from "@tildeml/frame";
import type { Label } from "../classes";
import { consoleGrid, textGrid } from "../text-grid";
import type { Baseline } from "./baseline";
import type { EvaluationResult } from "./evaluation";

const MAX_CONFUSED_CLASSES = 8;

/** The metrics that do not repeat another, in the order of their use. */
const MAIN_METRICS: (keyof EvaluationResult)[] = [
  "accuracy",
  "logLoss",
  "f1",
  "precision",
  "recall",
  "positiveF1",
  "areaUnderROC",
  "areaUnderPR",
  "meanDeviance",
  "rmse",
  "mae",
  "r2",
];

export const WEIGHTED_F1 = "f1 is the mean of all classes' F1, weighted by their rows, as in Spark.";

const NO_DEVIANCE = "meanDeviance is NaN, since a response is outside the range of the model's family.";

export const positiveNote = (label: Label): string => `The positive class is ${quote(label)}.`;

export const warningLines = (warnings: readonly Warning[]): string[] =>
  warnings.map(({ message }) => `Warning: ${printable(message)}`);

/** Sentences that say what the numbers are about. */
export function evaluationNotes({ positiveClass, baseline, byClass, meanDeviance }: EvaluationResult): string[] {
  if (!byClass) {
    const guess = `The baseline always guesses the mean, ${shortNumber(baseline.prediction as number)}.`;
    return Number.isNaN(meanDeviance) ? [guess, NO_DEVIANCE] : [guess];
  }
  return [
    ...(positiveClass === undefined ? [] : [positiveNote(positiveClass)]),
    `The baseline always guesses ${quote(baseline.prediction)}.`,
    WEIGHTED_F1,
  ];
}

/** Every metric that an evaluation has. */
export function metricNames(result: EvaluationResult): (keyof EvaluationResult)[] {
  const unlisted = ["precision", "recall", "positiveF1", "meanDeviance", "areaUnderROC"];
  const names = [...new Set([...Object.keys(result), ...unlisted])] as (keyof EvaluationResult)[];
  return names.filter((name) => typeof result[name] === "number");
}

function cellsOf(frame: DataFrame, format: (value: number) => string): string[][] {
  const columns = frame.columns.map((name) => frame.column<string | number>(name));
  return columns[0].map((_, row) => columns.map((own, i) => (i === 0 ? String(own[row]) : format(own[row] as number))));
}

const sixDigits = (value: number): string => String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));

export function briefEvaluation(result: EvaluationResult): string {
  const first = metricNames(result).slice(0, 2);
  return `Evaluation: ${first.map((name) => `${name} ${shortNumber(result[name] as number)}`).join(", ")}, …`;
}

/** Every metric, and the tables in full. */
export function printEvaluation(result: EvaluationResult): string {
  const { confusion, byClass, baseline, rows, warnings } = result;
  const names = metricNames(result);
  const width = Math.max(...names.map((name) => name.length));
  const { prediction: _, ...guessed } = baseline;
  const scores = Object.entries(guessed).map(([name, value]) => `${name} ${sixDigits(value)}`);
  return [
    ...names.map((name) => `${name.padEnd(width)}  ${sixDigits(result[name] as number)}`),
    ...[confusion, byClass].flatMap((frame) => (frame ? textGrid(frame.columns, cellsOf(frame, sixDigits)) : [])),
    `Measured on ${plural(rows, "row")}. Baseline: ${scores.join(", ")}.`,
    ...evaluationNotes(result),
    ...warningLines(warnings),
  ].join("\n");
}

/** What `console.log` prints. */
export function printShortEvaluation(result: EvaluationResult): string {
  const { confusion, byClass, baseline, rows, warnings } = result;
  const cell = (value: unknown): string => (typeof value === "number" ? shortNumber(value) : "");
  const metrics = MAIN_METRICS.filter((name) => result[name] !== undefined).map((name) => [
    name,
    cell(result[name]),
    cell(baseline[name as keyof Baseline]),
  ]);
  const lines = [
    wrapText(`Evaluation on ${plural(rows, "row")}`),
    consoleGrid(["metric", "value", "baseline"], metrics),
    wrapText(evaluationNotes(result).join(" ")),
  ];
  if (byClass) lines.push(consoleGrid(byClass.columns, cellsOf(byClass, shortNumber)));
  if (confusion && confusion.count() <= MAX_CONFUSED_CLASSES) {
    lines.push(wrapText("Confusion, with a column for each predicted class:"));
    lines.push(consoleGrid(confusion.columns, cellsOf(confusion, shortNumber)));
  }
  return [...lines, ...warningLines(warnings).map((line) => wrapText(line))].join("\n");
}
