// The held-out scores, in words.
import { formatCount, plural, quote, shortNumber } from "@tildeml/core";
import type { EvaluationResult, Label } from "@tildeml/tildeml";

const MAX_CLASSES_SHOWN = 4;
/** On fewer rows than this, a score moves a lot with the seed. */
const MIN_RELIABLE_ROWS = 50;

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function classSentences({ accuracy = 0, baseline, byClass }: EvaluationResult): string[] {
  // `byClass` gives every class as text, so the baseline's prediction shows whether the labels really are text.
  const labelText = (label: Label): string => (typeof baseline.prediction === "string" ? quote(label) : String(label));
  const classes = (byClass?.collect() ?? []) as unknown as { class: Label; recall: number; support: number }[];
  const present = classes.filter(({ support }) => support > 0).sort((a, b) => b.support - a.support);
  const found = present
    .slice(0, MAX_CLASSES_SHOWN)
    .map(
      (result) =>
        `${formatCount(Math.round(result.recall * result.support))} of ${formatCount(result.support)} for ${labelText(result.class)}`,
    );
  if (present.length > found.length)
    found.push(`and ${plural(present.length - found.length, "more class", "more classes")}`);
  const guess = `always guessing ${labelText(baseline.prediction)}`;
  return [
    `Accuracy ${percent(accuracy)}, against ${percent(baseline.accuracy ?? 0)} for ${guess}.`,
    `Right by class: ${found.join(", ")}.`,
  ];
}

function regressionSentences({ rmse = Number.NaN, mae = Number.NaN, r2, baseline }: EvaluationResult): string[] {
  const against = (result: number, guessed = Number.NaN): string =>
    `${shortNumber(result)}, against ${shortNumber(guessed)}`;
  const mean = shortNumber(Number(baseline.prediction));
  const fit = r2 !== undefined && Number.isFinite(r2) ? ` R² ${shortNumber(r2)}, where 1 is perfect.` : "";
  return [
    `Average error ${against(mae, baseline.mae)} for always guessing the mean, ${mean}.`,
    `Root mean squared error ${against(rmse, baseline.rmse)}.${fit}`,
  ];
}

export function scoreSentences(scores: EvaluationResult): string[] {
  const { accuracy, rmse = 0, baseline, rows } = scores;
  const classifies = accuracy !== undefined;
  const beatsGuessing = classifies ? accuracy > (baseline.accuracy ?? 0) : rmse < (baseline.rmse ?? 0);
  return [
    ...(classifies ? classSentences(scores) : regressionSentences(scores)),
    ...(beatsGuessing ? [] : ["By this score, the model does no better than guessing."]),
    ...(rows < MIN_RELIABLE_ROWS ? ["So few rows give only a rough score; another --seed may change it a lot."] : []),
  ];
}
