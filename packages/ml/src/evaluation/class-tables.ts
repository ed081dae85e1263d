// A classifier's tables with a row for each class.
import { UNKNOWN_LEVEL } from "@tildeml/formula";
import { type Column, columnFromCells, DataFrame, Table } from "@tildeml/frame";
import { distinctNames } from "../distinct-names";
import type { LabeledPredictions } from "./labeled-predictions";
import { classMetrics, classTotals, tallyOf } from "./measure";

/** The class that `keep` adds is shown only if some row has it, or is given it. */
export function shownClasses({ classes, actual, predicted }: LabeledPredictions): number[] {
  return [...classes.keys()].filter((c) => classes[c] !== UNKNOWN_LEVEL || actual.includes(c) || predicted.includes(c));
}

function nameColumn({ classes }: LabeledPredictions, shown: readonly number[]): Column {
  return columnFromCells(
    "class",
    shown.map((c) => classes[c]),
  );
}

function countColumn({ weights }: LabeledPredictions, shown: readonly number[], counts: Float64Array): Column {
  return { type: weights ? "double" : "integer", values: Float64Array.from(shown, (c) => counts[c]) };
}

export function confusionOf(predictions: LabeledPredictions): DataFrame {
  const { classes, actual, predicted, modelClasses, weights, warnings } = predictions;
  const counts = Array.from({ length: modelClasses }, () => new Float64Array(classes.length));
  for (let row = 0; row < actual.length; row++) counts[predicted[row]][actual[row]] += weights ? weights[row] : 1;
  const shown = shownClasses(predictions);
  const across = shown.filter((c) => c < modelClasses);
  const names = distinctNames(across.map((c) => classes[c]).concat("actual"));
  const columns = [nameColumn(predictions, shown), ...across.map((c) => countColumn(predictions, shown, counts[c]))];
  return new DataFrame(Table.of([names.pop() as string, ...names], columns, shown.length), warnings);
}

export function byClassOf(predictions: LabeledPredictions): DataFrame {
  const shown = shownClasses(predictions);
  const tally = tallyOf(predictions);
  const metrics = shown.map((c) => classMetrics(tally, c));
  const rates = (["precision", "recall", "positiveF1"] as const).map(
    (name): Column => ({ type: "double", values: Float64Array.from(metrics, (own) => own[name]) }),
  );
  const columns = [nameColumn(predictions, shown), ...rates, countColumn(predictions, shown, classTotals(predictions))];
  return new DataFrame(Table.of(["class", "precision", "recall", "f1", "support"], columns, shown.length));
}
