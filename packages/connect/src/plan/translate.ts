// Expression trees as Spark's messages, with the local meaning: NaN is missing, and whole numbers go past 32 bits.
import { TildemlError } from "@tildeml/core";
import {
  applyStep,
  type Call,
  type Cast,
  type Column,
  type ColumnType,
  cellAt,
  columnFromCells,
  columnRef,
  DAY,
  type Expr,
  foldedDecimal,
  intervalText,
  intervalTypeName,
  isDateOrTimestamp,
  isInterval,
  isUntyped,
  type Literal,
  mapChildren,
  type NumberColumn,
  notArrayType,
  resultName,
  Table,
  unaliased,
} from "@tildeml/frame";
import { toMicros } from "@tildeml/io";
import { bool, cast, type Expression, fn, fnOf, int, NULL, nanAsNull, not, ref } from "./build";
import { onlyLocal } from "./only-local";
import { columnNamed, type Output, type Plan, shapeOf, unchangedOutput } from "./plan";

type Columns = Pick<Plan, "columns">;

interface Typed {
  readonly value: Expression;
  /** `undefined` if the expression uses a function that only Spark has. */
  readonly type: ColumnType | undefined;
  readonly mayBeNaN?: boolean;
}

export function literal({ type, value, interval }: Literal): Expression {
  if (value === null || Number.isNaN(value)) return NULL;
  if (interval) return cast({ literal: { string: intervalText(Number(value), interval) } }, intervalTypeName(interval));
  if (type === "integer") return value === (Number(value) | 0) ? int(value) : { literal: { long: value } };
  if (type === "date") return { literal: { date: Number(value) / DAY } };
  return { literal: { [type]: type === "timestamp" ? toMicros(Number(value)) : value } };
}

export function literalAt(column: Column, row: number): Literal {
  if (column.type === "vector") throw new TildemlError("TYPE_MISMATCH", "A vector cannot stand as a single value.");
  const cell = cellAt(column, row);
  // A Date would drop the microseconds.
  const value = cell !== null && isDateOrTimestamp(column.type) ? (column as NumberColumn).values[row] : cell;
  return { kind: "literal", type: column.type, value: typeof value === "bigint" ? String(value) : value } as Literal;
}

const EXAMPLES = { string: "1", boolean: true, date: new Date(0), timestamp: new Date(0), vector: [1] };

export function exampleColumn(type: ColumnType): Column {
  return { ...columnFromCells(type, [EXAMPLES[type as keyof typeof EXAMPLES] ?? 1], type), isPlaceholder: true };
}

/** The type that a node has locally, found by trying it on a made-up row, or on none if that row does not suit it. */
function typeOf(node: Call | Cast, operands: readonly Typed[]): ColumnType | undefined {
  const types = operands.flatMap(({ type }) => type ?? []);
  if (types.length < operands.length) return undefined;
  const names = [...new Set(types)];
  const columns = names.map(exampleColumn);
  let next = 0;
  const shallow = mapChildren(node, (child) => {
    const type = types[next++];
    return child.kind === "literal" ? child : columnRef(type);
  });
  for (const rows of [1, 0]) {
    try {
      const [result] = applyStep(Table.of(names, columns, 1).limit(rows), { verb: "select", exprs: [shallow] }).columns;
      // On a cluster an interval is no double, so Spark says what comes of it.
      return isInterval(result) ? undefined : notArrayType(result.type, "A remote frame");
    } catch (error) {
      // If the expression fails on real rows too, Spark will report that.
      if (!(error instanceof TildemlError)) throw error;
    }
  }
  return undefined;
}

const words = (text: string): Set<string> => new Set(text.split(" "));
/** These pass NaN on, so in a chain of them NaN is turned into null only once, at the end. */
const ARITHMETIC = words("+ - * negative positive abs try_add try_subtract try_multiply");
const NEVER_NAN = words("when if coalesce nvl nvl2 ifnull nanvl nullif greatest least min max first last");

const withoutNaN = ({ value, mayBeNaN }: Typed): Expression => (mayBeNaN ? nanAsNull(value) : value);

