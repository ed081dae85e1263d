// On a cluster our numbers are BIGINTs and DOUBLEs. Some functions see the difference from the INT, FLOAT or DECIMAL
// that the number counts as locally, so their arguments are cast to that first.
import {
  type Call,
  type Expr,
  integerLiteral,
  literalOf,
  mapChildren,
  Scope,
  sparkType,
  Table,
  writtenType,
} from "@tildeml/frame";
import { cast, type Expression } from "./build";
import { exampleColumn, type LocalType } from "./local-type";
import { columnNamed } from "./plan";
import type { RemoteScope } from "./scope";

const SEES_WIDTH = /^(hash|xxhash64|format_string|printf)$/;
const SEES_FIRST_WIDTH = /^(<<|>>>?|shift(left|right|rightunsigned)|getbit|bit_get)$/;
/** These see the decimals that a number was written with, as do those that give text or intervals. */
const SEES_DIGITS =
  /^(hash|xxhash64|uniform|len|(char_|character_|octet_|bit_)?length|instr|locate|position|crc32|levenshtein|[ir]?like|contains|(starts|ends)with)$/;
const SEES_ITEMS = /^(hash|xxhash64|to_json)$/;

const holds = ({ type }: LocalType, item: string): boolean => type?.replace(/array<|>/g, "") === item;

/** Spark's name for the type that an expression of whole numbers has locally. */
function wholeType(expr: Expr, scope: RemoteScope): string {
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

/** A decimal or a float in the type that it was written in, whose text has other digits than a double's. */
export function asWritten(value: Expression, expr: Expr, local: LocalType): Expression {
  const written = holds(local, "double") ? writtenType(expr) : undefined;
  return written && /^(decimal|float)/.test(written) ? withItems(value, local, written) : value;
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
  types: { argument: LocalType; result: LocalType },
  scope: RemoteScope,
): Expression {
  const { name, args } = node;
  const { argument, result } = types;
  const expr = args[position];
  const seesWidth = SEES_WIDTH.test(name) || (position === 0 && SEES_FIRST_WIDTH.test(name));
  if (seesWidth && holds(argument, "integer")) return withItems(value, argument, wholeType(expr, scope));
  const isText = holds(result, "string") && !formatsDoubles(node);
  const seesDigits = isText || result.interval || SEES_DIGITS.test(name);
  const seesItems = SEES_ITEMS.test(name) || argument.type === "double";
  return seesDigits && seesItems ? asWritten(value, expr, argument) : value;
}
