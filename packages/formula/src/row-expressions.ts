// Computes the expressions that a formula's transforms become, for one row and without the column evaluator.
import { quote, TildemlError, withArticle } from "@tildeml/core";
import { type Call, type Cell, type ColumnType, type Expr, isNumeric, SCALARS } from "@tildeml/frame";
import type { RowCell, RowInputs } from "./row-inputs";

/** A compiled expression. Both functions read the current row. */
export interface RowExpression {
  readonly type: ColumnType;
  /** The value of a number or a boolean as a double, with NaN for a missing one. */
  readonly number: () => number;
  readonly cell: () => RowCell;
}

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
const LOGIC = ["and", "or", "not"];

export const toNumber = (cell: RowCell): number => (typeof cell === "number" ? cell : Number(cell ?? NaN));

export function compileExpression(expr: Expr, inputs: RowInputs): RowExpression {
  if (expr.kind === "column") {
    const input = inputs.get(expr.name);
    return { type: input.type, number: () => toNumber(input.cell), cell: () => input.cell };
  }
  if (expr.kind === "literal") {
    const cell = Number.isNaN(expr.value) ? null : expr.value;
    const number = toNumber(cell);
    return { type: expr.type, number: () => number, cell: () => cell };
  }
  if (expr.kind !== "call") return refused(`A formula cannot compute an expression of the kind ${quote(expr.kind)}.`);
  const args = expr.args.map((arg) => compileExpression(arg, inputs));
  return compileCall(expr, args) ?? refused(`A formula cannot apply ${quote(expr.name)} to ${typesOf(args)}.`);
}

/** `undefined` if the function does not take arguments of these types. */
function compileCall({ name, args: written }: Call, args: readonly RowExpression[]): RowExpression | undefined {
  if (name === "if" || name === "when") return choice(args);
  if (name === "in") return written.slice(1).every(({ kind }) => kind === "literal") ? lookup(args) : undefined;
  if (name === "isnull") return computed("boolean", () => Number(args[0].cell() === null));
  const allNumbers = args.every(({ type }) => isNumeric(type));
  const allBooleans = args.every(({ type }) => type === "boolean");
  const left = args[0].number;
  const right = args[1]?.number ?? ((): number => 0);

  if ((name === "==" || name === "!=") && args.every(({ type }) => type === "string")) {
    return computed("boolean", () => {
      const a = args[0].cell();
      const b = args[1].cell();
      return a === null || b === null ? NaN : Number((a === b) === (name === "=="));
    });
  }
  if (name === "coalesce" && (allNumbers || allBooleans)) {
    return computed(allNumbers ? "double" : "boolean", () => {
      const value = left();
      return Number.isNaN(value) ? right() : value;
    });
  }
  const scalar = SCALARS.get(name);
  if (!scalar) return undefined;
  const apply = (): number => scalar(left(), right());
  if (LOGIC.includes(name)) return allBooleans ? computed("boolean", apply) : undefined;
  if (COMPARISONS.includes(name)) return allNumbers || allBooleans ? computed("boolean", apply) : undefined;
  if (name === "double") return allNumbers || allBooleans ? computed("double", left) : undefined;
  return allNumbers ? computed("double", apply) : undefined;
}

/** SQL's IF, where a missing condition counts as false. Without a second branch, such a row is missing. */
function choice([condition, ...branches]: readonly RowExpression[]): RowExpression | undefined {
  const [yes, no] = branches;
  const type = branches.every((branch) => isNumeric(branch.type)) ? "double" : yes.type;
  if (condition.type !== "boolean" || (type !== "double" && no && no.type !== type)) return undefined;
  return {
    type,
    number: () => (condition.number() === 1 ? yes.number() : (no?.number() ?? NaN)),
    cell: () => (condition.number() === 1 ? yes.cell() : (no?.cell() ?? null)),
  };
}

/** SQL's IN, for a list of constants. */
function lookup([subject, ...list]: readonly RowExpression[]): RowExpression | undefined {
  if (list.some(({ type }) => type !== subject.type)) return undefined;
  const listed = new Set(list.map(({ cell }) => cell()));
  return computed("boolean", () => {
    const cell = subject.cell();
    return cell === null ? NaN : Number(listed.has(cell));
  });
}

function computed(type: "double" | "boolean", number: () => number): RowExpression {
  const cell = (): Cell => {
    const value = number();
    if (Number.isNaN(value)) return null;
    return type === "boolean" ? value !== 0 : value;
  };
  return { type, number, cell };
}

const typesOf = (args: readonly RowExpression[]): string => args.map(({ type }) => withArticle(type)).join(" and ");

/** For what no fit produces, and so only an edited model holds. As with a table, the error comes when a row is scored. */
function refused(fault: string): RowExpression {
  return computed("double", () => {
    throw new TildemlError("TYPE_MISMATCH", fault);
  });
}
