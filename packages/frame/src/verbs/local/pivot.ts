import { formatCount, TildemlError } from "@tildeml/core";
import { columnLength, isNumeric, takeRows } from "../../column";
import { evaluate } from "../../expression/evaluate";
import { shortSql } from "../../expression/scope";
import type { Literal } from "../../expression/tree";
import { combine, type Groups, groupRows, groupsOf, keyCodes } from "../../keys/codes";
import type { Codes } from "../../keys/pairs";
import { joinLists } from "../../keys/row-list";
import { sortRows } from "../../keys/sort";
import { cellText } from "../../print";
import { Table } from "../../table";
import type { Pivot } from "../step";
import { withConstants } from "./look-up";

export const MAX_PIVOT_VALUES = 10_000;
const MAX_PIVOT_CELLS = 250_000_000;

/** A row for each group, with the columns of `summarize` once for each of the pivot's values. */
export function pivoted(table: Table, pivot: Pivot, groups: Groups, summarize: (cells: Groups) => Table): Table {
  const { codes, labels } = pivotValues(table, pivot);
  if (labels.length * groups.size > MAX_PIVOT_CELLS) {
    throw new TildemlError("LIMIT_EXCEEDED", `A pivot has at most ${formatCount(MAX_PIVOT_CELLS)} cells.`);
  }
  const cells = groupsOf(combine(groups, codes));
  const filled = summarize(cells);
  // In Spark a cell without rows is missing if all results are numbers or booleans. Otherwise it sums up no rows, so that
  // its count is 0 and its list is empty.
  const sumsUpNothing = filled.columns.some(({ type }) => !isNumeric(type) && type !== "boolean");
  const firsts = joinLists(cells.firsts, Int32Array.of(-1));
  const longForm = sumsUpNothing ? summarize({ codes: cells.codes, size: cells.size + 1, firsts }) : filled;
  const emptyCell = sumsUpNothing ? cells.size : -1;
  const cellOf = new Map(labels.map(({ code }) => [code, new Int32Array(groups.size).fill(emptyCell)]));
  for (const [cell, row] of cells.firsts.entries()) {
    const cellsOfValue = cellOf.get(codes.codes[row]);
    if (cellsOfValue) cellsOfValue[groups.codes[row]] = cell;
  }
  const names = labels.flatMap(({ label }) =>
    longForm.names.map((name) => (longForm.names.length > 1 ? `${label}_${name}` : label)),
  );
  const columns = labels.flatMap(({ code }) => longForm.take(cellOf.get(code) as Int32Array).columns);
  return Table.of(names, columns, groups.size);
}

/** Each row's code for its pivot value, and the code and column name of each value that gets a column. */
function pivotValues(table: Table, pivot: Pivot): { codes: Codes; labels: { code: number; label: string }[] } {
  const column = evaluate(pivot.column, table);
  if (pivot.values) {
    const { codes, size } = keyCodes(withConstants("pivot", table, { expr: pivot.column, column }, pivot.values));
    const labelOf = (value: Literal): string => cellText(evaluate(value, Table.of([], [], 1)), 0) ?? "null";
    const labels = pivot.values.map((value, i) => ({ code: codes[table.rows + i], label: labelOf(value) }));
    return { codes: { codes: codes.subarray(0, table.rows), size }, labels };
  }
  const codes = groupRows([column], table.rows);
  if (codes.size > MAX_PIVOT_VALUES) {
    const fault = `${shortSql(pivot.column)} has ${formatCount(codes.size)} values`;
    const limit = `a pivot makes columns of at most ${formatCount(MAX_PIVOT_VALUES)}`;
    throw new TildemlError("LIMIT_EXCEEDED", `${fault}, but ${limit}. List those that you want.`);
  }
  const values = takeRows(column, codes.firsts);
  const order = sortRows([{ column: () => values, descending: false, nullsFirst: true }], columnLength(values));
  return { codes, labels: Array.from(order, (code) => ({ code, label: cellText(values, code) ?? "null" })) };
}
