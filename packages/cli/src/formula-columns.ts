// Finds which of a table's columns a formula uses.
import { quote, quoteList } from "@tildeml/core";
import { additiveFormula, columnFinder, namesIn, type ParsedFormula, parseFormula } from "@tildeml/formula";
import { unknownColumn } from "@tildeml/frame";
import { UsageError } from "./arguments";

type Expression = NonNullable<ParsedFormula["response"]>;
type Terms = ParsedFormula["terms"];

export interface FormulaColumns {
  /** The columns that the response is computed from. */
  readonly response: readonly string[];
  /** Whether the response is its one column as it stands, that column in `factor()`, or anything else. */
  readonly responseForm: "column" | "factor" | "computed";
  /** The columns that the right side names, even if only to remove them. */
  readonly named: readonly string[];
  /** The columns that only `.` brings in. */
  readonly fromDot: readonly string[];
}

const MAX_LISTED_COLUMNS = 30;

function leavesOf(node: Terms): Terms[] {
  if (node.kind === "sum") return node.parts.flatMap((part) => leavesOf(part.node));
  if (node.kind === "power") return leavesOf(node.base);
  return "factors" in node ? node.factors.flatMap(leavesOf) : [node];
}

function formOf(response: Expression): FormulaColumns["responseForm"] {
  if (response.kind === "name") return "column";
  const isFactor = response.kind === "call" && /^(as\.)?factor$/.test(response.name);
  return isFactor && response.args[0]?.value.kind === "name" ? "factor" : "computed";
}

/** The error for a missing or incomplete formula. It lists the columns, so that the user can write one. */
export function formulaNeeded(given: string | undefined, columns: readonly string[]): UsageError {
  const response = given !== undefined && columns.includes(given) ? given : (columns.at(-1) ?? "y");
  const example = additiveFormula(response);
  // In double quotes, a shell would run what stands between backticks.
  const typed = example.includes("`") ? `'${example.replaceAll("'", "'\\''")}'` : `"${example}"`;
  const fault = given === undefined ? "A formula must follow the file." : `${quote(given)} is not a whole formula.`;
  const advice = `Name the column to predict before a ~, as in ${typed}.`;
  return new UsageError(`${fault} ${advice}\nThe columns are ${quoteList(columns, MAX_LISTED_COLUMNS)}.`);
}

export function formulaColumns(formula: string, columns: readonly string[]): FormulaColumns {
  const parsed = formula.includes("~") ? parseFormula(formula) : undefined;
  if (!parsed?.response) throw formulaNeeded(formula, columns);
  const find = columnFinder(columns);
  const existing = (names: string[]): string[] => [...new Set(names.flatMap((name) => find(name) ?? []))];
  const response = existing(namesIn(parsed.response));
  if (response.length === 0) throw unknownColumn(namesIn(parsed.response)[0] ?? formula, columns);
  const leaves = leavesOf(parsed.terms);
  const named = existing(leaves.flatMap((leaf) => (leaf.kind === "variable" ? namesIn(leaf.node) : [])));
  const mentioned = new Set([...response, ...named]);
  const fromDot = leaves.some(({ kind }) => kind === "dot") ? columns.filter((name) => !mentioned.has(name)) : [];
  return { response, responseForm: formOf(parsed.response), named, fromDot };
}
