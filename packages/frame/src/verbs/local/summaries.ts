import { computeAggregate } from "../../aggregates/compute";
import { buildColumn } from "../../expression/map-rows";
import { Scope } from "../../expression/scope";
import { aliased, call, castTo, columnRef, type Expr, integerLiteral, textLiteral } from "../../expression/tree";
import { groupRows } from "../../keys/codes";
import { cellText } from "../../print";
import { Table } from "../../table";
import { describedColumns, statisticOf } from "../statistics";
import type { AggregateStep, Fill } from "../step";
import { aggregate } from "./aggregate";
import { fillna } from "./missing";

/** Without names, it takes the number and text columns. The mean of text is that of the numbers in it. */
export function describe(table: Table, statistics: readonly string[], given?: readonly string[]): Table {
  const names = describedColumns(table, given);
  const scope = Scope.of(table);
  const whole = groupRows([], table.rows);
  const texts = (cells: readonly (string | null)[]) => buildColumn("string", cells.length, (row) => cells[row]);
  const columns = names.map((name) => {
    const cells = statistics.map((statistic) =>
      cellText(computeAggregate(scope, statisticOf(statistic, name, table.column(name)), whole), 0),
    );
    return texts(cells);
  });
  return Table.of(["summary", ...names], [texts(statistics), ...columns], statistics.length);
}

/** A crosstab is this pivot, filled in with `ZERO_FILL`. */
export function crosstabStep([rows, columns]: readonly string[]): AggregateStep {
  const label = (name: string): Expr => call("coalesce", castTo(columnRef(name), "string"), textLiteral("null"));
  return {
    verb: "aggregate",
    keys: [aliased(label(rows), `${rows}_${columns}`)],
    aggregates: [call("count", { kind: "star" })],
    pivot: { column: label(columns) },
  };
}

export const ZERO_FILL: readonly Fill[] = [{ value: integerLiteral(0), cast: false }];

export function crosstab(table: Table, cols: readonly string[]): Table {
  return fillna(aggregate(table, crosstabStep(cols)), ZERO_FILL);
}
