import { computeAggregate } from "../../aggregates/compute";
import { type Column, type ColumnType, cellAt, isNumeric, missingMask, rowsWhere } from "../../column";
import { Scope } from "../../expression/scope";
import { columnFromCells } from "../../from-cells";
import { withPlainNumbers } from "../../intervals/plain";
import { groupRows } from "../../keys/codes";
import { cellText } from "../../print";
import { Table } from "../../table";
import { typeName } from "../../type-names";
import { untypedCells } from "../../untyped";
import { Names } from "../resolve";
import { statisticOf } from "../statistics";

const FIELDS = {
  column: "string",
  type: "string",
  missing: "integer",
  distinct: "integer",
  min: "double",
  mean: "double",
  max: "double",
  commonest: "string",
} as const satisfies Record<string, ColumnType>;

type Profile = Partial<Record<keyof typeof FIELDS, string | number | null>>;

/** Of equally common values, the first seen. */
function commonestOf(column: Column, rows: number): { distinct: number; commonest: string | null } {
  const { codes, size, firsts } = groupRows([column], rows);
  const counts = new Int32Array(size);
  for (let row = 0; row < codes.length; row++) counts[codes[row]]++;
  const best = counts.reduce((found, count, code) => (count > counts[found] ? code : found), 0);
  const isLevel = column.type === "string" || column.type === "boolean";
  return { distinct: size, commonest: isLevel && size > 0 ? cellText(column, firsts[best]) : null };
}

function profileOf(table: Table, name: string): Profile {
  const column = table.anyColumn(name);
  const head = { column: name, type: column.type === "untyped" ? column.type : typeName(column) };
  if (column.type === "untyped") return { ...head, missing: untypedCells(column).filter((c) => c === null).length };
  const present = withPlainNumbers(table.pick([name]), [name]).take(rowsWhere(missingMask(column), 0));
  const statistic = (kind: string): number | null => {
    if (!isNumeric(column.type) || present.rows === 0) return null;
    return Number(
      cellAt(
        computeAggregate(Scope.of(present), statisticOf(kind, name, present.column(name)), groupRows([], present.rows)),
        0,
      ) ?? NaN,
    );
  };
  return {
    ...head,
    missing: table.rows - present.rows,
    ...commonestOf(present.column(name), present.rows),
    min: statistic("min"),
    mean: statistic("mean"),
    max: statistic("max"),
  };
}

/** A row for each column. */
export function profile(table: Table, cols: readonly string[] = table.names): Table {
  const names = new Names(table.names);
  const profiles = cols.map((name) => profileOf(table, names.get(name)));
  const columns = Object.entries(FIELDS).map(([field, type]) => {
    const cells = profiles.map((one) => one[field as keyof Profile]);
    return columnFromCells(field, cells, type);
  });
  return Table.of(Object.keys(FIELDS), columns, profiles.length);
}
