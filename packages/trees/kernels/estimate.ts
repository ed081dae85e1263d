// Cheap estimates of each feature's best gain. Only features whose estimate is near the best need the exact search.
//
// With a side's weight n, Gini's gain is impurity - 1 + (Σl²/nL + Σr²/nR) / n, the sums going over the classes; the
// variance's is the same with the side's Σwy for l and r, and Σwy²/n in place of 1. An estimate may be too high, as it
// is for an invalid split, but never lower than the exact gain by more than `tolerance`.
import { f64At, setF64 } from "../../compute/kernels/shared";
import { isCounting, PANEL, planeBytes } from "./histogram";
import { weightOf } from "./impurity";
import type { Node } from "./layout";
import { classes, entropy, minInstances, weights } from "./state";

/** The largest rounding error in an estimate: from single precision for counts, and otherwise from long sums. */
export function tolerance(node: Node): f64 {
  if (classes === 0) return (1e-9 * f64At(node.sums(), 2)) / f64At(node.sums(), 0);
  return isCounting() ? 2e-6 + 2e-7 * <f64>classes : 1e-9;
}

/** Estimates four features of a panel of counts at once. `sides` has room for two vectors per class. */
function estimateCounts(cells: usize, bins: u32, node: Node, sides: usize, out: usize): void {
  const plane = planeBytes();
  const weight = weightOf(node.sums());
  const total = i32x4.splat(<i32>weight);
  const tooFew = i32x4.splat(<i32>minInstances - 1);
  const end = sides + (classes << 5);
  for (let c: u32 = 0; c < classes; c++) {
    v128.store(sides + (c << 5), i32x4.splat(0));
    v128.store(sides + (c << 5), i32x4.splat(<i32>f64At(node.sums(), c)), 16);
  }
  let best = f32x4.splat(0);
  for (let bin = cells, last = cells + (bins - 1) * PANEL * 4; bin < last; bin += PANEL * 4) {
    let count = v128.xor(best, best);
    let leftSquares = count;
    let rightSquares = count;
    for (let side = sides, cell = bin; side < end; side += 32, cell += plane) {
      const left = i32x4.add(v128.load(side), v128.load(cell));
      v128.store(side, left);
      count = i32x4.add(count, left);
      const l = f32x4.convert_i32x4_s(left);
      const r = f32x4.convert_i32x4_s(i32x4.sub(v128.load(side, 16), left));
      leftSquares = f32x4.add(leftSquares, f32x4.mul(l, l));
      rightSquares = f32x4.add(rightSquares, f32x4.mul(r, r));
    }
    const rest = i32x4.sub(total, count);
    const score = f32x4.add(
      f32x4.div(leftSquares, f32x4.convert_i32x4_s(count)),
      f32x4.div(rightSquares, f32x4.convert_i32x4_s(rest)),
    );
    best = f32x4.pmax(best, v128.and(score, i32x4.gt_s(i32x4.min_s(count, rest), tooFew)));
  }
  v128.store(sides, best);
  for (let k: u32 = 0; k < 4; k++) setF64(out, k, node.impurity - 1 + <f64>load<f32>(sides + (k << 2)) / weight);
}

/** One feature's Σw and Σwy, with the left and the right side in the two halves of a vector. */
export function estimateMoments(cells: usize, stride: u32, bins: u32, node: Node): f64 {
  const total = v128.load(node.sums());
  const weight = f64At(node.sums(), 0);
  const maxLeftCount = f64At(node.sums(), 3) - minInstances;
  let left = f64x2.splat(0);
  let count: f64 = 0;
  let best = left;
  for (let bin = cells, last = cells + (bins - 1) * stride; bin < last; bin += stride) {
    left = f64x2.add(left, v128.load(bin));
    count += load<f64>(bin, 24);
    if (count > maxLeftCount) break;
    const right = f64x2.sub(total, left);
    const sums = f64x2.shuffle(left, right, 1, 3);
    const halves = f64x2.div(f64x2.mul(sums, sums), f64x2.shuffle(left, right, 0, 2));
    // An empty left side gives NaN, which pmax passes over.
    best = f64x2.pmax(best, f64x2.add(halves, f64x2.shuffle(halves, halves, 1, 0)));
  }
  return node.impurity + (f64x2.extract_lane(best, 0) - f64At(node.sums(), 2)) / weight;
}

/** Whether `estimatePanel` supports this fit's impurity and weights. */
export function canEstimate(): bool {
  return !entropy && !weights;
}

/** Writes an estimate for each of a panel's features, taking their bins as ordered. */
export function estimatePanel(panel: usize, width: u32, bins: u32, node: Node, spare: usize, out: usize): void {
  if (classes)
    for (let k: u32 = 0; k < width; k += 4) estimateCounts(panel + (k << 2), bins, node, spare, out + (k << 3));
  else for (let k: u32 = 0; k < width; k++) setF64(out, k, estimateMoments(panel + (k << 5), PANEL * 32, bins, node));
}
