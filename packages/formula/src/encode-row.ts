// `encode` for one plain object. It needs no table and no Node module, so that a browser can load it.
import { emitWarnings } from "@tildeml/core";
import { type Cell, type ColumnType, columnRef, type Row, typeOfCell } from "@tildeml/frame";
import {
  bareEncoder,
  type Encoder,
  type FactorVariable,
  type HandleInvalid,
  keepsLevels,
  termWidth,
  type Variable,
} from "./encoder";
import { offsetVariables } from "./offsets";
import { type InputRow, missingOffsetError, missingValueError, unseenLevelError, vectorSizeError } from "./row-errors";
import { type RowCell, RowInputs, vectorSizeOf } from "./row-inputs";
import { termWriter } from "./row-terms";
import { compileVariable, type RowVariable, type Status } from "./row-variables";
import { expectsGaps, keptWarnings } from "./row-warnings";
import { hasTypeOfLevels, spellingWarning, textProblem, valueProblem } from "./spelling";

/**
 * Compiles an encoder for single rows, with the features, errors and warnings of `encode` on a table of that one row.
 * The result is `null` for a row that `skip` drops, and is overwritten by the next call.
 */
export function rowEncoder(encoder: Encoder): (row: Row) => Float64Array | null {
  const { handleInvalid } = encoder;
  const inputs = new RowInputs(encoder);
  const variables = encoder.variables.map((variable) => compileVariable(variable, inputs, handleInvalid));
  const allowsMissing = variables.map((_, i) => keepsLevels(handleInvalid) && expectsGaps(encoder, i));
  let width = 0;
  const writers = encoder.terms.map((term) => {
    const start = width;
    width += termWidth(encoder, term);
    return termWriter(encoder, term, variables, start);
  });
  const features = new Float64Array(width);
  const columns = numberColumns(encoder, inputs);

  const encodeAny = (row: Row): Float64Array | null => {
    const isPlain = inputs.readPlain(row);
    if (!isPlain) inputs.readAny(row);
    let isValid = true;
    for (let i = 0; i < variables.length; i++) {
      const status = variables[i].update();
      if (status !== "valid" && !(status === "missing" && allowsMissing[i])) isValid = false;
    }
    if (!isPlain || !isValid) warnAboutSpelling(encoder, inputs);
    if (!isValid) {
      // Computed again, so that valid rows need not store them.
      const statuses = variables.map(({ update }) => update());
      throwIfRefused(encoder, inputs, variables, statuses);
      // A dropped row gets no warning, since its null prediction says as much.
      if (handleInvalid === "skip") return null;
      const missing = statuses.map((status) => Number(status === "missing"));
      const unseen = statuses.map((status) => Number(status === "unseen"));
      emitWarnings(keptWarnings(encoder, { missing, unseen }));
    }
    for (let i = 0; i < writers.length; i++) writers[i](features);
    return features;
  };
  return columns ? (row) => (copyNumbers(row, columns, features) ? features : encodeAny(row)) : encodeAny;
}

/** The column of each feature, if every feature is just a column of numbers. */
function numberColumns({ variables, terms }: Encoder, inputs: RowInputs): string[] | undefined {
  if (variables.length === 0 || terms.length !== variables.length) return undefined;
  const names: string[] = [];
  for (const [i, { kind, expr }] of variables.entries()) {
    const isOwnTerm = terms[i].variables.length === 1 && terms[i].variables[0] === i;
    if (!isOwnTerm || kind !== "number" || expr.kind !== "column") return undefined;
    if (inputs.get(expr.name).family !== "number") return undefined;
    names.push(expr.name);
  }
  return names;
}

/** The quickest way, for a row that has a number in each of the columns. Returns false for any other row. */
function copyNumbers(row: Row, columns: readonly string[], features: Float64Array): boolean {
  if (typeof row !== "object" || row === null) return false;
  for (let i = 0; i < columns.length; i++) {
    const cell = row[columns[i]];
    if (typeof cell !== "number" || Number.isNaN(cell)) return false;
    features[i] = cell;
  }
  return true;
}

function warnAboutSpelling({ variables }: Encoder, inputs: RowInputs): void {
  for (const variable of variables) {
    if (variable.kind !== "factor" || variable.expr.kind !== "column") continue;
    const { name, cell } = inputs.get(variable.expr.name);
    const problem = spellingProblem(variable, cell as Cell, name);
    if (problem) emitWarnings([spellingWarning(name, problem)]);
  }
}

function spellingProblem(variable: FactorVariable, cell: Cell, name: string): string | undefined {
  if (cell === null) return undefined;
  if (typeof cell === "string") return textProblem(variable, cell);
  return hasTypeOfLevels(variable, typeOfCell(cell) as ColumnType) ? undefined : valueProblem(variable, cell, name);
}

/** Throws for the first variable whose value is an error under the encoder's `handleInvalid`. */
function throwIfRefused(
  encoder: Encoder,
  inputs: RowInputs,
  variables: readonly RowVariable[],
  statuses: readonly Status[],
): void {
  const row: InputRow = { position: 0, cell: (name) => inputs.get(name).cell };
  const offsets: readonly Variable[] = offsetVariables(encoder);
  for (const [i, variable] of encoder.variables.entries()) {
    const status = statuses[i];
    if (status === "wrongSize" && variable.kind === "vector") {
      throw vectorSizeError(variable, vectorSizeOf(variables[i].expression.cell()));
    }
    if (encoder.handleInvalid !== "error") continue;
    if (status === "missing" && offsets.includes(variable)) throw missingOffsetError(variable, row);
    if (status === "missing") throw missingValueError(variable, row);
    if (status === "unseen" && variable.kind === "factor") {
      throw unseenLevelError(variable, variables[i].expression.cell() as Cell, 0);
    }
  }
}

/**
 * Finds one value's level, with the errors and warnings of `encode`. A missing or unseen value gives the number of
 * levels under `keep`, and `null` under `skip`.
 */
export function rowLevelIndexer(
  variable: FactorVariable,
  handleInvalid: HandleInvalid,
): (cell: RowCell) => number | null {
  const { name, type } = variable;
  const encodeRow = rowEncoder(
    bareEncoder({
      handleInvalid,
      inputs: [{ name, type }],
      variables: [{ ...variable, expr: columnRef(name) }],
      terms: [{ variables: [0], dropLast: false, indexed: true }],
    }),
  );
  return (cell) => encodeRow({ [name]: cell })?.[0] ?? null;
}
