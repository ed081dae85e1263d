import { parseArgs } from "node:util";
import { quote, suggest } from "@tildeml/core";

/** A fault in how the command was typed. */
export class UsageError extends Error {}

export type FitType = "classification" | "regression";

export interface Arguments {
  readonly file?: string;
  readonly formula?: string;
  readonly save?: string;
  readonly report?: string;
  readonly type?: FitType;
  readonly sheet?: string;
  readonly seed: number;
  readonly header: boolean;
  readonly overwrite: boolean;
  readonly help: boolean;
  readonly version: boolean;
}

const DEFAULT_SEED = 1;

const FLAGS = {
  save: { type: "string" },
  report: { type: "string" },
  overwrite: { type: "boolean" },
  type: { type: "string" },
  seed: { type: "string" },
  sheet: { type: "string" },
  "no-header": { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

export function helpText(command: string): string {
  return `Usage: ${command} FILE "FORMULA" [flags]

Fits a random forest on four fifths of a table, and scores it on the rest.
With no file, it fits a sample table of penguins.

FILE is CSV, TSV, JSON, JSON Lines or LIBSVM (also as .gz, .zst or .zip),
Parquet, Arrow, Feather or Excel, or a folder or quoted glob of such parts.
FORMULA names what to predict, and from what:
"y ~ ." uses all other columns, "y ~ a + b" two, and "y ~ . - a" all but one.

  --save PATH    Save the scored model: a .json file, or else Spark's folder
  --report PATH  Write an .html page of scores and figures
  --overwrite    Let --save and --report replace what is there
  --type TYPE    classification or regression (default: by the response)
  --seed N       Decides the held-out rows and the trees (default: ${DEFAULT_SEED})
  --sheet SHEET  The Excel sheet, by name or from 1 (default: the first)
  --no-header    The CSV or sheet has no names; its columns are _c0, _c1, ...
  --help, -h     Print this text
  --version      Print the version`;
}

/** parseArgs refuses these too, but in words for the programmer. */
function checkFlags(args: string[]): void {
  const seen = new Set<string>();
  for (const token of parseArgs({ args, options: FLAGS, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(FLAGS, name)) {
      const known = Object.keys(FLAGS).map((flag) => `--${flag}`);
      throw new UsageError(`There is no flag ${quote(rawName)}. ${suggest(rawName, known, "flags")}`);
    }
    if (seen.has(name)) throw new UsageError(`${rawName} is given twice.`);
    seen.add(name);
    if (FLAGS[name as keyof typeof FLAGS].type === "boolean") {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    } else if (!value) throw new UsageError(`${rawName} needs a value. See --help.`);
    else if (!inlineValue && value.startsWith("-")) {
      throw new UsageError(`${rawName} needs a value. If that is ${quote(value)}, join the two with "=".`);
    }
  }
}

function toType(text: string | undefined): FitType | undefined {
  if (text === undefined || text === "classification" || text === "regression") return text;
  throw new UsageError(`--type must be classification or regression, not ${quote(text)}.`);
}

function toSeed(text: string | undefined): number {
  if (text === undefined) return DEFAULT_SEED;
  if (/^-?\d{1,15}$/.test(text)) return Number(text);
  throw new UsageError(`--seed must be a whole number of at most 15 digits, not ${quote(text)}.`);
}

/** Refuses the flags that mean nothing to the reader, or to the sample table, which has none. */
export function checkReaderFlags(
  reader: string | undefined,
  { header, sheet }: Pick<Arguments, "header" | "sheet">,
): void {
  if (reader === "readExcel") return;
  if (sheet !== undefined) throw new UsageError("--sheet applies only to an Excel workbook.");
  if (!header && reader !== "readCsv")
    throw new UsageError("--no-header applies only to a CSV or TSV file, or to Excel.");
}

export function parseArguments(args: string[], command: string): Arguments {
  checkFlags(args);
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const { save, report, sheet, overwrite = false, help = false, version = false } = values;
  const [file, formula] = positionals;
  if (positionals.length > 2 && !help) {
    const fault = `Expected a file and a formula, but got ${positionals.length} arguments.`;
    throw new UsageError(`${fault} Put the formula in quotes:\n  ${command} my.csv "y ~ ."`);
  }
  const header = !values["no-header"];
  if (overwrite && !save && !report) throw new UsageError("--overwrite applies only with --save or --report.");
  if (file === undefined) checkReaderFlags(undefined, { header, sheet });
  const type = toType(values.type);
  return { file, formula, save, report, type, sheet, seed: toSeed(values.seed), header, overwrite, help, version };
}
