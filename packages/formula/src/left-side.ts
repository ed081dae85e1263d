// Left sides that are not a plain response.
import { formulaError, type ParsedFormula, type RNode, type TermNode } from "./syntax";

/** The terms without a variable, so that `.` does not stand for it. */
function minus(terms: TermNode, node: RNode): TermNode {
  return {
    kind: "sum",
    parts: [
      { subtract: false, node: terms },
      { subtract: true, node: { kind: "variable", node } },
    ],
  };
}

/** For a model without a response. As in Spark, a column on the left is ignored, and is no feature. */
export function withoutResponse(formula: ParsedFormula): ParsedFormula {
  const { response, terms } = formula;
  return { ...formula, response: null, terms: response?.kind === "name" ? minus(terms, response) : terms };
}

/** Reads `Surv(time, status) ~ …` as a formula for the time, and the name of the column that marks events. */
export function splitSurvival(formula: ParsedFormula): { formula: ParsedFormula; eventCol: string } {
  const { text, response, terms } = formula;
  const args = response?.kind === "call" && response.name === "Surv" ? response.args : [];
  const [time, status] = args;
  if (args.length !== 2 || args.some(({ name }) => name) || status.value.kind !== "name")
    throw formulaError(text, response?.at ?? 0, "The response must be Surv(time, status), where status is a column.");
  return { formula: { text, response: time.value, terms: minus(terms, status.value) }, eventCol: status.value.name };
}
