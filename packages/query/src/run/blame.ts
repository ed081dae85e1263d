// The engine's errors spell out the expression at fault, but know nothing of the text. This finds the place again.
import type { TildemlError } from "@tildeml/core";
import { type Expr, toSql } from "@tildeml/frame";
import { nodesIn } from "../expressions";
import type { Fault } from "../fault";
import type { Plan } from "../plan/plan";

/** Messages cut an expression short after about this many characters. */
const MATCHED_LENGTH = 90;

/** The largest of the expressions that the message mentions first. */
function culprit(message: string, exprs: readonly Expr[]): Expr | undefined {
  const placed = exprs.flatMap((expr) => nodesIn(expr)).filter(({ at }) => at !== undefined);
  let best: { expr: Expr; position: number } | undefined;
  for (const expr of placed) {
    if (expr.kind === "literal" || expr.kind === "star") continue;
    const position = message.indexOf(toSql(expr).slice(0, MATCHED_LENGTH));
    if (position >= 0 && (!best || position < best.position)) best = { expr, position };
  }
  const words = new Set(message.toLowerCase().split(/\W+/));
  const named = (): Expr | undefined =>
    placed.find((expr) => expr.kind === "call" && message.startsWith(`${expr.name} `));
  const mentioned = (): Expr | undefined =>
    placed.find((expr) => expr.kind === "call" && expr.name.length > 3 && words.has(expr.name));
  const literal = (): Expr | undefined =>
    placed.find((expr) => expr.kind === "literal" && message.includes(`, ${toSql(expr)} is `));
  return best?.expr ?? literal() ?? named() ?? mentioned() ?? placed.find(({ kind }) => kind !== "column");
}

export function blame(error: TildemlError, node: Plan, fault: Fault): TildemlError {
  // Only in a table that the user gave does a row's number say anything.
  const readsTable = node.inputs.length === 1 && node.inputs[0].kind === "scan";
  const rowNumbers = / in (?:row|rows|group) \d+(?: and \d+)?(?: of the (?:second frame|two frames))?, where /;
  const message = readsTable ? error.message : error.message.replace(rowNumbers, " where ");
  const exprs = node.kind === "values" ? node.rows.flat() : node.exprs;
  return fault(
    culprit(error.message, exprs)?.at ?? node.at ?? exprs.find(({ at }) => at !== undefined)?.at,
    message,
    error.code,
  );
}
