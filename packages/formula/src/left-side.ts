// Left sides that are not a plain response.
import { formulaError, namesIn, type ParsedFormula, spellName } from "./syntax";

/** For a model without a response. As in Spark, the left side is ignored, and `.` does not stand for its columns. */
export function withoutResponse(formula: ParsedFormula): ParsedFormula {
  return formula.response ? { ...formula, response: null, notInDot: namesIn(formula.response) } : formula;
}

/** Reads `Surv(time, status) ~ …` as a formula for the time, and the name of the column that marks events. */
export function splitSurvival(formula: ParsedFormula): { formula: ParsedFormula; eventCol: string } {
  const { text, response } = formula;
  const args = response?.kind === "call" && response.name === "Surv" ? response.args : [];
  const [time, status] = args;
  if (args.length !== 2 || args.some(({ name }) => name) || status.value.kind !== "name")
    throw formulaError(text, response?.at ?? 0, "The response must be Surv(time, status), where status is a column.");
  const eventCol = status.value.name;
  return { formula: { ...formula, response: time.value, notInDot: [eventCol] }, eventCol };
}

/** Spark saves `Surv(time, status) ~ …` as `time ~ …`, with the status apart. This puts the two together again. */
export function survivalFormula(text: string, eventCol: string): string {
  if (/^\s*Surv\s*\(/.test(text)) return text;
  return text.replace(/^([^~]*)~/, (_, time: string) => `Surv(${time.trim()}, ${spellName(eventCol)}) ~`);
}
