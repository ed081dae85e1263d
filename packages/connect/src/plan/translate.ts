// Expression trees as Spark's messages, with the local meaning: NaN is missing, and whole numbers go past 32 bits.
import { TildemlError } from "@tildeml/core";
import {
  type Call,
  type Cast,
  type CastType,
  type Column,
  castTo,
  childrenOf,
  columnRef,
  columnsRead,
  type Expr,
  integerLiteral,
  isArrayType,
  isGenerator,
  literalDecimal,
  mapOperands,
  type NumberColumn,
  resultName,
  spellOutRows,
  unaliased,
  type WindowCall,
  withDecimal,
} from "@tildeml/frame";
import { toArray } from "../ml/vectors";
import { cast, type Expression, fn, lambda, NULL, nanAsNull, ref, variable } from "./build";
import { correlation, sparkCall } from "./calls";
import { withoutClauses } from "./clauses";
import { fromInterval, toInterval } from "./intervals";
import { literal } from "./literals";
import { type LocalType, labelOf, localTypeOf, tryLocally, UNKNOWN_TYPE } from "./local-type";
import { asWritten, computesDecimals, fitsInt, inLocalType, wholeType } from "./number-types";
import { onlyLocal } from "./only-local";
import { columnNamed, type Output, shapeOf, unchangedOutput } from "./plan";
import { isFold, parametersOf, type RemoteScope, totalOf, withVariables } from "./scope";
import { over } from "./windows";

interface Typed extends LocalType {
  readonly value: Expression;
  readonly mayBeNaN?: boolean;
  /** Whether it is one of Spark ML's vectors, which no function of arrays takes. */
  readonly isMlVector?: boolean;
}

const words = (text: string): Set<string> => new Set(text.split(" "));
/** These pass NaN on, so in a chain of them NaN is turned into null only once, at the end. */
const ARITHMETIC = words("+ - * negative positive abs try_add try_subtract try_multiply");
const NEVER_NAN = words("when if coalesce nvl nvl2 ifnull nanvl nullif greatest least min max first last");
const IGNORES_ITEMS = words("isnull isnotnull count");

/** Spark gives a decimal where these give a double locally. */
const GIVES_DECIMAL = words("ceil ceiling floor extract date_part datepart uniform");

const readsRow = (expr: Expr): boolean =>
  expr.kind === "column" || expr.kind === "variable" || childrenOf(expr).some(readsRow);

const withoutNaN = ({ value, mayBeNaN }: Typed): Expression => (mayBeNaN ? nanAsNull(value) : value);

/** A node's operands. Its lambdas come last, since the others give the types of their parameters. */
function translateOperands(node: Expr, scope: RemoteScope): Map<Expr, Typed> {
  const operands = new Map<Expr, Typed>();
  mapOperands(node, (operand) => {
    if (operand.kind !== "lambda" && !operands.has(operand)) operands.set(operand, translate(operand, scope));
    return operand;
  });
  const called = node.kind === "window" ? node.child : node;
  if (called.kind !== "call" || !called.args.some(({ kind }) => kind === "lambda")) return operands;
  const others = called.args.flatMap((arg) => {
    const typed = operands.get(arg);
    if (!typed) return [];
    return { type: typed.type, interval: typed.interval, decimal: typed.decimal, fitsInt: fitsInt(arg, typed, scope) };
  });
  const total = isFold(called) ? totalOf(others).type : undefined;
  // Spark wants a total to keep one type from its start on, and a comparison to give an INT.
  const totalType = total === "integer" ? "bigint" : total === "double" && !others[1].interval ? total : undefined;
  for (const [position, arg] of called.args.entries()) {
    if (position === 1 && totalType) {
      const start = operands.get(arg) as Typed;
      operands.set(arg, { ...start, value: cast(start.value, totalType) });
    }
    if (arg.kind !== "lambda") continue;
    const body = translate(arg.child, withVariables(scope, arg.parameters, parametersOf(called, others)));
    if (body.interval && !isFold(called)) throw onlyLocal("An array of intervals");
    const wanted = called.name === "array_sort" ? "int" : position === 2 ? totalType : undefined;
    const value = wanted && body.type === "integer" ? cast(body.value, wanted) : withoutNaN(body);
    operands.set(arg, { ...UNKNOWN_TYPE, value: lambda(arg.parameters, () => value) });
  }
  return operands;
}

