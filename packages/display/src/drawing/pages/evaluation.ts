import { plural } from "@tildeml/core";
import type { DataFrame } from "@tildeml/frame";
import { type EvaluationResult, evaluationNotes, metricNames } from "@tildeml/ml";
import { truncationNote } from "../subject";
import { formatNumber, formatWeight } from "../text";
import { type Block, element, join, sideBySide, stacked, table, warningList } from "./page";

const MAX_CLASSES = 24;

/** A column for each evaluation, and one for the baseline of the first. */
export function metricTable(evaluations: Record<string, EvaluationResult>): Block {
  const [first] = Object.values(evaluations);
  const columns: Partial<EvaluationResult>[] = [...Object.values(evaluations), first.baseline];
  const rows = metricNames(first).map((name) => [
    name,
    ...columns.map((evaluation) => (evaluation[name] === undefined ? "" : formatNumber(evaluation[name] as number, 6))),
  ]);
  return table(["metric", ...Object.keys(evaluations), "baseline"], rows);
}

/** Shows the first rows of a frame that has a row for each class, with the class's name in its first column. */
function classRows(
  frame: DataFrame,
  header: readonly string[],
  format: (value: number, name: string) => string,
): Block {
  const names = frame.columns.slice(0, header.length);
  const rows = frame
    .head(MAX_CLASSES)
    .map((row) => names.map((name, i) => (i === 0 ? row[name] : format(row[name], name))));
  const note = truncationNote(rows.length, "first", frame.count(), "classes");
  return stacked([table(header, rows), !!note && element("p", note)]);
}

export function byClassTable(byClass: DataFrame): Block {
  return classRows(byClass, byClass.columns, (value, name) =>
    name === "support" ? formatWeight(value) : formatNumber(value),
  );
}

function confusionTable(confusion: DataFrame): Block {
  return classRows(confusion, ["actual \\ predicted", ...confusion.columns.slice(1, MAX_CLASSES + 1)], formatWeight);
}

/** What a notebook shows. */
export function evaluationBlock(evaluation: EvaluationResult): Block {
  const { byClass, confusion, rows, warnings } = evaluation;
  return join([
    element("p", [`Measured on ${plural(rows, "row")}.`, ...evaluationNotes(evaluation)].join(" ")),
    warningList(warnings),
    sideBySide([
      metricTable({ value: evaluation }),
      stacked([byClass && byClassTable(byClass), confusion && confusionTable(confusion)]),
    ]),
  ]);
}
