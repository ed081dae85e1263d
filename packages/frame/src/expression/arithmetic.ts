import { type Column, type NumberColumn, toDoubles } from "../column";
import { decimalOverflow, decimalResults, dropTooLarge } from "../decimals/arithmetic";
import { areDecimals, operandTypes } from "../decimals/operands";
import { MAX_PRECISION, type Operation, operationOf, resultType, withDecimal } from "../decimals/types";
import { involvesTime, timeArithmetic } from "../intervals/arithmetic";
import { isNull, wholeColumn, wholePart } from "./cast";
import { unifyValues } from "./coerce";
import { mapRows } from "./map-rows";
import { BY_ZERO } from "./row-errors";
import { type Arg, RowError, rowMask, type Scope, shortSql, typeError } from "./scope";
import type { Call } from "./tree";

type Kernel = (out: Float64Array, a: Float64Array, b: Float64Array, maskA: number, maskB: number) => void;

interface Operator {
  readonly symbol: string;
  /** Each operator has a loop of its own, since a shared one would make a call for every row. */
  readonly doubles: Kernel;
  readonly longs: (a: bigint, b: bigint) => bigint;
  readonly divides?: boolean;
}

const plus: Operator = {
  symbol: "+",
  doubles(out, a, b, i, j) {
    for (let row = 0; row < out.length; row++) out[row] = a[row & i] + b[row & j];
  },
  longs: (a, b) => a + b,
};
const minus: Operator = {
  symbol: "-",
  doubles(out, a, b, i, j) {
    for (let row = 0; row < out.length; row++) out[row] = a[row & i] - b[row & j];
  },
  longs: (a, b) => a - b,
};
const times: Operator = {
  symbol: "*",
  doubles(out, a, b, i, j) {
    for (let row = 0; row < out.length; row++) out[row] = a[row & i] * b[row & j];
  },
  longs: (a, b) => a * b,
};
const divide: Operator = {
  symbol: "/",
  doubles(out, a, b, i, j) {
    for (let row = 0; row < out.length; row++) {
      if (b[row & j] === 0) out[row] = NaN;
      else out[row] = a[row & i] / b[row & j];
    }
  },
  longs: (a, b) => a / b,
  divides: true,
};
const remainder: Operator = {
  symbol: "%",
  doubles(out, a, b, i, j) {
    for (let row = 0; row < out.length; row++) out[row] = a[row & i] % b[row & j];
  },
  longs: (a, b) => a % b,
  divides: true,
};
const positiveRemainder: Operator = {
  symbol: "%",
  doubles(out, a, b, i, j) {
    for (let row = 0; row < out.length; row++) {
      const rest = a[row & i] % b[row & j];
      out[row] = rest < 0 ? (rest + b[row & j]) % b[row & j] : rest;
    }
  },
  longs: (a, b) => (a % b < 0n ? ((a % b) + b) % b : a % b),
  divides: true,
};

/** By Spark's names. The `try_` ones give a missing value in place of an error. */
export const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  Object.entries({
    "+": plus,
    "-": minus,
    "*": times,
    "/": divide,
    "%": remainder,
    mod: remainder,
    pmod: positiveRemainder,
    try_add: plus,
    try_subtract: minus,
    try_multiply: times,
    try_divide: divide,
    try_mod: remainder,
    div: divide,
  }),
);

export const INTEGER_OVERFLOW = new RowError("the result is past 2^53. Cast to long or double first.");
const LONG_OVERFLOW = new RowError("the result overflows 64 bits. Cast to double first.");

export const checkedLong = (value: bigint): bigint | RowError =>
  value === BigInt.asIntN(64, value) ? value : LONG_OVERFLOW;

export function arithmetic(scope: Scope, node: Call, args: readonly Arg[]): Column {
  const operator = OPERATORS.get(node.name) as Operator;
  const lenient = node.name.startsWith("try_");
  if (args.some(involvesTime)) {
    return timeArithmetic({ scope, node, lenient, symbol: node.name === "div" ? "div" : operator.symbol }, args);
  }
  const wrongType = args.find(({ column }) => ["boolean", "vector", "array"].includes(column.type));
  if (wrongType) throw typeError(node, "numbers", wrongType);
  const [left, right] = unifyValues(
    () => shortSql(node),
    args,
    () => scope,
  );
  if (left.type === "string")
    throw typeError(node, "numbers", args[Number(isNull(args[0]))], "Cast it, or use concat.");
  const fractional = operator === divide && node.name !== "div";
  const types = areDecimals(args) ? operandTypes(scope, args) : undefined;
  const operation = operationOf(node.name) as Operation;
  const decimal = types && operation !== "div" ? resultType(operation, types[0], types[1]) : undefined;
  if (left.type === "long" && !fractional) {
    const row = (a: bigint, b: bigint) => (operator.divides && b === 0n ? BY_ZERO : checkedLong(operator.longs(a, b)));
    return mapRows(scope, node, [left, right], { type: "long", row, lenient });
  }
  const a = toDoubles(left as NumberColumn);
  const b = toDoubles(right as NumberColumn);
  const values = new Float64Array(scope.lengthFor([left, right]));
  if (operator.divides && !lenient && b.includes(0)) {
    const row = values.findIndex((_, i) => b[i & rowMask(b)] === 0 && !Number.isNaN(a[i & rowMask(a)]));
    if (row >= 0) throw scope.error(node, row, BY_ZERO);
  }
  if (types) {
    const [first, second] = args.map(({ column }, i) => ({ column: column as NumberColumn, scale: types[i].scale }));
    decimalResults(values, decimal?.scale ?? 0, operation, first, second);
  } else operator.doubles(values, a, b, rowMask(a), rowMask(b));
  if (node.name === "div") {
    return wholeColumn((type) => mapRows(scope, node, [{ type: "double", values }], { type, row: wholePart }));
  }
  if (decimal?.precision === MAX_PRECISION) {
    const tooLarge = dropTooLarge(values, decimal);
    if (tooLarge >= 0 && !lenient) throw scope.error(node, tooLarge, decimalOverflow(decimal));
  }
  if (fractional || left.type === "double") return withDecimal({ type: "double", values }, decimal);
  for (let row = 0; row < values.length; row++) {
    const overflows = Math.abs(values[row]) > Number.MAX_SAFE_INTEGER;
    if (!overflows) values[row] += 0;
    else if (lenient) values[row] = NaN;
    else throw scope.error(node, row, INTEGER_OVERFLOW);
  }
  return withDecimal({ type: "integer", values }, decimal);
}
