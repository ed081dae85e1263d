// SQL's `0.1` is an exact decimal in Spark. Our columns hold doubles, but among literals we compute as Spark does.
import { roundWhole } from "./rounding";
import type { Call, Expr, Literal } from "./tree";

/** `units` × 10^-`scale`, of Spark's type `decimal(precision, scale)`. */
export interface Decimal {
  readonly units: bigint;
  readonly precision: number;
  readonly scale: number;
  /** Set on a whole number, which is a decimal only beside one: how many digits its type holds. */
  readonly wholeDigits?: number;
}

const MAX_PRECISION = 38;
const MIN_SCALE = 6;
const INT_DIGITS = 10;
const BIGINT_DIGITS = 20;

const tenTo = (power: number): bigint => 10n ** BigInt(power);
const digitsOf = (units: bigint): number => String(units < 0n ? -units : units).length;

/** The same number with another count of decimals. A half goes away from zero. */
function rescaled(units: bigint, from: number, to: number): bigint {
  return to >= from ? units * tenTo(to - from) : roundWhole(units, from - to) / tenTo(from - to);
}

function ofLiteral({ type, value, written }: Literal): Decimal | undefined {
  if (value === null) return undefined;
  if (type === "integer" || type === "long") {
    const units = BigInt(value);
    const wholeDigits =
      type === "integer" && !written && units === BigInt.asIntN(32, units) ? INT_DIGITS : BIGINT_DIGITS;
    return { units, precision: digitsOf(units), scale: 0, wholeDigits };
  }
  const [, whole, fraction = ""] = /^(-?\d{1,40})(?:\.(\d{0,40}))?$/.exec(written ?? "") ?? [];
  if (whole === undefined) return undefined;
  const units = BigInt(whole + fraction);
  return { units, precision: Math.max(digitsOf(units), fraction.length), scale: fraction.length };
}

/** Fits a result to Spark's 38 digits, by dropping decimals down to six. `undefined` if it is too large even so. */
function fitted(units: bigint, unitScale: number, integerDigits: number, wanted: number): Decimal | undefined {
  const scale = Math.min(wanted, Math.max(MAX_PRECISION - integerDigits, MIN_SCALE));
  const precision = Math.min(integerDigits + scale, MAX_PRECISION);
  const rounded = rescaled(units, unitScale, scale);
  return digitsOf(rounded) > precision ? undefined : { units: rounded, precision, scale };
}

function operate(name: string, a: Decimal, b: Decimal): Decimal | undefined {
  const scale = Math.max(a.scale, b.scale);
  const x = rescaled(a.units, a.scale, scale);
  const y = rescaled(b.units, b.scale, scale);
  const digitsA = a.precision - a.scale;
  const digitsB = b.precision - b.scale;
  if (name === "+" || name === "-") {
    return fitted(name === "+" ? x + y : x - y, scale, Math.max(digitsA, digitsB) + 1, scale);
  }
  if (name === "*") return fitted(a.units * b.units, a.scale + b.scale, digitsA + digitsB + 1, a.scale + b.scale);
  if (y === 0n) return undefined;
  if (name === "/") {
    const wanted = Math.max(MIN_SCALE, a.scale + b.precision + 1);
    return fitted((x * tenTo(wanted + 1)) / y, wanted + 1, digitsA + b.scale, wanted);
  }
  if (name === "div") return { units: x / y, precision: BIGINT_DIGITS, scale: 0, wholeDigits: BIGINT_DIGITS };
  const rest = name === "pmod" && x % y < 0n ? ((x % y) + y) % y : x % y;
  return fitted(rest, scale, Math.min(digitsA, digitsB), scale);
}

const SYMBOLS = new Map([
  ...["+", "-", "*", "/", "%", "pmod", "div"].map((name): [string, string] => [name, name]),
  ...Object.entries({ try_add: "+", try_subtract: "-", try_multiply: "*", try_divide: "/", try_mod: "%", mod: "%" }),
]);

function ofCall({ name, args }: Call): Decimal | undefined {
  const symbol = args.length === 2 ? SYMBOLS.get(name) : undefined;
  const isUnary = args.length === 1 && (name === "negative" || name === "positive" || name === "abs");
  const a = symbol || isUnary ? exactNumber(args[0]) : undefined;
  if (!a) return undefined;
  if (!symbol) {
    const flips = name === "negative" || (name === "abs" && a.units < 0n);
    return { ...a, units: flips ? -a.units : a.units, precision: a.wholeDigits ?? a.precision };
  }
  const b = exactNumber(args[1]);
  if (!b) return undefined;
  if (!a.wholeDigits || !b.wholeDigits) return operate(symbol, a, b);
  const result = symbol === "/" ? undefined : operate(symbol, a, b);
  const wholeDigits = result?.wholeDigits ?? Math.max(a.wholeDigits, b.wholeDigits);
  return result && { ...result, precision: wholeDigits, wholeDigits };
}

function ofCast(child: Expr, to: string): Decimal | undefined {
  const from = to.startsWith("decimal") ? exactNumber(child) : undefined;
  if (!from) return undefined;
  const [precision, scale] = to.slice("decimal(".length, -1).split(",").map(Number);
  return fitted(from.units, from.scale, precision - scale, scale);
}

/** Each node is asked in turn as a tree is computed, so without this a long sum would take quadratic time. */
const known = new WeakMap<Expr, Decimal | undefined>();

function exactNumber(expr: Expr): Decimal | undefined {
  if (expr.kind === "literal") return ofLiteral(expr);
  if (expr.kind === "cast") return ofCast(expr.child, expr.to);
  if (expr.kind !== "call") return undefined;
  if (!known.has(expr)) known.set(expr, ofCall(expr));
  return known.get(expr);
}

/** The value of arithmetic among literals, if Spark's result is a decimal. */
export function exactDecimal(expr: Expr): Decimal | undefined {
  const exact = exactNumber(expr);
  return exact?.wholeDigits ? undefined : exact;
}

/** `-0.050` for -50 units at scale 3. */
export function decimalText(units: bigint, scale: number): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${units < 0n ? "-" : ""}${digits.slice(0, point)}${scale > 0 ? "." : ""}${digits.slice(point)}`;
}

/** Arithmetic among literals as the one number that it comes to, if doubles might give another. */
export function foldedDecimal(expr: Call): Literal | undefined {
  const exact = exactNumber(expr);
  if (!exact) return undefined;
  const value = Number(decimalText(exact.units, exact.scale));
  if (!exact.wholeDigits) return { kind: "literal", type: "double", value };
  return expr.name === "div" && Number.isSafeInteger(value) && expr.args.some(exactDecimal)
    ? { kind: "literal", type: "integer", value }
    : undefined;
}
