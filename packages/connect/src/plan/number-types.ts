// On a cluster our numbers are BIGINTs and DOUBLEs. Some functions see the difference from the INT, FLOAT or DECIMAL
// that the number counts as locally, so their arguments are cast to that first.
import {
  type Call,
  decimalName,
  type Expr,
  exactDecimal,
  integerLiteral,
  literalOf,
  mapChildren,
  operationOf,
  Scope,
  scaledText,
  sparkType,
  Table,
  writtenType,
} from "@tildeml/frame";
import { cast, type Expression, text } from "./build";
import { exampleColumn, type LocalType } from "./local-type";
import { columnNamed } from "./plan";
import type { RemoteScope } from "./scope";

const SEES_WIDTH = /^(hash|xxhash64|format_string|printf)$/;
const SEES_FIRST_WIDTH = /^(<<|>>>?|shift(left|right|rightunsigned)|getbit|bit_get)$/;
/** These see the decimals that a number was written with, as do those that give text or intervals. */
const SEES_DIGITS =
  /^(hash|xxhash64|uniform|len|(char_|character_|octet_|bit_)?length|instr|locate|position|crc32|levenshtein|[ir]?like|contains|(starts|ends)with)$/;
const TOTALS_OR_ROUNDS = /^((try_)?(sum|avg)|mean|b?round|ceil|ceiling|floor)$/;
const SEES_ITEMS = /^(hash|xxhash64|to_json|string|array_join|concat_ws)$/;

const holds = ({ type }: LocalType, item: string): boolean => type?.replace(/array<|>/g, "") === item;

/** Spark's name for the type that an expression of whole numbers has locally. */
export function wholeType(expr: Expr, scope: RemoteScope): string {
  const standIn = (fitsInt?: boolean): Expr => (fitsInt ? integerLiteral(1) : literalOf(1n));
  const withoutNames = (node: Expr): Expr => {
    if (node.kind === "variable") return standIn(scope.variables?.get(node.name)?.fitsInt);
    if (node.kind !== "column") return mapChildren(node, withoutNames);
    const { shape, stored } = columnNamed(scope, node.name);
    return standIn(shape.fitsInt || /^(byte|short|integer)$/.test(stored));
  };
  return sparkType(Scope.of(Table.of([], [], 1)), { expr: withoutNames(expr), column: exampleColumn("integer") });
}

export function fitsInt(expr: Expr, local: LocalType, scope: RemoteScope): boolean {
  return holds(local, "integer") && wholeType(expr, scope) !== "bigint";
}

function withItems(value: Expression, { type = "double" }: LocalType, item: string): Expression {
  return cast(value, type.replace(/integer|double/, item));
}

/** A decimal or a float in its own type, whose text and arithmetic have other digits than a double's. */
export function asWritten(value: Expression, expr: Expr, local: LocalType): Expression {
  if (!holds(local, "double")) return value;
  if (!local.decimal) return writtenType(expr) === "float" ? withItems(value, local, "float") : value;
  const exact = exactDecimal(expr);
  return withItems(exact ? text(scaledText(exact)) : value, local, decimalName(local.decimal));
}

/** An operand of decimal arithmetic. The type of a whole number decides how many places a quotient has. */
function asExact(value: Expression, expr: Expr, local: LocalType, scope: RemoteScope): Expression {
  if (local.type === "double") return asWritten(value, expr, local);
  if (local.decimal) return cast(value, decimalName(local.decimal));
  if (expr.kind === "literal") return expr.suffixType === "tinyint" ? cast(value, expr.suffixType) : value;
  return cast(value, local.type === "long" ? "bigint" : wholeType(expr, scope));
}

/** Whether Spark must compute a call in decimals to give the local answer. Other calls only pass values on. */
export function computesDecimals({ name }: Call, operands: readonly LocalType[], result: LocalType): boolean {
  if (name === "div") {
    return (
      operands.some(({ decimal }) => decimal) && operands.every(({ type, decimal }) => decimal || type !== "double")
    );
  }
  return result.type === "double" && !!result.decimal && (!!operationOf(name) || TOTALS_OR_ROUNDS.test(name));
}

/** Spark's `%f` takes no decimal. */
function formatsDoubles({ name, args: [format] }: Call): boolean {
  if (name !== "format_string" && name !== "printf") return false;
  return format.kind !== "literal" || /%[^a-z%]*[efg]/i.test(String(format.value));
}

/** An argument of a call, in the type that the call needs to give its local answer. */
export function inLocalType(
  value: Expression,
  node: Call,
  position: number,
  types: { argument: LocalType; result: LocalType; inDecimals: boolean },
  scope: RemoteScope,
): Expression {
  const { name, args } = node;
  const { argument, result, inDecimals } = types;
  const expr = args[position];
  if (inDecimals && (argument.decimal || operationOf(name))) return asExact(value, expr, argument, scope);
  const seesWidth = SEES_WIDTH.test(name) || (position === 0 && SEES_FIRST_WIDTH.test(name));
  if (seesWidth && holds(argument, "integer")) return withItems(value, argument, wholeType(expr, scope));
  const isText = holds(result, "string") && !formatsDoubles(node);
  const seesDigits = isText || result.interval || SEES_DIGITS.test(name);
  const seesItems = SEES_ITEMS.test(name) || argument.type === "double";
  return seesDigits && seesItems ? asWritten(value, expr, argument) : value;
}
