import { randomUUID } from "node:crypto";
import { TildemlError, XorShift } from "@tildeml/core";
import { type Column, isNumeric, type NumberColumn, rowRange, toDoubles } from "../column";
import { decimalDigits } from "../decimals/types";
import { castColumn } from "../expression/cast";
import { asParameter } from "../expression/coerce";
import { draws } from "../expression/draws";
import { buildColumn, mapRows, rawReader } from "../expression/map-rows";
import { roundDecimal } from "../expression/rounding";
import { type Arg, RowError, type Scope, shortSql } from "../expression/scope";
import { sparkType } from "../expression/spark-type";
import { type Call, childrenOf, type Expr } from "../expression/tree";
import { isInterval } from "../intervals/fields";
import { seedOrRandom } from "../seed";
import { type FunctionTable, perRow, type SqlFunction } from "./define";
import { withinLimit } from "./strings";

/** Whether the value may differ from row to row, or from item to item inside a lambda. */
const varies = (expr: Expr): boolean =>
  expr.kind === "column" || expr.kind === "variable" || draws(expr) || childrenOf(expr).some(varies);

/** Each call has a stream of its own, which moves on only at the rows that reach the call, as in Spark. */
function stream({ name }: Call, seed: Arg | undefined): XorShift {
  if (!seed) return new XorShift(seedOrRandom(name, undefined));
  const { expr, column } = seed;
  if (expr.kind === "literal") return new XorShift(seedOrRandom(name, expr.value ?? 0));
  if (varies(expr)) return new XorShift(seedOrRandom(name, shortSql(expr)));
  return new XorShift(seedOrRandom(name, rawReader(column)(0) ?? 0));
}

function drawing(fill: (values: Float64Array, random: XorShift) => void): SqlFunction {
  return {
    minArgs: 0,
    maxArgs: 1,
    run(scope, node, [seed]) {
      const values = new Float64Array(scope.rows);
      fill(values, stream(node, seed));
      return { type: "double", values };
    },
  };
}

function fillUniform(values: Float64Array, random: XorShift): void {
  for (let row = 0; row < values.length; row++) values[row] = random.nextDouble();
}

/** Marsaglia's polar method, which makes two normal draws of each point that falls in the unit circle. */
function fillNormal(values: Float64Array, random: XorShift): void {
  for (let row = 0; row < values.length; ) {
    const x = 2 * random.nextDouble() - 1;
    const y = 2 * random.nextDouble() - 1;
    const square = x * x + y * y;
    if (square >= 1 || square === 0) continue;
    const stretch = Math.sqrt((-2 * Math.log(square)) / square);
    values[row++] = x * stretch;
    if (row < values.length) values[row++] = y * stretch;
  }
}

/** The result has the type of its bounds: whole numbers are cut off, and decimals are rounded to their places. */
function uniform(scope: Scope, node: Call, [first, second, seed]: readonly Arg[]): Column {
  const bounds = [first, second];
  const [low, high] = bounds.map(({ expr, column }) => {
    if (isNumeric(column.type) && !isInterval(column) && !varies(expr)) return toDoubles(column as NumberColumn)[0];
    throw new TildemlError("INVALID_EXPRESSION", `The bounds of ${shortSql(node)} must be constant numbers.`);
  });
  const random = stream(node, seed);
  const values = new Float64Array(scope.rows).map(() => low + (high - low) * random.nextDouble());
  const column: Column = { type: "double", values };
  const fractional = bounds.filter((bound) => bound.column.type === "double");
  if (fractional.length === 0) return castColumn(scope, { expr: node, column }, "bigint");
  const types = fractional.map((bound) => sparkType(scope, bound));
  if (types.includes("float") && !types.includes("double")) return castColumn(scope, { expr: node, column }, "float");
  const places = Math.max(...types.map((type) => decimalDigits(type)?.scale ?? Infinity));
  return places === Infinity ? column : { type: "double", values: values.map((value) => roundDecimal(value, places)) };
}

const LETTERS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

function randomTexts(scope: Scope, node: Call, [count, seed]: readonly Arg[]): Column {
  const random = stream(node, seed);
  const letter = (): string => LETTERS[Math.abs(random.nextInt() % LETTERS.length)];
  const row = (length: number): string | RowError => {
    if (length < 0) return new RowError("the length cannot be negative.");
    return withinLimit(length, () => Array.from({ length }, letter).join(""));
  };
  return mapRows(scope, node, [scope.broadcast(asParameter(scope, node, count, "integer"))], { type: "string", row });
}

export const RANDOM: FunctionTable = {
  "rand random": drawing(fillUniform),
  randn: drawing(fillNormal),
  uniform: { minArgs: 2, maxArgs: 3, run: uniform },
  randstr: { minArgs: 1, maxArgs: 2, run: randomTexts },
  uuid: { minArgs: 0, maxArgs: 0, run: (scope) => buildColumn("string", scope.rows, () => randomUUID()) },
  monotonically_increasing_id: {
    minArgs: 0,
    maxArgs: 0,
    run: (scope) => ({ type: "integer", values: new Float64Array(rowRange(0, scope.rows)) }),
  },
  spark_partition_id: perRow("", "integer", () => 0),
};