/** A node's translated operands, and the type that it has locally. */
function withOperands(node: Expr, scope: RemoteScope): [operands: Map<Expr, Typed>, local: LocalType] {
  const operands = translateOperands(node, scope);
  const types = new Map<string, LocalType>();
  const hasDecimals = [...operands.values()].some(({ decimal }) => decimal);
  // Trying the node alone keeps the work linear. A lambda's body and a constant have to be tried as they are.
  const shallow = mapOperands(node, (operand) => {
    const typed = operands.get(operand) ?? translate(operand, scope);
    if (operand.kind === "lambda") {
      for (const name of columnsRead(operand)) types.set(name, localTypeOf(columnNamed(scope, name).shape));
    }
    const isConstantArray = operand.kind === "call" && operand.name === "array" && !readsRow(operand);
    if (operand.kind === "lambda" || operand.kind === "literal" || isConstantArray) return operand;
    // The brackets keep the name apart from those that a lambda is likely to read.
    const name = `(${labelOf(typed)})`;
    types.set(name, typed);
    // Beside a decimal, the width of a whole number counts.
    const showsWidth = hasDecimals && typed.type === "integer" && !typed.decimal;
    return showsWidth ? castTo(columnRef(name), wholeType(operand, scope) as CastType) : columnRef(name);
  });
  return [operands, tryLocally(shallow, types)];
}

function argumentOf({ name }: Call, operand: Typed, { type }: LocalType): Expression {
  const needsItems = name === "getitem" || (type && !type.includes("vector") && !IGNORES_ITEMS.has(name));
  if (operand.isMlVector && needsItems) return fn("when", fn("isnotnull", operand.value), toArray(operand.value));
  if (!ARITHMETIC.has(name)) return withoutNaN(operand);
  return operand.type === "integer" ? cast(operand.value, type === "date" ? "int" : "bigint") : operand.value;
}

function translateCall(written: Call, scope: RemoteScope, window?: WindowCall): Typed {
  const rewritten = window ? written : spellOutRows(written);
  if (rewritten !== written) return translate(rewritten, scope);
  if (written.name === "float" && written.args.length === 1 && !window) {
    return translateCast({ kind: "cast", child: written.args[0], to: "float", lenient: false }, scope);
  }
  const countsRows = written.name === "count" && written.args[0]?.kind === "star" && !written.distinct;
  const node = withoutClauses(countsRows ? { ...written, args: [integerLiteral(1)] } : written);
  const [operands, local] = withOperands(window ? { ...window, child: node } : node, scope);
  const operand = (expr: Expr): Typed => operands.get(expr) as Typed;
  const inWindow = (value: Expression): Expression =>
    window ? over(value, window, (expr) => withoutNaN(operand(expr))) : value;
  if (local.type?.includes("array<double>") && node.args.some((arg) => operand(arg).interval)) {
    throw onlyLocal("An array of intervals");
  }
  const inDecimals = computesDecimals(node, node.args.map(operand), local);
  const args = node.args.map((arg, i) => {
    const argument = operand(arg);
    return inLocalType(argumentOf(node, argument, local), node, i, { argument, result: local, inDecimals }, scope);
  });
  const isCorrelation = node.name === "corr" && args.length === 2 && !node.distinct;
  const value = isCorrelation ? correlation(args, inWindow) : inWindow(sparkCall(node, args, local.type !== undefined));
  if (local.type === "double" && (inDecimals || GIVES_DECIMAL.has(node.name)))
    return { ...local, value: cast(value, "double") };
  return {
    ...local,
    value,
    // A generator must stay at the top of its expression.
    mayBeNaN: local.type === "double" && !local.interval && !NEVER_NAN.has(node.name) && !isGenerator(node),
    isMlVector: local.type === "vector" && [...operands.values()].some(({ isMlVector }) => isMlVector),
  };
}

