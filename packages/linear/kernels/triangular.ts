// Forward substitution, which is nearly all the work of factoring and inverting a large matrix.
import { f64At, setF64, u32At } from "../../compute/kernels/shared";
import { triangle, triangleSize, triangleStarts, unknowns, vectors } from "./state";
import { plusProduct } from "./tile";

// @inline
function total(halves: v128): f64 {
  return f64x2.extract_lane(halves, 0) + f64x2.extract_lane(halves, 1);
}

/** Solves for unknowns i and i + 1, given their rows' products with the earlier ones. A pivot of 0 gives 0. */
// @inline
function finishTwo(vector: usize, i: u32, upper: usize, lower: usize, upperSum: v128, lowerSum: v128): void {
  const first = f64At(upper, i) === 0 ? 0 : (f64At(vector, i) - total(upperSum)) / f64At(upper, i);
  const rest = f64At(vector, i + 1) - total(lowerSum) - f64At(lower, i) * first;
  setF64(vector, i, first);
  setF64(vector, i + 1, f64At(lower, i + 1) === 0 ? 0 : rest / f64At(lower, i + 1));
}

function leadingZeros(vector: usize): u32 {
  let zeros: u32 = 0;
  while (zeros < unknowns && f64At(vector, zeros) === 0) zeros++;
  return zeros;
}

/** Solves L y = b in place for a task's four vectors. Two rows of L at a time serve them all. */
export function forwardFour(task: u32, _lane: u32): void {
  const rowBytes = triangleSize << 3;
  const a = vectors + 4 * task * rowBytes;
  const b = a + rowBytes;
  const c = b + rowBytes;
  const d = c + rowBytes;
  const first = min(min(leadingZeros(a), leadingZeros(b)), min(leadingZeros(c), leadingZeros(d))) & ~1;
  for (let i = first; i < unknowns; i += 2) {
    const upper = triangle + i * rowBytes;
    const lower = upper + rowBytes;
    const from = max(first, min(u32At(triangleStarts, i), u32At(triangleStarts, i + 1)) & ~1);
    let upperA = f64x2.splat(0);
    let upperB = upperA;
    let upperC = upperA;
    let upperD = upperA;
    let lowerA = upperA;
    let lowerB = upperA;
    let lowerC = upperA;
    let lowerD = upperA;
    for (let at = from << 3, end = i << 3; at < end; at += 16) {
      const x = v128.load(upper + at);
      const y = v128.load(lower + at);
      let own = v128.load(a + at);
      upperA = plusProduct(upperA, x, own);
      lowerA = plusProduct(lowerA, y, own);
      own = v128.load(b + at);
      upperB = plusProduct(upperB, x, own);
      lowerB = plusProduct(lowerB, y, own);
      own = v128.load(c + at);
      upperC = plusProduct(upperC, x, own);
      lowerC = plusProduct(lowerC, y, own);
      own = v128.load(d + at);
      upperD = plusProduct(upperD, x, own);
      lowerD = plusProduct(lowerD, y, own);
    }
    finishTwo(a, i, upper, lower, upperA, lowerA);
    finishTwo(b, i, upper, lower, upperB, lowerB);
    finishTwo(c, i, upper, lower, upperC, lowerC);
    finishTwo(d, i, upper, lower, upperD, lowerD);
  }
}
