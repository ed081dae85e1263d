// The losses of a linear regression. Each row keeps its curvature where the log loss keeps its probability.
import { ones } from "./elementary";
import { columns, huberEpsilon, huberScale } from "./state";
import { addHalves, COLUMN, labelColumn, plusProduct, probabilitiesOf, weightColumn } from "./tile";

/** Turns predictions into w · (prediction - y), and sums w · (prediction - y)² / 2. */
export function squaredResiduals(tile: u32, margins: usize, out: usize): void {
  let loss = f64x2.splat(0);
  let weight = loss;
  for (let at: u32 = 0; at < COLUMN; at += 16) {
    const w = v128.load(weightColumn() + at);
    const error = f64x2.sub(v128.load(margins + at), v128.load(labelColumn() + at));
    const slope = f64x2.mul(w, error);
    loss = plusProduct(loss, slope, error);
    weight = f64x2.add(weight, w);
    v128.store(probabilitiesOf(tile, 0) + at, ones());
    v128.store(margins + at, slope);
  }
  addHalves(out, f64x2.mul(loss, f64x2.splat(0.5)), weight);
}

const FADING: f64 = 0.1;
const LEAST_SHARE: f64 = 1e-6;

/**
 * An outlier's loss is a straight line, so with few other rows Newton's step would be endless. A row that has just
 * crossed the fit therefore gets the curvature of the parabola that lies above its loss, as in reweighted least
 * squares. That fades while the row stays on one side, so the last steps are Newton's. The sign remembers the side.
 */
// @inline
function outlierCurvature(parabola: v128, before: v128): v128 {
  const share = f64x2.div(before, parabola);
  const faded = f64x2.pmax(f64x2.splat(LEAST_SHARE), f64x2.pmin(ones(), f64x2.mul(share, f64x2.splat(FADING))));
  return f64x2.mul(parabola, v128.bitselect(faded, ones(), f64x2.gt(share, f64x2.splat(0))));
}

/**
 * With z = (prediction - y) / scale, turns predictions into w · z, clipped at ±ε. The loss leaves out ε · |y|, which is
 * constant, so that a huge outlier does not drown the other rows. After the gradient come Σ w z² over the rows within
 * ±ε, and the weight of the rest.
 */
export function huberResiduals(tile: u32, margins: usize, out: usize): void {
  const zero = f64x2.splat(0);
  const half = f64x2.splat(0.5);
  const epsilon = f64x2.splat(huberEpsilon);
  const scale = f64x2.splat(huberScale);
  const inverse = f64x2.splat(1 / huberScale);
  const curvatures = probabilitiesOf(tile, 0);
  let loss = zero;
  let weight = zero;
  let inlierSquares = zero;
  let outlierWeight = zero;
  for (let at: u32 = 0; at < COLUMN; at += 16) {
    const w = v128.load(weightColumn() + at);
    const y = v128.load(labelColumn() + at);
    const prediction = v128.load(margins + at);
    const error = f64x2.sub(prediction, y);
    const z = f64x2.mul(error, inverse);
    const slope = f64x2.pmin(epsilon, f64x2.pmax(f64x2.neg(epsilon), z));
    const isOutlier = f64x2.ne(slope, z);
    const squared = f64x2.mul(slope, slope);
    const ofLabel = plusProduct(f64x2.mul(slope, y), epsilon, f64x2.abs(y));
    const ofSlope = f64x2.mul(half, f64x2.mul(scale, squared));
    loss = plusProduct(loss, w, f64x2.sub(f64x2.sub(f64x2.mul(slope, prediction), ofSlope), ofLabel));
    weight = f64x2.add(weight, w);
    inlierSquares = plusProduct(inlierSquares, w, v128.andnot(squared, isOutlier));
    outlierWeight = f64x2.add(outlierWeight, v128.and(w, isOutlier));
    const ofOutlier = outlierCurvature(f64x2.div(slope, f64x2.abs(error)), v128.load(curvatures + at));
    const ofInlier = v128.bitselect(f64x2.neg(inverse), inverse, f64x2.lt(z, zero));
    v128.store(curvatures + at, v128.bitselect(ofOutlier, ofInlier, isOutlier));
    v128.store(margins + at, f64x2.mul(w, slope));
  }
  addHalves(out, loss, weight);
  addHalves(out + 16 + (columns << 3), inlierSquares, outlierWeight);
}