function translateCast(node: Cast, scope: RemoteScope): Typed {
  const { to, lenient } = node;
  const [operands, local] = withOperands(node, scope);
  const operand = operands.get(node.child) as Typed;
  const isFloating = to === "double" || to === "float";
  let value = operand.interval && isFloating ? fromInterval(operand.value) : withoutNaN(operand);
  const seesDigits = to === "string" || to === "array<string>" || to === "timestamp" || to.startsWith("decimal");
  if (seesDigits && (operand.type === "double" || operand.decimal)) value = asWritten(value, node.child, operand);
  value = cast(value, to, lenient);
  if (to === "array<double>") value = fn("transform", value, lambda(["item"], nanAsNull));
  // Locally a float is the shortest double that prints like it.
  if (to === "float") value = cast(value, "string");
  if (to === "float" || to.includes("decimal")) value = cast(value, to.replace(/float|decimal\(.*\)/, "double"));
  return { ...(to === "long" ? { type: to } : local), value, mayBeNaN: isFloating };
}

function translateColumn(name: string, scope: RemoteScope): Typed {
  const { id, stored, shape } = columnNamed(scope, name);
  const local = localTypeOf(scope.isFormula ? withDecimal(shape, undefined) : shape);
  if (local.interval) return { ...local, value: toInterval(ref(id), local.interval) };
  const widened = stored === "float" || stored === "decimal";
  const value = widened ? cast(ref(id), shape.type === "double" ? "double" : "bigint") : ref(id);
  // A list of numbers on the server is only taken for a vector, so Spark is asked what comes of it.
  if (shape.type === "vector" && stored !== "udt") return { ...UNKNOWN_TYPE, value };
  return { ...local, value, isMlVector: shape.type === "vector" };
}

function translate(expr: Expr, scope: RemoteScope): Typed {
  switch (expr.kind) {
    case "column":
      return translateColumn(expr.name, scope);
    case "literal":
      return { value: literal(expr), type: expr.type, interval: expr.interval, decimal: literalDecimal(expr) };
    case "window":
      if (expr.child.kind === "call") return translateCall(expr.child, scope, expr);
      throw new TildemlError("INVALID_EXPRESSION", "OVER follows an aggregate or a window function such as rank().");
    case "lambda":
      throw new TildemlError("INVALID_EXPRESSION", "A lambda belongs in a function of arrays, such as transform.");
    case "variable":
      return { ...(scope.variables?.get(expr.name) ?? UNKNOWN_TYPE), value: variable(expr.name) };
    case "alias":
      if (expr.moreNames) throw onlyLocal("A function that gives several columns, outside a plain select,");
      return translate(expr.child, scope);
    case "cast":
      return translateCast(expr, scope);
    case "call":
      return translateCall(expr, scope);
    case "sort":
      throw new TildemlError("INVALID_EXPRESSION", "ASC and DESC belong in orderBy.");
    case "star":
      throw new TildemlError("INVALID_EXPRESSION", "* stands only in select or count(*).");
    default:
      throw new TildemlError("INVALID_EXPRESSION", `A ${expr.kind} belongs in the session's sql().`);
  }
}

export const expressionOf = (expr: Expr, scope: RemoteScope): Expression => withoutNaN(translate(expr, scope));

/** An expression as a result column. */
export function computed(expr: Expr, scope: RemoteScope, name = resultName(expr)): Output {
  const typed = translate(expr, scope);
  const { type, interval } = typed;
  if (interval) {
    if (isGenerator(expr)) throw onlyLocal("A generator of intervals");
    const shape: Column = { ...(shapeOf("double") as NumberColumn), interval };
    const inner = unaliased(expr);
    const value = inner.kind === "column" ? ref(columnNamed(scope, inner.name).id) : fromInterval(typed.value);
    return { name, value, shape, stored: "double" };
  }
  const value = typed.value === NULL ? cast(NULL, "double") : withoutNaN(typed);
  if (type === undefined) return { name, value };
  const stored = type === "vector" || isArrayType(type) ? undefined : type === "integer" ? "long" : type;
  return {
    name,
    value,
    shape: { ...withDecimal(shapeOf(type), typed.decimal), fitsInt: fitsInt(expr, typed, scope) },
    stored,
  };
}

/** Like `computed`, but a plain column stays as it is stored. */
export function outputOf(expr: Expr, scope: RemoteScope, name = resultName(expr)): Output {
  const inner = unaliased(expr);
  return inner.kind === "column"
    ? { ...unchangedOutput(columnNamed(scope, inner.name)), name }
    : computed(expr, scope, name);
}
