// The decimal types that operands have, alone and together.
import { type Column, columnLength, type NumberColumn } from "../column";
import { roundDecimal } from "../expression/rounding";
import type { Arg, Scope } from "../expression/scope";
import { sparkType } from "../expression/spark-type";
import { columnsRead, isUntyped } from "../expression/tree";
import { exactConstant } from "./exact";
import {
  type DecimalType,
  decimalOf,
  MAX_PRECISION,
  roundedType,
  wholeAsDecimal,
  widestDecimal,
  withDecimal,
} from "./types";

const isWhole = ({ type }: Column): boolean => type === "integer" || type === "long";

/** Whether Spark takes all of these as decimals: one is, and the others are too, or are whole numbers or NULL. */
export function areDecimals(args: readonly Arg[]): boolean {
  return (
    args.some(({ column }) => decimalOf(column)) &&
    args.every(({ expr, column }) => decimalOf(column) || isWhole(column) || isUntyped(expr))
  );
}

/** The type of a decimal or a whole number. */
const exactType = (scope: Scope, arg: Arg): DecimalType =>
  decimalOf(arg.column) ?? wholeAsDecimal(sparkType(scope, arg));

/** The types of an operator's two operands, for which `areDecimals` holds. NULL takes the other's. */
export function operandTypes(scope: Scope, args: readonly Arg[]): DecimalType[] {
  return args.map((own, i) => {
    const arg = isUntyped(own.expr) ? args[1 - i] : own;
    return (arg.expr.kind === "literal" && exactConstant(arg.expr)) || exactType(scope, arg);
  });
}

/** The operands' `columns`, which have one type already, as decimals of one type if Spark makes them so. */
export function widenDecimals(columns: Column[], args: readonly Arg[], scopeOf: (index: number) => Scope): Column[] {
  if (!args.some(({ column }) => decimalOf(column))) return columns;
  if (!areDecimals(args)) return columns.map((column) => withDecimal(column, undefined));
  const type = widestDecimal(args.flatMap((arg, i) => (isUntyped(arg.expr) ? [] : exactType(scopeOf(i), arg))));
  return columns.map((column, i) => {
    if ((decimalOf(args[i].column)?.scale ?? 0) <= type.scale) return withDecimal(column, type);
    const values = (column as NumberColumn).values.map((value) => roundDecimal(value, type.scale));
    return { type: "double", values, decimal: type };
  });
}

/** The type that an operand gets where a function takes only decimals. */
export function forcedDecimal(scope: Scope, arg: Arg): DecimalType {
  if (decimalOf(arg.column) || isWhole(arg.column)) return exactType(scope, arg);
  return arg.column.type === "string" ? { precision: 38, scale: 18 } : { precision: 30, scale: 15 };
}

/** The type with as many more whole digits as `value` needs. There is none if no decimal is large enough. */
export function typeHolding(type: DecimalType, value: number): DecimalType | undefined {
  const { scale } = type;
  const size = Math.abs(roundDecimal(value, scale));
  for (let { precision } = type; precision <= MAX_PRECISION; precision++) {
    if (size < 10 ** (precision - scale)) return { precision, scale };
  }
  return undefined;
}

/** The type of a decimal that is rounded to `places`. There is none if they may differ between rows. */
export function typeAfterRounding(type: DecimalType | undefined, places?: Arg): DecimalType | undefined {
  if (!type || !places) return type && roundedType(type, 0);
  const { expr, column } = places;
  const constant = exactConstant(expr);
  if (constant?.scale === 0) return roundedType(type, Number(constant.units));
  if (column.type !== "integer" || columnLength(column) !== 1 || columnsRead(expr).length > 0) return undefined;
  return roundedType(type, column.values[0] || 0);
}
