import { isRecord, plural, quote, quoteList, suggest, TildemlError } from "@tildeml/core";
import { type Encoder, levelColumn, levelFinder, levelName, levelValues, UNKNOWN_LEVEL } from "@tildeml/formula";
import { type Cell, type Column, rowRange, takeRows } from "@tildeml/frame";
import type { Thresholds } from "./options";

/**
 * A class as the response column held it.
 *
 * @example
 * const classes: readonly Label[] = model.labels; // ["No", "Yes"]
 */
export type Label = string | number | boolean | bigint | Date;

/** The classes in index order, in the response's own type. A response that was never indexed has 0, 1, …. */
export function labelColumn({ response, handleInvalid }: Encoder, classes: number): Column {
  if (response?.kind !== "factor") return { type: "double", values: new Float64Array(rowRange(0, classes)) };
  return takeRows(levelColumn(response, handleInvalid), rowRange(0, classes));
}

/** The cells of `labelColumn`, made without a table. The class that `keep` adds may be `null`. */
export function labelValues({ response, handleInvalid }: Encoder, classes: number): Cell[] {
  if (response?.kind !== "factor") return Array.from({ length: classes }, (_, index) => index);
  return levelValues(response, handleInvalid).slice(0, classes);
}

/** What `model.labels` gives. */
export function labelsOf(encoder: Encoder, classes: number): Label[] {
  return labelValues(encoder, classes).map((cell) => (cell ?? UNKNOWN_LEVEL) as Label);
}

/** The classes as text, for names and messages. */
export function classNames({ response }: Encoder, classes: number): string[] {
  return Array.from({ length: classes }, (_, i) => (response?.kind === "factor" ? levelName(response, i) : String(i)));
}

/** The index of the class that an option names, by its value or as text. */
export function findClass(caller: string, option: string, label: Label, encoder: Encoder, classes: number): number {
  const names = classNames(encoder, classes);
  let index = encoder.response?.kind === "factor" ? levelFinder(encoder.response)(label) : -1;
  if (index < 0) index = names.indexOf(String(label));
  if (index >= 0) return index;
  const advice = suggest(String(label), names, "classes");
  throw new TildemlError("INVALID_OPTION", `${caller}: ${option} names ${quote(label)}, which is no class. ${advice}`);
}

/** A classifier's `thresholds` option as one number for each class. */
export function resolveThresholds(
  caller: string,
  given: Thresholds | undefined,
  encoder: Encoder,
  classes: number,
): number[] | null {
  if (given === undefined) return null;
  const refuse = (fault: string): TildemlError => new TildemlError("INVALID_OPTION", `${caller}: thresholds ${fault}.`);
  const names = classNames(encoder, classes);
  let list: number[] = [];
  if (isRecord(given)) {
    for (const [label, threshold] of Object.entries(given))
      list[findClass(caller, "thresholds", label, encoder, classes)] = threshold as number;
  } else list = [given as number | number[]].flat();
  if (list.length === 1 && list[0] <= 1 && classes > 1 && !isRecord(given)) list = [1 - list[0], list[0]];
  // The class that `keep` adds need not be given.
  if (list.length === classes - 1 && names.at(-1) === UNKNOWN_LEVEL) list.push(1);
  if (list.length !== classes || Object.keys(list).length !== classes) {
    const needed = names.filter((name) => name !== UNKNOWN_LEVEL);
    throw refuse(
      `must give a number for each of the ${plural(needed.length, "class", "classes")} (${quoteList(needed)}), not ${quote(given)}`,
    );
  }
  if (list.filter((threshold) => threshold === 0).length > 1)
    throw refuse(`may hold at most one 0, not ${quote(given)}`);
  return list;
}

/** Thresholds in the order of the classes `from`, put in the order of `to`. A class that `from` lacks gets none. */
export function reorderThresholds(
  thresholds: readonly number[],
  from: readonly string[],
  to: readonly string[],
): (number | undefined)[] {
  return to.map((name) => thresholds[from.indexOf(name)]);
}

/** The first class with the largest score / threshold, or -1 if the scores are NaN. */
export function chooseClass(
  scores: Float64Array,
  at: number,
  classes: number,
  thresholds: readonly number[] | null,
): number {
  if (classes === 2 && !thresholds) {
    // Without a branch on the scores, which could not be predicted.
    return Number.isNaN(scores[at]) ? -1 : +(scores[at + 1] > scores[at]);
  }
  let best = -1;
  let max = -Infinity;
  for (let c = 0; c < classes; c++) {
    const score = thresholds ? scores[at + c] / thresholds[c] : scores[at + c];
    if (score > max) {
      best = c;
      max = score;
    }
  }
  return best;
}
