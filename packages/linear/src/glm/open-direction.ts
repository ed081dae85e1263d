import type { Design } from "../design";
import { addScaled } from "../vectors";
import type { Structure } from "./structure";

/**
 * One change of the kernels' coefficients that moves no training row's linear predictor, or `null` if there is none.
 * It mixes all such changes by unrelated weights, so that a new row which any of them moves is moved by this one too.
 * Each is scaled to move its largest feature's share by about 1.
 */
export function openDirection(
  design: Pick<Design, "columns" | "column" | "mean" | "shift" | "deviation">,
  { nullVectors, free }: Pick<Structure, "nullVectors" | "free">,
): Float64Array | null {
  const { column, mean, shift, deviation } = design;
  const mixed = new Float64Array(design.columns);
  const weightOf = (index: number): number => 2 + Math.cos(index * index);
  const sizeOf = (feature: number): number => deviation[feature] || Math.abs(mean[feature] + shift[feature]) || 1;
  for (const [i, vector] of nullVectors.entries()) {
    const largest = column.reduce((max, own, j) => Math.max(max, Math.abs(vector[own]) * sizeOf(j)), 0);
    addScaled(mixed, weightOf(i) / largest, vector);
  }
  // A constant feature has no coefficient of its own, since the intercept can make up for any.
  const estimated = new Set(free);
  for (const [j, own] of column.entries()) {
    if (estimated.has(own)) continue;
    mixed[own] = weightOf(nullVectors.length + j) / sizeOf(j);
    mixed[0] -= mixed[own] * mean[j];
  }
  return mixed.some((value) => value !== 0) ? mixed : null;
}
