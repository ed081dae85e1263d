// From the kernels' columns, which are shifted and scaled, to the features themselves.
import type { Job } from "@tildeml/compute";
import type { Design } from "../design";
import { smallestAmong } from "../smallest";
import type { Coefficients } from "../types";
import { dot } from "../vectors";
import { openDirection } from "./open-direction";
import type { Passes, Target } from "./passes";
import type { Structure } from "./structure";
import type { System } from "./system";
import type { Uncertainty } from "./types";

/** The covariance grows with the square of this, and is saved with the model. */
export const MAX_COEFFICIENTS_FOR_COVARIANCE = 1000;

export function toFeatures({ column, unit, shift }: Design, stored: Float64Array): Coefficients {
  const coefficients = new Float64Array(column.length + 1);
  coefficients[0] = stored[0];
  for (let j = 0; j < column.length; j++) {
    coefficients[j + 1] = stored[column[j]] * unit[j] + 0;
    coefficients[0] -= stored[column[j]] * shift[j];
  }
  return coefficients;
}

/** Of all coefficients with the same linear predictors, those that Spark's fallback finds. */
export function* smallestEquivalent(
  passes: Passes,
  target: Target,
  stored: Float64Array,
  { nullVectors }: Structure,
): Job<Float64Array> {
  if (nullVectors.length === 0) return stored;
  const { columns, column, deviation } = passes.design;
  const { matrix } = yield* passes.information(target, stored);
  const varies = new Array<boolean>(columns).fill(false);
  for (const [j, own] of column.entries()) varies[own] = deviation[j] > 0;
  return (yield* smallestAmong(nullVectors, matrix, varies))(stored);
}

/** Whether the data leave the intercept open, which they do if a dependence among features adds up to a constant. */
function isInterceptOpen(design: Design, { nullVectors }: Structure): boolean {
  const { column, mean, shift, deviation } = design;
  return nullVectors.some((vector) => {
    const size = column.reduce(
      (sum, own, j) => sum + Math.abs(vector[own]) * (Math.abs(mean[j] + shift[j]) + deviation[j]),
      0,
    );
    return Math.abs(toFeatures(design, vector)[0]) > 1e-9 * size;
  });
}

function writeColumn(matrix: Float64Array, width: number, place: number, values: Float64Array, factor: number): void {
  for (let row = 0; row < values.length; row++)
    if (values[row] !== 0) matrix[row * width + place] = factor * values[row];
}

/** From the inverse of the last step's matrix. `isPenalised` makes that matrix regular, whatever the design. */
export function* uncertaintyOf(
  { design, workspace }: Passes,
  system: System,
  structure: Structure,
  isPenalised: boolean,
): Job<Uncertainty> {
  const { chosen, lengths, factor } = system;
  const width = design.column.length + 1;
  const positions = new Map(chosen.map((column, at) => [column, at]));
  const standardErrors = new Float64Array(width).fill(NaN);
  const root = width - 1 <= MAX_COEFFICIENTS_FOR_COVARIANCE ? new Float64Array(chosen.length * width) : null;

  // A coefficient is `unit` times a combination a of the factor's unknowns, which has the variance |L⁻¹ a|².
  const wanted: { place: number; combination: Float64Array; unit: number; isOpen: boolean }[] = [];
  const ofIntercept = new Float64Array(chosen.length);
  for (const [j, column] of design.column.entries()) {
    const at = positions.get(column);
    if (at === undefined) continue;
    ofIntercept[at] = -design.shift[j] / lengths[at];
    const combination = new Float64Array(chosen.length);
    combination[at] = 1;
    wanted.push({
      place: j + 1,
      combination,
      unit: design.unit[j] / lengths[at],
      isOpen: structure.dependent.has(column),
    });
  }
  if (structure.free.includes(0)) {
    const at = positions.get(0);
    if (at !== undefined) ofIntercept[at] = 1 / lengths[at];
    wanted.push({ place: 0, combination: ofIntercept, unit: 1, isOpen: isInterceptOpen(design, structure) });
  }
  yield* factor.forwardAll(
    wanted.map(({ combination }) => combination),
    workspace,
  );
  for (const { place, combination, unit, isOpen } of wanted) {
    if (isPenalised || !isOpen) standardErrors[place] = unit * Math.sqrt(dot(combination, combination));
    if (root) writeColumn(root, width, place, combination, unit);
  }
  const open = root && !isPenalised ? openDirection(design, structure) : null;
  return { standardErrors, covarianceRoot: root, openDirection: open && toFeatures(design, open) };
}
