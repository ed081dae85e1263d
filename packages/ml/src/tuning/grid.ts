import { formatCount, TildemlError } from "@tildeml/core";
import type { Row } from "@tildeml/frame";
import type { Grid } from "./options";

const MAX_COMBINATIONS = 10_000;

/** The grid's points, each an object of options. */
export function combinations(caller: string, grid: Grid): readonly Row[] {
  const count = Array.isArray(grid)
    ? grid.length
    : Object.values(grid).reduce((product, values) => product * values.length, 1);
  if (count > MAX_COMBINATIONS) {
    const fault = `${caller}: the grid has more than ${formatCount(MAX_COMBINATIONS)} combinations.`;
    throw new TildemlError("LIMIT_EXCEEDED", fault);
  }
  if (Array.isArray(grid)) return grid.map((point) => ({ ...point }));
  return Object.entries(grid).reduce<Row[]>(
    (points, [name, values]) =>
      points.flatMap((point) => values.map((value: unknown) => ({ ...point, [name]: value }))),
    [{}],
  );
}

export const optionNames = (points: readonly Row[]): string[] => [...new Set(points.flatMap(Object.keys))];

/** A copy of a point of the grid. Reading one of its options removes that name from `unread`. */
export function trackingReads(point: Row, unread: Set<string>): Row {
  const values = { ...point };
  const copy: Row = {};
  for (const name of Object.keys(values)) {
    const get = (): unknown => {
      unread.delete(name);
      return values[name];
    };
    const set = (value: unknown): void => {
      values[name] = value;
    };
    Object.defineProperty(copy, name, { get, set, enumerable: true, configurable: true });
  }
  return copy;
}
