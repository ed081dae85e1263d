// SQL's `1.10` is an exact decimal in Spark. Here it is the nearest double, in a column that notes the decimal's type.
import type { Column, NumberColumn } from "../column";

/** Spark's `decimal(precision, scale)`: so many digits, of which `scale` follow the point. */
export interface DecimalType {
  readonly precision: number;
  readonly scale: number;
}

export const MAX_PRECISION = 38;
/** A result that has too many digits loses decimals, but keeps this many. */
const MIN_SCALE = 6;

const WHOLE_DIGITS = new Map(Object.entries({ tinyint: 3, smallint: 5, int: 10, bigint: 20 }));

/** The decimal type that holds every whole number of a type such as `int`. */
export const wholeAsDecimal = (type: string): DecimalType => ({ precision: WHOLE_DIGITS.get(type) ?? 20, scale: 0 });

export const decimalName = ({ precision, scale }: DecimalType): `decimal(${number},${number})` =>
  `decimal(${precision},${scale})`;

/** The two numbers of a type such as `decimal(10,2)`. */
export function decimalDigits(type: string): DecimalType | undefined {
  const match = /^decimal\((\d+),(\d+)\)$/.exec(type);
  return match ? { precision: Number(match[1]), scale: Number(match[2]) } : undefined;
}

export const decimalOf = (column: Column): DecimalType | undefined => (column as NumberColumn).decimal;

/** The same numbers, or arrays of numbers, as decimals of this type. Without a type they are plain numbers. */
export function withDecimal(column: Column, decimal: DecimalType | undefined): Column {
  if (column.type === "array") {
    const items = withDecimal(column.items, decimal);
    return items === column.items ? column : { ...column, items };
  }
  if (column.type !== "double" && column.type !== "integer") return column;
  if (column.decimal === decimal) return column;
  const { decimal: _, ...plain } = column;
  return decimal ? { ...plain, decimal } : plain;
}

export const wholeDigits = ({ precision, scale }: DecimalType): number => precision - scale;

function bounded(whole: number, scale: number): DecimalType {
  return { precision: Math.min(whole + scale, MAX_PRECISION), scale: Math.min(scale, MAX_PRECISION) };
}

const adjusted = (whole: number, scale: number): DecimalType =>
  bounded(whole, Math.min(scale, Math.max(MAX_PRECISION - whole, MIN_SCALE)));

export type Operation = "+" | "-" | "*" | "/" | "%" | "pmod" | "div";

const OPERATIONS = new Map<string, Operation>([
  ...(["+", "-", "*", "/", "%", "pmod", "div"] as const).map((name): [string, Operation] => [name, name]),
  ...Object.entries({ try_add: "+", try_subtract: "-", try_multiply: "*", try_divide: "/" } as const),
  ["try_mod", "%"],
  ["mod", "%"],
]);

/** The arithmetic that a function of this name does, if any. */
export const operationOf = (name: string): Operation | undefined => OPERATIONS.get(name);

export function resultType(operation: Operation, a: DecimalType, b: DecimalType): DecimalType {
  const scale = Math.max(a.scale, b.scale);
  switch (operation) {
    case "+":
    case "-":
      return adjusted(Math.max(wholeDigits(a), wholeDigits(b)) + 1, scale);
    case "*":
      return adjusted(wholeDigits(a) + wholeDigits(b) + 1, a.scale + b.scale);
    case "/":
      return adjusted(wholeDigits(a) + b.scale, Math.max(MIN_SCALE, a.scale + b.precision + 1));
    case "div":
      return wholeAsDecimal("bigint");
    default:
      return adjusted(Math.min(wholeDigits(a), wholeDigits(b)), scale);
  }
}

/** The type that holds all of these. If it would have too many digits, it loses decimals. */
export function widestDecimal(types: readonly DecimalType[]): DecimalType {
  return types.reduce((a, b) => {
    const whole = Math.max(wholeDigits(a), wholeDigits(b));
    return bounded(whole, Math.min(Math.max(a.scale, b.scale), MAX_PRECISION - whole));
  });
}

/** The type after rounding to `places`, which may carry into one more digit. */
export function roundedType(type: DecimalType, places: number): DecimalType {
  return bounded(Math.max(wholeDigits(type), -places) + 1, Math.max(0, Math.min(type.scale, places)));
}

export const sumType = (type: DecimalType): DecimalType => bounded(wholeDigits(type) + 10, type.scale);
export const meanType = (type: DecimalType): DecimalType => bounded(wholeDigits(type), type.scale + 4);
