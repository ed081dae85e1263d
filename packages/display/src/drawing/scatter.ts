import * as Plot from "@observablehq/plot";
import type { Range } from "./chart";
import { COLOURS } from "./svg";

const MAX_DOTS = 1500;
const CELLS = 48;

function dots(xs: Float64Array, ys: Float64Array): Plot.Markish {
  return Plot.dot(
    [...xs.keys()].map((row) => [xs[row], ys[row]]).filter(([x, y]) => Number.isFinite(x + y)),
    { fill: COLOURS[0], fillOpacity: xs.length > 200 ? 0.45 : 0.8, r: xs.length > 200 ? 2.2 : 3 },
  );
}

/** Which of `count` equal parts of the range a value is in. */
function partOf([min, max]: Range, count: number, value: number): number {
  return Math.min(count - 1, Math.floor((value - min) / ((max - min) / count)));
}

/** Shades a grid by the number of rows in each cell. Unlike a sample, it still shows one outlier among a million. */
function density(xs: Float64Array, ys: Float64Array, xRange: Range, yRange: Range): Plot.Markish {
  const counts = new Float64Array(CELLS * CELLS);
  for (let row = 0; row < xs.length; row++) {
    if (Number.isFinite(xs[row] + ys[row]))
      counts[partOf(xRange, CELLS, xs[row]) * CELLS + partOf(yRange, CELLS, ys[row])]++;
  }
  const maxLogCount = Math.log1p(Math.max(...counts));
  const edge = ([min, max]: Range, cell: number): number => min + cell * ((max - min) / CELLS);
  return Plot.rect(
    [...counts.keys()].filter((at) => counts[at] > 0),
    {
      x1: (at) => edge(xRange, Math.floor(at / CELLS)),
      x2: (at) => edge(xRange, Math.floor(at / CELLS) + 1),
      y1: (at) => edge(yRange, at % CELLS),
      y2: (at) => edge(yRange, (at % CELLS) + 1),
      fill: COLOURS[0],
      fillOpacity: (at) => 0.2 + 0.8 * (Math.log1p(counts[at]) / maxLogCount) ** 2,
    },
  );
}

/** A dot for each row, or for a long table a shaded grid, with a note that says so. */
export function scatter(
  xs: Float64Array,
  ys: Float64Array,
  xRange: Range,
  yRange: Range,
): { mark: Plot.Markish; note: string | false } {
  if (xs.length <= MAX_DOTS) return { mark: dots(xs, ys), note: false };
  return { mark: density(xs, ys, xRange, yRange), note: "Stronger cells hold more rows, on a log scale." };
}
