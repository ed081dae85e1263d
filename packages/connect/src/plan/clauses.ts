// Spark Connect has no message for a call's FILTER, IGNORE NULLS or WITHIN GROUP, so they become arguments.
import { type Call, call, columnsRead, type Expr, integerLiteral, isAggregateCall, literalOf } from "@tildeml/frame";
import { onlyLocal } from "./only-local";

const TRUE = literalOf(true);
const NULL = literalOf(null);

/** These may give the missing value of a row, unless they are told to skip it. */
const PICKS_A_ROW = /^(first|last)(_value)?$|^any_value$/;

function withoutIgnoreNulls(node: Call): Call {
  const { name, args } = node;
  const [value, distance = integerLiteral(1), otherwise = NULL] = args;
  const withArgs = (...all: Expr[]): Call => ({ ...node, args: all, ignoreNulls: undefined });
  if (PICKS_A_ROW.test(name) && args.length === 1) return withArgs(value, TRUE);
  if (name === "nth_value" && args.length === 2) return withArgs(...args, TRUE);
  if (/^(lag|lead)$/.test(name) && value && args.length <= 3) return withArgs(value, distance, otherwise, TRUE);
  throw onlyLocal(`IGNORE NULLS after this call of ${name}`);
}

function withoutWithinGroup(node: Call): Call {
  const [key, ...more] = node.withinGroup ?? [];
  if (node.name !== "percentile_cont" || node.args.length !== 1 || key.descending || more.length > 0) {
    throw onlyLocal(`WITHIN GROUP after ${node.name}${key.descending ? ", in falling order," : ""}`);
  }
  return { ...node, name: "percentile", args: [key.child, ...node.args], withinGroup: undefined };
}

/** Aggregates skip missing values, so the rows that fail the condition are made missing. */
function withoutFilter(node: Call, condition: Expr): Call {
  const { name, args } = node;
  const skipsMissing = !PICKS_A_ROW.test(name) || (args[1]?.kind === "literal" && args[1].value === true);
  if (!isAggregateCall(node) || !skipsMissing) throw onlyLocal(`FILTER after ${name}`);
  // A constant after the first argument is a setting, such as a percentile's probability.
  const isData = (arg: Expr, i: number): boolean => i === 0 || name.endsWith("_by") || columnsRead(arg).length > 0;
  const masked = args.map((arg, i) => (isData(arg, i) ? call("when", condition, arg) : arg));
  return { ...node, args: masked, filter: undefined };
}

/** A call with the same answer and none of these clauses. One that has no such call is refused. */
export function withoutClauses(given: Call): Call {
  let node = given;
  if (node.ignoreNulls) node = withoutIgnoreNulls(node);
  if (node.withinGroup) node = withoutWithinGroup(node);
  return node.filter ? withoutFilter(node, node.filter) : node;
}
