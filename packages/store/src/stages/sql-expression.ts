// A formula's expressions as SQL text, with the local meaning: NaN is missing, as null is.
import { javaDouble } from "@tildeml/core";
import { type Call, type Expr, type Field, isNumeric } from "@tildeml/frame";

/** To Spark's stages a dot means a field of a struct. SparkR renames such columns in just this way. */
export const sparkName = (name: string): string => name.replace(/[.`]/g, "_");

/** Whether a name stays as it is between backticks. Spark replaces these words even there. */
export const isSafeInSql = (name: string): boolean => !/`|\$\{|__THIS__/.test(name);

/** Spark's parser and analyser recurse, so there must be a limit. The live tests run one this deep. */
export const MAX_SQL_DEPTH = 100;

export function depthOf(expr: Expr): number {
  return expr.kind === "call" ? 1 + expr.args.reduce((deepest, arg) => Math.max(deepest, depthOf(arg)), 0) : 0;
}

export function doubleSql(value: number): string {
  return Number.isFinite(value) ? `${javaDouble(value)}D` : `double('${value}')`;
}

/** Anything but plain characters goes as bytes, which no setting of Spark's can read as quotes or variables. */
export function textSql(text: string): string {
  return /^[a-z\d ()[\],.+-]*$/i.test(text) ? `'${text}'` : `string(X'${Buffer.from(text).toString("hex")}')`;
}

interface Fragment {
  readonly sql: string;
  readonly mayBeNaN: boolean;
}

const INFIX = new Set(["+", "-", "*", "==", "!=", "<", "<=", ">", ">=", "and", "or"]);
/** These give NaN for NaN, so in a chain of them it becomes null only once. Spark is slow to compile nested `nanvl`s. */
const PASS_NAN_ON = new Set("+ - * try_divide negative abs sqrt exp ln log2 log10 log1p double".split(" "));

const withoutNaN = ({ sql, mayBeNaN }: Fragment): string => (mayBeNaN ? `nanvl(${sql}, NULL)` : sql);

function callSql(name: string, operands: readonly string[]): string {
  if (INFIX.has(name)) return `(${operands.join(` ${name} `)})`;
  if (name === "in") return `(${operands[0]} IN (${operands.slice(1).join(", ")}))`;
  if (name !== "when") return `${name}(${operands.join(", ")})`;
  return `CASE ${operands.map((operand, i) => `${i % 2 === 0 ? "WHEN" : "THEN"} ${operand}`).join(" ")} END`;
}

function callFragment({ name, args }: Call, inputs: readonly Field[]): Fragment {
  const passesNaN = PASS_NAN_ON.has(name);
  const operands = args.map((arg) => fragmentOf(arg, inputs)).map((one) => (passesNaN ? one.sql : withoutNaN(one)));
  return { sql: callSql(name, operands), mayBeNaN: passesNaN || name === "power" };
}

function fragmentOf(expr: Expr, inputs: readonly Field[]): Fragment {
  if (expr.kind === "call") return callFragment(expr, inputs);
  if (expr.kind === "column") {
    const column = `\`${sparkName(expr.name)}\``;
    const isNumber = inputs.some(({ name, type }) => name === expr.name && isNumeric(type));
    return { sql: column, mayBeNaN: isNumber };
  }
  const value = expr.kind === "literal" ? expr.value : null;
  if (value === null || Number.isNaN(value)) return { sql: "NULL", mayBeNaN: false };
  if (typeof value === "boolean") return { sql: String(value), mayBeNaN: false };
  return { sql: typeof value === "string" ? textSql(value) : doubleSql(value), mayBeNaN: false };
}

/** `inputs` give the types of the columns that it reads. */
export const expressionSql = (expr: Expr, inputs: readonly Field[]): string => withoutNaN(fragmentOf(expr, inputs));
