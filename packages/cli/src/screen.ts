// Lays a fit out as one screen. Each part has a limit, and the notes get the lines that are left.
import { displayWidth, fitLine, formatCount, plural, terminalWidth } from "@tildeml/core";
import type { Arguments } from "./arguments";
import { codeLines } from "./code";
import type { Fit } from "./fit";
import { percent, scoreSentences } from "./scores";
import type { Source } from "./source";
import { cutLines, escapeForTerminal, paragraph } from "./terminal";

/** A screen has 60 lines. The rest are left for what npm and a first build print. */
export const MAX_SCREEN_LINES = 54;
const MAX_FEATURES_SHOWN = 6;
const MAX_NAME_WIDTH = 32;
const MAX_BAR_WIDTH = 24;
const MAX_LINES = { sentence: 3, note: 4, scores: 8, written: 7, advice: 5, code: 22 };
const MIN_NOTE_LINES = 7;

export interface Screen {
  readonly command: string;
  readonly args: Arguments;
  readonly source: Source;
  readonly fit: Fit;
  /** What the library warned of. */
  readonly warnings: readonly string[];
  /** A sentence on each file that was written. */
  readonly written: readonly string[];
}

const bullet = (text: string): string[] => paragraph(`- ${text}`, MAX_LINES.note, 2);
const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? ["", fitLine(title), ...lines] : []);

function opening({ source: { df, name }, fit: { recipe, model, trees, trainedOn } }: Screen): string[] {
  const kind = model.labels.length > 0 ? "classification" : "regression";
  return [
    `Read ${plural(df.count(), "row")} and ${plural(df.columns.length, "column")} from ${name}.`,
    `Fitted ${trees} ${kind} trees on ${trainedOn}: ${recipe.formula}`,
  ].flatMap((sentence) => paragraph(sentence, MAX_LINES.sentence, 2));
}

function scores({ scores }: Fit): string[] {
  const lines = scoreSentences(scores).flatMap((sentence) => paragraph(`  ${sentence}`, MAX_LINES.note, 4));
  return section(`Score on ${plural(scores.rows, "held-out row")}`, cutLines(lines, MAX_LINES.scores));
}

function features({ importances }: Fit): string[] {
  const shown = importances.filter(({ importance }) => importance > 0).slice(0, MAX_FEATURES_SHOWN);
  const margins = "    100.0%  ".length;
  const names = shown.map(({ term }) =>
    fitLine(escapeForTerminal(term), Math.min(MAX_NAME_WIDTH, terminalWidth() - margins)),
  );
  const nameWidth = Math.max(...names.map(displayWidth));
  const barWidth = Math.min(MAX_BAR_WIDTH, terminalWidth() - margins - nameWidth);
  const lines = shown.map(({ importance }, i) => {
    const padding = " ".repeat(nameWidth - displayWidth(names[i]));
    const bar = "#".repeat(Math.round((barWidth * importance) / shown[0].importance));
    return `  ${names[i]}${padding}  ${percent(importance).padStart(6)}  ${bar}`.trimEnd();
  });
  return section(
    `Main features (${shown.length} of ${formatCount(importances.length)}), by share of importance`,
    lines,
  );
}

/** Whole notes while they fit, and then a count of the others. */
function notesSection(notes: readonly string[], maxLines: number): string[] {
  const lines: string[] = [];
  for (const [i, note] of notes.entries()) {
    const noteLines = bullet(note);
    const left = notes.length - i;
    if (lines.length + noteLines.length + Number(left > 1) > maxLines) {
      lines.push(fitLine(`- ${plural(left, "more note")} did not fit on this screen.`));
      break;
    }
    lines.push(...noteLines);
  }
  return section("Noticed", lines);
}

function advice({ command, args }: Screen): string[] {
  const flags = [
    ...(args.report ? [] : ["--report report.html for figures"]),
    ...(args.save ? [] : ["--save model.json to keep the model"]),
  ];
  const tips = [
    ...(args.file === undefined ? [`Fit a table of your own: ${command} my.csv "y ~ ."`] : []),
    ...(flags.length > 0 ? [`Add ${flags.join(", or ")}.`] : []),
  ];
  return cutLines(tips.flatMap(bullet), MAX_LINES.advice);
}

function program({ source, fit }: Screen, maxLines: number): string[] {
  const lead = bullet("Get this very model in code. Save this as fit.mjs, and run node fit.mjs:");
  const code = codeLines(source, fit.recipe, Math.min(MAX_LINES.code, maxLines - lead.length - 1));
  return code ? [...lead, "", ...code] : bullet("The code for this model does not fit on this screen.");
}

export function screenLines(screen: Screen, maxLines: number): string[] {
  const { fit, warnings, written } = screen;
  const notes = [...fit.notes, ...warnings];
  const top = [...opening(screen), ...scores(fit), ...features(fit)];
  const files = section("Written", cutLines(written.flatMap(bullet), MAX_LINES.written));
  const tips = advice(screen);
  // "Noticed" and "Next" each take a title and a blank line.
  const free = maxLines - top.length - files.length - tips.length - 4;
  const code = program(screen, free - (notes.length > 0 ? MIN_NOTE_LINES : 0));
  const lines = [...top, ...notesSection(notes, free - code.length), ...files, ...section("Next", [...tips, ...code])];
  return cutLines(lines, maxLines);
}
