// Finds which variables a formula's terms use, once the table's columns are known.
import { quote, quoteList, type Warning } from "@tildeml/core";
import { columnsRead, isDateOrTimestamp, type Table, unknownColumn } from "@tildeml/frame";
import { isCallOf, namesIn, type ParsedFormula, type RCall, type RNode } from "./syntax";
import { expandTerms } from "./terms";
import type { TrainingData } from "./training-data";
import type { Draft, Transforms } from "./transforms";

/** The formula's terms, as positions in the list of the variables that they use. */
export function resolveTerms(
  formula: ParsedFormula,
  response: Draft | null,
  transforms: Transforms,
  { table }: TrainingData,
  warnings: Warning[],
): { nodes: RNode[]; termVariables: number[][]; offsets: RCall[]; intercept: boolean } {
  const named: RNode[] = [];
  const numberByName = new Map<string, number>();
  const numberOf = (node: RNode): number => {
    const key = `${node.kind} ${transforms.nameOf(node)}`;
    if (!numberByName.has(key)) numberByName.set(key, named.push(node) - 1);
    return numberByName.get(key) as number;
  };
  const leftOut = new Set([
    ...(response ? columnsRead(response.expr) : []),
    ...(formula.notInDot ?? []).map(transforms.find),
  ]);
  const usable = ({ name, type }: { name: string; type: string }): boolean =>
    !leftOut.has(name) && !isDateOrTimestamp(type) && type !== "array" && !table.isRowNames(name);
  // A property, since webpack's minifier takes a variable that is assigned only in this callback for a constant.
  const expanded: { dot?: number[] } = {};
  const dot = (): number[] =>
    (expanded.dot ??= table.schema.filter(usable).map(({ name }) => numberOf({ kind: "name", name, at: 0 })));
  const { terms: written, intercept } = expandTerms(formula, { numberOf, dot });
  const offsets = named.filter((node) => isCallOf(node, "offset"));
  for (const node of offsets) {
    const number = numberOf(node);
    const uses = written.filter((term) => term.includes(number));
    if (uses.length === 1 && uses[0].length === 1) continue;
    const advice = uses.length === 0 ? "To subtract it, write + offset(-x)." : "It cannot be in an interaction.";
    throw transforms.error(node, `An offset must be added as a term of its own. ${advice}`);
  }
  const terms = written.filter(([first]) => !isCallOf(named[first], "offset"));

  const used = new Map([...new Set(terms.flat())].map((number, position) => [number, position]));
  // Spark lets `- name` pass for any name, but a misspelt one leaves the real column in the model.
  const absent = named.find(
    (node, i) => !used.has(i) && node.kind === "name" && transforms.find(node.name) === undefined,
  );
  if (absent) {
    const { message } = unknownColumn(transforms.nameOf(absent), table.names);
    warnings.push({ code: "NOTHING_REMOVED", message: `The formula removes a term that it does not have. ${message}` });
  }
  if (expanded.dot) {
    const mentioned = named.flatMap((node) => namesIn(node).map(transforms.find));
    const known = new Set([...leftOut, ...mentioned]);
    warnings.push(...datesLeftOut(table, known), ...arraysLeftOut(table, known));
  }
  const termVariables = terms.map((term) => term.map((number) => used.get(number) as number));
  return { nodes: [...used.keys()].map((number) => named[number]), termVariables, offsets, intercept };
}

/** The warning for arrays that `.` leaves out, unless they are among the `names` that the formula mentions. */
function arraysLeftOut(table: Table, names: ReadonlySet<string | undefined>): Warning[] {
  const arrays = table.names.filter((name) => table.typeOf(name) === "array" && !names.has(name));
  if (arrays.length === 0) return [];
  const fault = `The formula's . leaves out arrays: ${quoteList(arrays)}.`;
  const use = "To use them, derive columns such as their size, or name one that has equally many numbers in each row.";
  const asText = `To take a file's lists for categories, read it with schema: { ${quote(arrays[0])}: "string" }.`;
  return [
    { code: "ARRAYS_LEFT_OUT", message: `${fault} ${use} ${asText} To be rid of this warning, remove them with -.` },
  ];
}

/** The warning for dates and times that `.` leaves out, unless they are among the `names` that the formula mentions. */
function datesLeftOut(table: Table, names: ReadonlySet<string | undefined>): Warning[] {
  const times = table.schema.filter(({ name, type }) => isDateOrTimestamp(type) && !names.has(name));
  if (times.length === 0) return [];
  const fault = `The formula's . leaves out dates and times: ${quoteList(times.map(({ name }) => name))}.`;
  const advice = "To use them, derive numbers such as the year; to be rid of this warning, remove them with -.";
  return [{ code: "DATES_LEFT_OUT", message: `${fault} ${advice}` }];
}
