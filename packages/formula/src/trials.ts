// `cbind(successes, failures) ~` makes the response the share of successes, and keeps their sum as the trials.
import { quote, TildemlError } from "@tildeml/core";
import {
  type Call,
  call,
  doubleLiteral,
  type Expr,
  evaluate,
  type NumberColumn,
  type Table,
  takeRows,
  toDoubles,
} from "@tildeml/frame";
import type { Encoder, NumberVariable } from "./encoder";
import { alignInputs } from "./inputs";

/** The response and the trials, from two expressions of doubles. As in R, a row without trials has the share 0. */
export function shareAndTrials(name: string, successes: Expr, failures: Expr): [NumberVariable, NumberVariable] {
  const zero = doubleLiteral(0);
  const sum = call("+", successes, failures);
  const share = call("if", call("==", sum, zero), zero, call("try_divide", successes, sum));
  return [
    { kind: "number", name, expr: share },
    { kind: "number", name, expr: sum },
  ];
}

/** The successes and the failures that the trials add up. */
export function countsOf(trials: NumberVariable): readonly Expr[] {
  return (trials.expr as Call).args;
}

/** The trials of the `kept` rows, if the encoder has any. A missing count gives NaN, and a negative one is refused. */
export function readTrials(encoder: Encoder, data: Table, kept: Int32Array | null): Float64Array | undefined {
  const { trials } = encoder;
  if (!trials) return undefined;
  const table = alignInputs(encoder, [trials], data);
  const [successes, failures] = countsOf(trials).map((expr) => {
    const column = evaluate(expr, table);
    return toDoubles((kept ? takeRows(column, kept) : column) as NumberColumn);
  });
  const sums = new Float64Array(successes.length);
  for (let row = 0; row < sums.length; row++) {
    sums[row] = successes[row] + failures[row];
    if (!(successes[row] < 0 || failures[row] < 0 || sums[row] === Infinity)) continue;
    const counts = `${quote(successes[row])} successes and ${quote(failures[row])} failures`;
    const fault = `${trials.name} has ${counts} in row ${(kept?.[row] ?? row) + 1}.`;
    throw new TildemlError("INVALID_DATA", `${fault} A count must be a finite number of at least 0.`);
  }
  return sums;
}
