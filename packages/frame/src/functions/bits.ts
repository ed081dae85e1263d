// Whole numbers have no width here, so those that would be INT in Spark get 32 bits, and the others 64.
import type { Column, NumberColumn } from "../column";
import { wholeColumn } from "../expression/cast";
import { asParameter } from "../expression/coerce";
import { mapRows } from "../expression/map-rows";
import { type Arg, RowError, type Scope, typeError } from "../expression/scope";
import { sparkType, WHOLE_BITS } from "../expression/spark-type";
import type { Call } from "../expression/tree";
import type { FunctionTable, SqlFunction } from "./define";

const widthOf = (scope: Scope, arg: Arg): number => WHOLE_BITS.get(sparkType(scope, arg)) ?? 32;

/** Whole numbers in a JS array make a double column, so such a column counts as whole too. */
function wholeArg(scope: Scope, node: Call, arg: Arg): Arg {
  const { column } = arg;
  if (column.type === "integer" || column.type === "long") return arg;
  if (column.type === "string") return { ...arg, column: asParameter(scope, node, arg, "integer") };
  const isWhole = (value: number): boolean => Number.isSafeInteger(value) || Number.isNaN(value);
  const { values } = asParameter(scope, node, arg, "double") as NumberColumn;
  if (!values.every(isWhole)) throw typeError(node, "whole numbers", arg);
  return { ...arg, column: { type: "integer", values } };
}

/** In R, `&` and `|` join conditions, and `^` is a power. Spark refuses these types too. */
function checkNotFromR(node: Call, arg: Arg): void {
  const { type } = arg.column;
  if (node.name === "^" && type === "double" && !arg.untypedNull) {
    throw typeError(node, "integers", arg, "For a power, write pow(x, y). For bits, cast it first.");
  }
  if ((node.name === "&" || node.name === "|") && type === "boolean") {
    throw typeError(node, "whole numbers", arg, `Write ${node.name === "&" ? "AND" : "OR"}.`);
  }
}

/** A function with a form for each width. Of a shift, only the first operand's width counts. */
function bitwise(
  count: number,
  int: (a: number, b: number) => number,
  bigint: (a: bigint, b: bigint) => bigint,
  isShift = false,
): SqlFunction {
  return {
    minArgs: count,
    maxArgs: count,
    run(scope, node, given) {
      for (const arg of given) checkNotFromR(node, arg);
      const args = given.map((arg) => wholeArg(scope, node, arg));
      const columns = args.map(({ column }) => column);
      const deciding = isShift ? args.slice(0, 1) : args;
      if (deciding.every((arg) => widthOf(scope, arg) <= 32)) {
        const row = (a: number, b: number | bigint) => int(a, Number(b));
        return mapRows(scope, node, columns, { type: "integer", row });
      }
      const row = (a: number | bigint, b: number | bigint = 0) => BigInt.asIntN(64, bigint(BigInt(a), BigInt(b)));
      const map = (type: "integer" | "long"): Column => mapRows(scope, node, columns, { type, row });
      return deciding.some(({ column }) => column.type === "long") ? map("long") : wholeColumn(map);
    },
  };
}

const shift = (int: (a: number, by: number) => number, bigint: (a: bigint, by: bigint) => bigint): SqlFunction =>
  bitwise(2, int, (a, by) => bigint(a, by & 63n), true);

function onesIn(word: number): number {
  let count = 0;
  for (let rest = word | 0; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function countOnes(value: number | bigint): number {
  if (typeof value === "number") return onesIn(value) + onesIn(Math.floor(value / 2 ** 32));
  return onesIn(Number(BigInt.asIntN(32, value))) + onesIn(Number(value >> 32n));
}

/** Spark counts the bits of every type as 64, so -1 has 64. */
const bitCount: SqlFunction = {
  minArgs: 1,
  maxArgs: 1,
  run(scope, node, [arg]) {
    const { column } = arg.column.type === "boolean" ? arg : wholeArg(scope, node, arg);
    return mapRows(scope, node, [column], { type: "integer", row: countOnes });
  },
};

const bitGet: SqlFunction = {
  minArgs: 2,
  maxArgs: 2,
  run(scope, node, [given, position]) {
    const arg = wholeArg(scope, node, given);
    const width = widthOf(scope, arg);
    const outside = new RowError(`the position must be from 0 to ${width - 1}.`);
    const row = (value: number | bigint, at: number) =>
      at < 0 || at >= width ? outside : Number((BigInt(value) >> BigInt(at)) & 1n);
    return mapRows(scope, node, [arg.column, asParameter(scope, node, position, "integer")], { type: "integer", row });
  },
};

export const BITS: FunctionTable = {
  "&": bitwise(
    2,
    (a, b) => a & b,
    (a, b) => a & b,
  ),
  "|": bitwise(
    2,
    (a, b) => a | b,
    (a, b) => a | b,
  ),
  "^": bitwise(
    2,
    (a, b) => a ^ b,
    (a, b) => a ^ b,
  ),
  "~": bitwise(
    1,
    (a) => ~a,
    (a) => ~a,
  ),
  "<< shiftleft": shift(
    (a, by) => a << by,
    (a, by) => a << by,
  ),
  ">> shiftright": shift(
    (a, by) => a >> by,
    (a, by) => a >> by,
  ),
  ">>> shiftrightunsigned": shift(
    (a, by) => (a >>> by) | 0,
    (a, by) => BigInt.asUintN(64, a) >> by,
  ),
  bit_count: bitCount,
  "bit_get getbit": bitGet,
};
