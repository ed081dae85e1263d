import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { helpText, parseArguments } from "./arguments";
import { fitAndScore } from "./fit";
import { formulaNeeded } from "./formula-columns";
import { checkOutputs, writeOutputs } from "./outputs";
import { noteOnOptions } from "./reader-options";
import { MAX_SCREEN_LINES, screenLines } from "./screen";
import { readSource, SAMPLE_FORMULA } from "./source";
import { cutLines, MAX_ERROR_LINES, paragraph, print } from "./terminal";

/** This code runs from dist/, beside which the published package.json stands. */
function version(): string {
  return JSON.parse(readFileSync(join(__dirname, "..", "package.json"), "utf8")).version;
}

function helpLines(command: string): string[] {
  const lines = helpText(command).split("\n");
  return cutLines(
    lines.flatMap((line) => paragraph(line, MAX_SCREEN_LINES, 4)),
    MAX_SCREEN_LINES,
  );
}

/** Takes process warnings away from Node, which would print each in full. */
function collectWarnings(): string[] {
  const warnings: string[] = [];
  process.removeAllListeners("warning").on("warning", ({ message }) => warnings.push(message));
  return warnings;
}

/** `command` is how the user starts this program, for the examples that it prints. */
export async function runCommand(given: string[], command: string): Promise<void> {
  const args = parseArguments(given, command);
  if (args.help) return print(process.stdout, helpLines(command));
  if (args.version) return print(process.stdout, [version()]);
  const warnings = collectWarnings();
  await checkOutputs(args);
  const source = await readSource(args);
  const formula = args.file === undefined ? SAMPLE_FORMULA : args.formula;
  if (formula === undefined) throw formulaNeeded(undefined, source.df.columns);
  const fit = fitAndScore(source.df, formula, args);

  const written: string[] = [];
  let maxLines = MAX_SCREEN_LINES - MAX_ERROR_LINES;
  try {
    for await (const sentence of writeOutputs(fit, args)) written.push(sentence);
    maxLines = MAX_SCREEN_LINES;
  } finally {
    // The score is printed even if a file could not be written. Node delivers warnings a tick after they are emitted.
    await setImmediate();
    const note =
      source.call &&
      noteOnOptions(
        source.call.reader,
        source.df.warnings.map(({ message }) => message),
      );
    if (note) warnings.push(note);
    print(process.stdout, screenLines({ command, args, source, fit, warnings, written }, maxLines));
  }
}
