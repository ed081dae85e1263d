import { quote } from "@tildeml/core";
import { type Column, columnFromCells, type Row, Table, typeOfCell } from "@tildeml/frame";
import { meanAndDeviation } from "../evaluation/resampling";
import { optionNames } from "./grid";

/** Values of mixed or compound types, such as lists of thresholds, are shown as text. */
function optionColumn(name: string, points: readonly Row[]): Column {
  const values = points.map((point) => point[name]);
  const types = new Set(values.filter((value) => value !== undefined).map(typeOfCell));
  const plain = types.size === 1 && !types.has(undefined) && !types.has("vector");
  return columnFromCells(
    name,
    plain ? values : values.map((value) => (value === undefined || typeof value === "string" ? value : quote(value))),
  );
}

/** A row for each point: its options, then each metric's mean and deviation. Takes `scores[point][fold][metric]`. */
export function tabulate(points: readonly Row[], metrics: readonly string[], scores: readonly number[][][]): Table {
  const varied = optionNames(points);
  const measured = metrics.flatMap((_, m) => {
    const pairs = scores.map((byFold) =>
      meanAndDeviation(byFold.map((values) => values[m]).filter((value) => !Number.isNaN(value))),
    );
    return [0, 1].map((part): Column => ({ type: "double", values: Float64Array.from(pairs, (pair) => pair[part]) }));
  });
  const columns = [...varied.map((name) => optionColumn(name, points)), ...measured];
  return Table.of([...varied, ...metrics.flatMap((name) => [name, `${name}_sd`])], columns, points.length);
}
