import { arrayColumn } from "../../arrays/build";
import { takeRows } from "../../column";
import { groupRows } from "../../keys/codes";
import { Table } from "../../table";

export const frequentName = (name: string): string => `${name}_freqItems`;

/** Misra and Gries's count in one pass (1982). A value that finds no free counter takes one off all the others. */
function candidates(codes: Int32Array, counters: number): number[] {
  const counts = new Map<number, number>();
  for (const code of codes) {
    const count = counts.get(code) ?? 0;
    if (count > 0 || counts.size < counters) {
      counts.set(code, count + 1);
      continue;
    }
    for (const [other, left] of counts) {
      if (left > 1) counts.set(other, left - 1);
      else counts.delete(other);
    }
  }
  return [...counts.keys()];
}

/** One row, with an array for each column. It has the values that Spark finds, in order of first sight. */
export function frequentItems(table: Table, cols: readonly string[], support: number): Table {
  const columns = cols.map((name) => {
    const column = table.column(name);
    const { codes, firsts } = groupRows([column], table.rows);
    const rows = Int32Array.from(candidates(codes, Math.floor(1 / support)), (code) => firsts[code]).sort();
    return arrayColumn(Int32Array.of(0, rows.length), takeRows(column, rows));
  });
  return Table.of(cols.map(frequentName), columns, 1);
}
