// The functions that a formula may call, and how a call's arguments find their parameters.
import { quote, suggest } from "@tildeml/core";
import { formulaError, type RCall, type RNode } from "./syntax";

/** Spark's name for each of R's functions of one number. */
export const MATHS: ReadonlyMap<string, string> = new Map([
  ...["log2", "log10", "log1p", "exp", "sqrt", "abs"].map((name): [string, string] => [name, name]),
  ["log", "ln"],
]);

/** Spark's name for each of R's operators. */
export const ARITHMETIC: ReadonlyMap<string, string> = new Map([
  ["+", "+"],
  ["-", "-"],
  ["*", "*"],
  ["/", "try_divide"],
  ["^", "power"],
]);

/** Functions that sum a column up. They are computed once, on the training rows. */
export const SUMMARIES = ["min", "max", "range", "mean", "median", "quantile"];

/** Each function's parameters, as R names them. */
const PARAMETERS = new Map<string, string[]>([
  ...[...MATHS.keys(), "I", "factor", "as.factor", "is.na"].map((name): [string, string[]] => [name, ["x"]]),
  ...SUMMARIES.map((name): [string, string[]] => [name, ["x", "na.rm"]]),
  ["log", ["x", "base"]],
  ["relevel", ["x", "ref"]],
  ["scale", ["x", "center", "scale"]],
  ["poly", ["x", "degree", "raw"]],
  ["ns", ["x", "df", "knots", "intercept", "Boundary.knots"]],
  ["bs", ["x", "df", "knots", "degree", "intercept", "Boundary.knots"]],
  ["cut", ["x", "breaks", "labels", "include.lowest", "right", "dig.lab"]],
  ["ifelse", ["test", "yes", "no"]],
  ["offset", ["object"]],
  ["quantile", ["x", "probs", "na.rm"]],
  ["seq", ["from", "to", "by", "length.out"]],
]);

/** The function that a call means. The splines may be written with their package. */
export const functionOf = ({ name }: RCall): string => name.replace(/^splines::(?=[nb]s$)/, "");

/** As in R, the start of a parameter's name will do, if only one starts so. */
function positionOf(name: string, parameters: readonly string[]): number {
  const fitting = parameters.includes(name) ? [name] : parameters.filter((parameter) => parameter.startsWith(name));
  return fitting.length === 1 ? parameters.indexOf(fitting[0]) : -1;
}

function adviseOnFunction(name: string): string {
  if (name === "pmin" || name === "pmax") return "Write ifelse(x < 2, x, 2), or the like.";
  // These stand in for no other function, however alike they are spelt.
  const unlike = [...SUMMARIES, "I", "seq"];
  const ofRows = [...PARAMETERS.keys()].filter((own) => !unlike.includes(own));
  return `${suggest(name, ofRows, "functions", Infinity)} For any other, compute a column first, with withColumn.`;
}

/** A call's arguments in the order of its parameters: named ones by name, and the others in turn. */
export function matchArguments(text: string, node: RCall): [RNode, ...(RNode | undefined)[]] {
  const parameters = PARAMETERS.get(functionOf(node));
  if (!parameters) {
    const advice = adviseOnFunction(node.name);
    throw formulaError(text, node.at, `A formula has no function ${quote(node.name)}. ${advice}`);
  }
  const matched = parameters.map((): RNode | undefined => undefined);
  const namedFirst = node.args.toSorted((a, b) => Number(!a.name) - Number(!b.name));
  for (const { name, value } of namedFirst) {
    const position = name ? positionOf(name, parameters) : matched.indexOf(undefined);
    if (position < 0) {
      const fault = `${node.name} takes only (${parameters.join(", ")})${name ? `, and not ${name}` : ""}.`;
      throw formulaError(text, value.at, fault);
    }
    if (matched[position]) throw formulaError(text, value.at, `${node.name} is given ${parameters[position]} twice.`);
    matched[position] = value;
  }
  const [first, ...others] = matched;
  if (!first) throw formulaError(text, node.at, `${node.name} needs its first argument, ${parameters[0]}.`);
  return [first, ...others];
}
