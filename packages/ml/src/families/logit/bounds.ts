// The options that bound coefficients: their values, Spark's form of them, and their places in another fit.
import { is, quoteList, TildemlError, type Warning } from "@tildeml/core";
import type { Row } from "@tildeml/frame";
import * as z from "zod/mini";
import type { Layout, PositionalOptions } from "../../contract/family";
import type { ValueType } from "../../contract/options";
import { SparkDouble } from "../../contract/spark-files";
import {
  denseMatrix,
  denseVector,
  MATRIX_PARAM,
  matrixValue,
  VECTOR_PARAM,
  vectorValue,
} from "../../contract/spark-matrices";
import { DOUBLE } from "../../json/values";

export const BOUNDS = [
  "lowerBoundsOnCoefficients",
  "upperBoundsOnCoefficients",
  "lowerBoundsOnIntercepts",
  "upperBoundsOnIntercepts",
] as const;

const isBound = (value: unknown): boolean => typeof value === "number" && !Number.isNaN(value);
const isRow = (row: unknown): boolean => Array.isArray(row) && Array.from(row).every(isBound);

/** Spark cannot read an infinite bound, not even one that it wrote, so the largest double stands for it. */
const toSparkBound = (bound: number): SparkDouble =>
  new SparkDouble(Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, bound)));
const fromSparkBound = (bound: number): number => (Math.abs(bound) === Number.MAX_VALUE ? bound * Infinity : bound);

export const COEFFICIENT_BOUNDS: ValueType<readonly (readonly number[])[]> = {
  check: is.custom(
    "an array of rows of numbers, such as [[0, -Infinity]]",
    (rows) => Array.isArray(rows) && Array.from(rows).every(isRow),
  ),
  stored: z.array(z.array(DOUBLE)),
  toSpark: (rows) => ({ class: "matrix", ...matrixValue(rows.length, rows.flat().map(toSparkBound)) }),
  fromSpark: (stage, name) =>
    denseMatrix(stage.params({ [name]: MATRIX_PARAM })[name]).map((row) => Array.from(row, fromSparkBound)),
};

export const INTERCEPT_BOUNDS: ValueType<number | readonly number[]> = {
  check: is.custom("an array of numbers", (value) => isBound(value) || isRow(value)),
  stored: z.union([DOUBLE, z.array(DOUBLE)]),
  toSpark: (bounds) => vectorValue([bounds].flat().map(toSparkBound)),
  fromSpark: (stage, name) => Array.from(denseVector(stage.params({ [name]: VECTOR_PARAM })[name]), fromSparkBound),
};

export function refuseBoundsWithL1(caller: string, options: Row): void {
  const bound = BOUNDS.find((name) => options[name] !== undefined);
  if (!bound || options.elasticNetParam === 0) return;
  const fault = `${bound} excludes an L1 penalty, as in Spark. Set elasticNetParam to 0.`;
  throw new TildemlError("INVALID_OPTION", `${caller}: ${fault}`);
}

function moveBounds(options: Row, from: Layout, to: Layout): Row {
  const multinomial = options.family === "multinomial" || from.classes.length > 2;
  // The log odds of the other class are the negatives, so the lower and upper bounds change places too.
  const flipped = !multinomial && to.classes[1] === from.classes[0];
  const outputs = multinomial ? to.classes.map((name) => from.classes.indexOf(name)) : [0];
  const places = new Map(from.features.map((name, place) => [name, place]));
  const changes: Row = multinomial ? { family: "multinomial" } : {};
  for (const [side, otherSide, none] of [
    ["lower", "upper", -Infinity],
    ["upper", "lower", Infinity],
  ] as const) {
    const source = flipped ? otherSide : side;
    const moved = (bound: number | undefined): number => (bound === undefined ? none : flipped ? 0 - bound : bound);
    const rows = options[`${source}BoundsOnCoefficients`];
    const intercepts = options[`${source}BoundsOnIntercepts`];
    changes[`${side}BoundsOnCoefficients`] =
      rows && outputs.map((k) => to.features.map((name) => moved(rows[k]?.[places.get(name) ?? -1])));
    changes[`${side}BoundsOnIntercepts`] =
      intercepts === undefined ? undefined : outputs.map((k) => moved([intercepts].flat()[k]));
  }
  return changes;
}

/** A bound on a level's coefficient has no counterpart where that level is absent, or is the baseline. */
function lostBounds(options: Row, from: Layout, to: Layout): Warning[] {
  const rows: number[][] = [...(options.lowerBoundsOnCoefficients ?? []), ...(options.upperBoundsOnCoefficients ?? [])];
  const present = new Set(to.features);
  const lost = from.features.filter((name, j) => !present.has(name) && rows.some((row) => Number.isFinite(row[j])));
  const message = `The fit has no feature ${quoteList(lost)} to put a bound on, since other rows give other levels or another baseline. relevel fixes the baseline.`;
  return lost.length > 0 ? [{ code: "BOUNDS_NOT_APPLIED", message }] : [];
}

export const POSITIONAL_BOUNDS: PositionalOptions = {
  names: BOUNDS,
  move: (options, from, to) => ({ changes: moveBounds(options, from, to), warnings: lostBounds(options, from, to) }),
};
