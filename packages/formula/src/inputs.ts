import { emitWarnings, quote, TildemlError, takeNumbers, type Warning } from "@tildeml/core";
import {
  type Column,
  type ColumnType,
  columnsRead,
  isAllMissing,
  isNumeric,
  missingColumn,
  type NumberColumn,
  type StringColumn,
  Table,
  unknownColumn,
  writtenAs,
} from "@tildeml/frame";
import { columnFinder } from "./column-names";
import type { Encoder, Variable } from "./encoder";
import { spelledValue } from "./levels";
import { doubtsAboutSpelling } from "./respelt";

function family(type: ColumnType): string {
  return isNumeric(type) || type === "boolean" ? "number" : type === "timestamp" ? "date" : type;
}

const readersOf = (name: string, variables: readonly Variable[]): Variable[] =>
  variables.filter(({ expr }) => columnsRead(expr).includes(name));

const isLookedUp = ({ kind, expr }: Variable): boolean => kind === "factor" && expr.kind === "column";

function mismatch(name: string, column: Column, type: ColumnType, advice: string): TildemlError {
  const fault = `Column ${quote(name)} is a ${column.type}, but was a ${type} in the fit.`;
  return new TildemlError("TYPE_MISMATCH", `${fault} ${advice}`);
}

/** Text as the booleans, numbers or times that it spells. One stray word makes a reader keep a whole column as text. */
function parsed(name: string, column: StringColumn, type: ColumnType): NumberColumn {
  const wanted = type === "boolean" ? "boolean" : isNumeric(type) ? "number" : "object";
  const values = Float64Array.from(column.dictionary, (text) => {
    const value = spelledValue(text);
    return typeof value === wanted ? Number(value) : NaN;
  });
  const row = column.codes.findIndex((code) => code >= 0 && Number.isNaN(values[code]));
  const result = isNumeric(type) ? "double" : (type as NumberColumn["type"]);
  if (row < 0) return { type: result, values: takeNumbers(values, column.codes) };
  const stray = `Row ${row + 1} has ${quote(column.dictionary[column.codes[row]])}.`;
  throw mismatch(name, column, type, `${stray} Cast it first, with try_cast to make such values missing.`);
}

/** A column of another family than in the fit, as the variables that read it need it. */
function converted(name: string, column: Column, type: ColumnType, readers: readonly Variable[], rows: number): Column {
  if (isAllMissing(column)) {
    return missingColumn(type, rows, readers.find((variable) => variable.kind === "vector")?.size);
  }
  const onlyLookedUp = readers.every(isLookedUp);
  if (type === "string") {
    // Text that is only looked up among levels may come as anything: a file with just "1" and "2" reads as numbers.
    const text = onlyLookedUp && column.type !== "vector" ? column : writtenAs(column)?.text;
    if (text) return text;
    throw mismatch(name, column, type, `Cast it first, or read it with schema: { ${quote(name)}: "string" }.`);
  }
  const hasLevels = type === "boolean" || (onlyLookedUp && type !== "long");
  if (column.type === "string" && hasLevels && !column.madeUp) {
    return parsed(name, column, type);
  }
  throw mismatch(name, column, type, "Cast it first.");
}

/**
 * The columns that the variables read, under their training names, checked against their training types. Doubts about
 * the spelling of levels are emitted, and added to `doubts`.
 */
export function alignInputs(
  { inputs }: Encoder,
  variables: readonly Variable[],
  given: Table,
  doubts: Warning[] = [],
): Table {
  const read = new Set(variables.flatMap(({ expr }) => columnsRead(expr)));
  const fields = inputs.filter(({ name }) => read.has(name));
  const names = fields.map(({ name }) => name);
  // An empty array of rows cannot name its columns.
  const isEmpty = given.rows === 0 && given.names.length === 0;
  const table = isEmpty
    ? Table.of(
        names,
        names.map(() => missingColumn("double", 0)),
        0,
      )
    : given;
  const find = columnFinder(table.names);
  const found = names.map((name) => {
    const own = find(name);
    if (own === undefined) throw unknownColumn(name, table.names);
    return own;
  });
  let aligned = table.pick(found, names);
  for (const { name, type } of fields) {
    if (family(aligned.typeOf(name)) === family(type)) continue;
    aligned = aligned.with(name, converted(name, aligned.column(name), type, readersOf(name, variables), table.rows));
  }
  for (const variable of variables) {
    if (variable.kind !== "factor" || variable.expr.kind !== "column") continue;
    const { name } = variable.expr;
    doubts.push(...emitWarnings(doubtsAboutSpelling(variable, aligned.column(name), name)));
  }
  return aligned;
}
