import { emitWarnings, takeNumbers, type Warning } from "@tildeml/core";
import {
  arraysAsVectors,
  asListText,
  type Column,
  type ColumnType,
  type Field,
  isAllMissing,
  isNumeric,
  listTextOf,
  missingColumn,
  type NumberColumn,
  type StringColumn,
  sourceTextOf,
  Table,
  typeName,
  unknownColumn,
  withPlainNumbers,
} from "@tildeml/frame";
import { columnFinder } from "./column-names";
import { spellingWarnings } from "./column-spelling";
import type { Encoder, Variable } from "./encoder";
import {
  conversionOf,
  inputType,
  parseAs,
  readersByColumn,
  strayTextError,
  typeFamily,
  wrongTypeError,
} from "./input-types";

/** The type under which a formula that is fitted now knows a column. Arrays that serve as text are that. */
export function fittedType(table: Table, name: string): ColumnType {
  const type = table.typeOf(name);
  return type === "array" && listTextOf(table.column(name)) ? "string" : inputType(type);
}

/** Text as the booleans, numbers or times that it spells. */
function parseColumn(field: Field, { codes, dictionary }: StringColumn): NumberColumn {
  const values = Float64Array.from(dictionary, (text) => Number(parseAs(field.type, text)));
  const row = codes.findIndex((code) => code >= 0 && Number.isNaN(values[code]));
  if (row >= 0) throw strayTextError(field, dictionary[codes[row]], row);
  const type = isNumeric(field.type) ? "double" : (field.type as NumberColumn["type"]);
  return { type, values: takeNumbers(values, codes) };
}

/** A column of another family than in the fit, as the variables that read it need it. */
function convertColumn(field: Field, column: Column, readers: readonly Variable[], rows: number): Column {
  if (isAllMissing(column)) {
    return missingColumn(field.type, rows, readers.find((variable) => variable.kind === "vector")?.size);
  }
  if (column.type === "array") {
    if (field.type === "vector") return arraysAsVectors(field.name, column);
    if (field.type === "string" && listTextOf(column)) return asListText(column);
    throw wrongTypeError(field, typeName(column));
  }
  const conversion = conversionOf(field.type, column.type, readers);
  if (conversion === "none") return column;
  if (conversion === "parse" && !column.isPlaceholder) return parseColumn(field, column as StringColumn);
  const fileText = field.type === "string" ? sourceTextOf(column)?.text : undefined;
  if (fileText) return fileText;
  throw wrongTypeError(field, column.type);
}

function emptyTable(names: readonly string[]): Table {
  const columns = names.map(() => missingColumn("double", 0));
  return Table.of(names, columns, 0);
}

/**
 * The columns that the variables read, under their training names, checked against their training types. Warnings about
 * the spelling of levels are emitted, and added to `warnings`.
 */
export function alignInputs(
  { inputs }: Encoder,
  variables: readonly Variable[],
  given: Table,
  warnings: Warning[] = [],
): Table {
  const readers = readersByColumn(variables);
  const fields = inputs.filter(({ name }) => readers.has(name));
  const names = fields.map(({ name }) => name);
  // An empty array of rows cannot name its columns.
  const table = given.rows === 0 && given.names.length === 0 ? emptyTable(names) : given;
  const find = columnFinder(table.names);
  const found = names.map((name) => {
    const own = find(name);
    if (own === undefined) throw unknownColumn(name, table.names);
    return own;
  });
  let aligned = withPlainNumbers(table.pick(found, names), names);
  for (const field of fields) {
    const { name, type } = field;
    const own = aligned.typeOf(name);
    if (own !== "array" && typeFamily(own) === typeFamily(type)) continue;
    aligned = aligned.with(name, convertColumn(field, aligned.column(name), readers.get(name) ?? [], table.rows));
  }
  for (const variable of variables) {
    if (variable.kind !== "factor" || variable.expr.kind !== "column") continue;
    const { name } = variable.expr;
    warnings.push(...emitWarnings(spellingWarnings(variable, aligned.column(name), name)));
  }
  return aligned;
}
