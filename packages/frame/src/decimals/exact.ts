// Decimals with all their digits. They serve constants, and the rare rows that doubles cannot settle.
import { roundWhole, scaledDecimal } from "../expression/rounding";
import type { Call, Expr, Literal } from "../expression/tree";
import {
  type DecimalType,
  decimalDigits,
  MAX_PRECISION,
  type Operation,
  operationOf,
  resultType,
  wholeAsDecimal,
} from "./types";

/** `units` × 10^-`scale`. */
export interface Scaled {
  readonly units: bigint;
  readonly scale: number;
}

interface Constant extends Scaled, DecimalType {
  /** Set on a whole number, which is a decimal only beside one: how many digits its type holds. */
  readonly typeDigits?: number;
}

const tenTo = (power: number): bigint => 10n ** BigInt(power);
const digitsOf = (units: bigint): number => String(units < 0n ? -units : units).length;

/** The units at another scale. A half goes away from zero. */
function rescaled({ units, scale }: Scaled, to: number): bigint {
  return to >= scale ? units * tenTo(to - scale) : roundWhole(units, scale - to) / tenTo(scale - to);
}

/** The result's units at `scale`. A divisor must not be zero. */
export function exactResult(operation: Operation, a: Scaled, b: Scaled, scale: number): bigint {
  if (operation === "*") return rescaled({ units: a.units * b.units, scale: a.scale + b.scale }, scale);
  const common = Math.max(a.scale, b.scale);
  const x = rescaled(a, common);
  const y = rescaled(b, common);
  if (operation === "div") return x / y;
  if (operation === "/") return rescaled({ units: (x * tenTo(scale + 1)) / y, scale: scale + 1 }, scale);
  if (operation === "+" || operation === "-") {
    return rescaled({ units: operation === "+" ? x + y : x - y, scale: common }, scale);
  }
  return rescaled({ units: operation === "pmod" && x % y < 0n ? ((x % y) + y) % y : x % y, scale: common }, scale);
}

export const nearestDouble = ({ units, scale }: Scaled): number => Number(`${units}e-${scale}`);

/** `-0.050` for -50 units at scale 3. */
export function scaledText({ units, scale }: Scaled): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${units < 0n ? "-" : ""}${digits.slice(0, point)}${scale > 0 ? "." : ""}${digits.slice(point)}`;
}

/** A double as a decimal of so many places, such as `1.50`. */
export const fixedText = (value: number, scale: number): string =>
  scaledText({ units: scaledDecimal(value, scale), scale });

function ofLiteral({ type, value, written, suffixType }: Literal): Constant | undefined {
  if (value === null) return undefined;
  if (type === "integer" || type === "long") {
    const units = BigInt(value);
    const isInt = type === "integer" && !written && units === BigInt.asIntN(32, units);
    const typeDigits = wholeAsDecimal(suffixType ?? (isInt ? "int" : "bigint")).precision;
    // In arithmetic, Spark gives a literal only the digits that it has, unless it is a TINYINT.
    return { units, precision: suffixType === "tinyint" ? typeDigits : digitsOf(units), scale: 0, typeDigits };
  }
  const [, whole, fraction = ""] = /^(-?\d{1,40})(?:\.(\d{0,40}))?$/.exec(written ?? "") ?? [];
  if (whole === undefined) return undefined;
  const units = BigInt(whole + fraction);
  const precision = Math.max(digitsOf(units), fraction.length);
  return precision > MAX_PRECISION ? undefined : { units, precision, scale: fraction.length };
}

const ifItFits = (units: bigint, type: DecimalType): Constant | undefined =>
  digitsOf(units) > type.precision ? undefined : { units, ...type };

function ofCall({ name, args }: Call): Constant | undefined {
  const operation = args.length === 2 ? operationOf(name) : undefined;
  const isUnary = args.length === 1 && (name === "negative" || name === "positive" || name === "abs");
  const a = operation || isUnary ? exactConstant(args[0]) : undefined;
  if (!a) return undefined;
  if (!operation) {
    const flips = name === "negative" || (name === "abs" && a.units < 0n);
    return { ...a, units: flips ? -a.units : a.units, precision: a.typeDigits ?? a.precision };
  }
  const b = exactConstant(args[1]);
  if (!b || (b.units === 0n && !"+-*".includes(operation))) return undefined;
  const type = resultType(operation, a, b);
  const units = exactResult(operation, a, b, type.scale);
  if (operation === "div") return ifItFits(units, type) && { units, ...type, typeDigits: type.precision };
  if (!a.typeDigits || !b.typeDigits) return ifItFits(units, type);
  const typeDigits = Math.max(a.typeDigits, b.typeDigits);
  return operation === "/" ? undefined : { units, precision: typeDigits, scale: 0, typeDigits };
}

function ofCast(child: Expr, to: string): Constant | undefined {
  const type = decimalDigits(to);
  const from = type && exactConstant(child);
  return from && ifItFits(rescaled(from, type.scale), type);
}

/** Each node is asked in turn as a tree is computed, so without this a long sum would take quadratic time. */
const known = new WeakMap<Expr, Constant | undefined>();

/** The value of arithmetic among literals that are decimals or whole numbers. */
export function exactConstant(expr: Expr): Constant | undefined {
  if (expr.kind === "literal") return ofLiteral(expr);
  if (expr.kind === "cast") return ofCast(expr.child, expr.to);
  if (expr.kind !== "call") return undefined;
  if (!known.has(expr)) known.set(expr, ofCall(expr));
  return known.get(expr);
}

/** The same, but only if Spark's result is a decimal. */
export function exactDecimal(expr: Expr): (Scaled & DecimalType) | undefined {
  const exact = exactConstant(expr);
  return exact?.typeDigits ? undefined : exact;
}

/** The type of a literal such as `1.50`. */
export function literalDecimal(literal: Literal): DecimalType | undefined {
  const exact = literal.type === "double" ? ofLiteral(literal) : undefined;
  return exact && { precision: exact.precision, scale: exact.scale };
}