function sparkCall({ name, distinct }: Call, args: Expression[]): Expression {
  const [a, b, c] = args;
  const signature = `${name}/${args.length}`;
  if (signature === "!=/2") return not(fn("==", a, b));
  if (signature === "isnan/1") return fn("isnull", a);
  if (signature === "nanvl/2") return fn("coalesce", a, b);
  if (signature === "in/1") return bool(false);
  if (signature === "between/3") return fn("and", fn(">=", a, b), fn("<=", a, c));
  if (/^(date_add|dateadd|date_sub)\/2$/.test(signature)) return fn(name, a, cast(b, "int"));
  if (signature === "corr/2" && !distinct) {
    // Spark's own fails on a constant column.
    return fn("try_divide", fn("regr_sxy", a, b), fn("sqrt", fn("*", fn("regr_sxx", a, b), fn("regr_syy", a, b))));
  }
  return fnOf(name, args, distinct);
}

function translateCall(node: Call, scope: Columns): Typed {
  if (node.filter) throw onlyLocal("FILTER");
  if (node.ignoreNulls) throw onlyLocal("IGNORE NULLS");
  if (node.withinGroup) throw onlyLocal("WITHIN GROUP");
  const folded = foldedDecimal(node);
  if (folded) return translate(folded, scope);
  const countsRows = node.name === "count" && node.args[0]?.kind === "star" && !node.distinct;
  if (countsRows) return { value: fn("count", int(1)), type: "integer" };
  const operands = node.args.map((arg) => translate(arg, scope));
  if (node.name === "float" && operands.length === 1) {
    return translateCast({ kind: "cast", child: node.args[0], to: "float", lenient: false }, operands[0]);
  }
  const type = isUntyped(node) ? undefined : typeOf(node, operands);
  const args = operands.map((operand) => {
    if (!ARITHMETIC.has(node.name)) return withoutNaN(operand);
    return operand.type === "integer" ? cast(operand.value, type === "date" ? "int" : "bigint") : operand.value;
  });
  return { value: sparkCall(node, args), type, mayBeNaN: type === "double" && !NEVER_NAN.has(node.name) };
}

function translateCast(node: Cast, operand: Typed): Typed {
  const { to, lenient } = node;
  let value = cast(withoutNaN(operand), to, lenient);
  // Locally a float is the shortest double that prints like it.
  if (to === "float") value = cast(value, "string");
  if (to === "float" || to.startsWith("decimal")) value = cast(value, "double");
  const type = to === "long" ? to : typeOf(node, [operand]);
  return { value, type, mayBeNaN: to === "double" || to === "float" };
}

function translate(expr: Expr, scope: Columns): Typed {
  switch (expr.kind) {
    case "column": {
      const { id, stored, shape } = columnNamed(scope, expr.name);
      const widened = stored === "float" || stored === "decimal";
      const value = widened ? cast(ref(id), shape.type === "double" ? "double" : "bigint") : ref(id);
      // Spark is asked for the type of whatever is made of an array.
      return { value, type: shape.type === "array" ? undefined : shape.type };
    }
    case "literal":
      return { value: literal(expr), type: expr.interval ? undefined : expr.type };
    case "window":
      throw onlyLocal("OVER");
    case "lambda":
      throw onlyLocal("A lambda");
    case "alias":
      if (expr.moreNames) throw onlyLocal("An alias of several names");
      return translate(expr.child, scope);
    case "cast":
      return translateCast(expr, translate(expr.child, scope));
    case "call":
      return translateCall(expr, scope);
    default: {
      const advice = expr.kind === "sort" ? "ASC and DESC belong in orderBy." : "* stands only in select or count(*).";
      throw new TildemlError("INVALID_EXPRESSION", advice);
    }
  }
}

export const expressionOf = (expr: Expr, scope: Columns): Expression => withoutNaN(translate(expr, scope));

/** An expression as a result column. */
export function computed(expr: Expr, scope: Columns, name = resultName(expr)): Output {
  const typed = translate(expr, scope);
  const value = typed.value === NULL ? cast(NULL, "double") : withoutNaN(typed);
  const { type } = typed;
  const stored = type === "vector" ? undefined : type === "integer" ? "long" : type;
  return { name, value, shape: type && shapeOf(type), stored };
}

/** Like `computed`, but a plain column stays as it is stored. */
export function outputOf(expr: Expr, scope: Columns, name = resultName(expr)): Output {
  const inner = unaliased(expr);
  return inner.kind === "column"
    ? { ...unchangedOutput(columnNamed(scope, inner.name)), name }
    : computed(expr, scope, name);
}
