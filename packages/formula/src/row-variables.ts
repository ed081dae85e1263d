// Computes one variable of a fitted formula for one row.
import { type Cell, readVector } from "@tildeml/frame";
import { basisWriter } from "./bases";
import {
  basisWidth,
  type FactorVariable,
  type HandleInvalid,
  type NumberVariable,
  type PolyVariable,
  type SplineVariable,
  type Variable,
  type VectorVariable,
} from "./encoder";
import { withoutFills } from "./fills";
import { levelFinder, UNSEEN } from "./levels";
import { compileExpression, type RowExpression, toNumber } from "./row-expressions";
import type { Input, RowInputs } from "./row-inputs";

/** A variable's features in the current row: the first `count` indices and values. Any other feature is 0. */
export interface Entries {
  count: number;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

export type Status = "valid" | "missing" | "unseen" | "wrongSize";

export interface RowVariable {
  readonly expression: RowExpression;
  /** A factor has one entry, at its level's index. */
  readonly entries: Entries;
  /** Sets the entries from the current row. A missing or unseen value gets those that `keep` or `impute` would give. */
  readonly update: () => Status;
}

export function denseEntries(count: number): Entries {
  return { count, indices: new Int32Array(count).map((_, i) => i), values: new Float64Array(count) };
}

export function compileVariable(variable: Variable, inputs: RowInputs, handleInvalid: HandleInvalid): RowVariable {
  const expression = compileExpression(variable.expr, inputs);
  if (variable.kind === "factor") return factorVariable(variable, expression);
  if (variable.kind === "vector") return vectorVariable(variable, expression);
  if (variable.kind === "number" && variable.expr.kind === "column") {
    return numberColumn(inputs.get(variable.expr.name), expression);
  }
  const unfilled = handleInvalid === "impute" ? compileExpression(withoutFills(variable.expr), inputs) : null;
  return numberVariable(variable, expression, unfilled);
}

function factorVariable(variable: FactorVariable, expression: RowExpression): RowVariable {
  const find = levelFinder(variable);
  const entries = denseEntries(1);
  entries.values[0] = 1;
  const update = (): Status => {
    const cell = expression.cell() as Cell;
    const index = cell === null ? UNSEEN : find(cell);
    entries.indices[0] = index === UNSEEN ? variable.levels.length : index;
    if (cell === null) return "missing";
    return index === UNSEEN ? "unseen" : "valid";
  };
  return { expression, entries, update };
}

/** The commonest kind of variable reads its input directly, which saves a call for each. */
function numberColumn(input: Input, expression: RowExpression): RowVariable {
  const entries = denseEntries(1);
  const { values } = entries;
  const update = (): Status => {
    values[0] = toNumber(input.cell);
    return input.cell === null ? "missing" : "valid";
  };
  return { expression, entries, update };
}

/** A value that `impute` fills in still counts as missing. `unfilled` is the expression without its fills. */
function numberVariable(
  variable: NumberVariable | PolyVariable | SplineVariable,
  expression: RowExpression,
  unfilled: RowExpression | null,
): RowVariable {
  const writeBasis = variable.kind === "number" ? null : basisWriter(variable);
  const entries = denseEntries(variable.kind === "number" ? 1 : basisWidth(variable));
  const update = (): Status => {
    const x = expression.number();
    if (writeBasis) writeBasis(x, entries.values, 0);
    else entries.values[0] = x;
    return Number.isNaN(unfilled ? unfilled.number() : x) ? "missing" : "valid";
  };
  return { expression, entries, update };
}

function vectorVariable({ name, size, expr }: VectorVariable, expression: RowExpression): RowVariable {
  const column = expr.kind === "column" ? expr.name : name;
  const entries = { count: 0, indices: new Int32Array(size), values: new Float64Array(size) };
  const add = (index: number, value: number): void => {
    entries.indices[entries.count] = index;
    entries.values[entries.count++] = value;
  };
  const update = (): Status => {
    const cell = expression.cell();
    entries.count = 0;
    if (cell !== null) return readVector(column, 0, cell, add) === size ? "valid" : "wrongSize";
    for (let i = 0; i < size; i++) add(i, NaN);
    return "missing";
  };
  return { expression, entries, update };
}
