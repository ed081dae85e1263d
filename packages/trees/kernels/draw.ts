import { setU32, u32At } from "../../compute/kernels/shared";
import { featureAt, UNORDERED } from "./layout";
import { javaLongAt, xorShift, xorShiftDouble, xorShiftStart } from "./random";
import { features, featuresPerNode, firstDraw } from "./state";

/** Writes the features of the node at a position in the round, in search order, by Spark's reservoir sampling. */
export function drawFeatures(position: u32, slots: usize): void {
  const wanted = featuresPerNode;
  for (let i: u32 = 0; i < wanted; i++) setU32(slots, i, i);
  if (wanted === features) return;
  let state = xorShiftStart(javaLongAt(<u64>firstDraw + <u64>position));
  for (let i = wanted, end = features; i < end; i++) {
    const first = xorShift(state);
    state = xorShift(first);
    const slot = <u32>(<i32>(xorShiftDouble(first, state) * <f64>(<i32>(i + 1))));
    // Features that are not chosen are written to a spare last slot, which avoids an unpredictable branch.
    setU32(slots, min(slot, wanted), i);
  }
}

/** How many of Spark's histogram bins the drawn features have. */
export function binsDrawn(slots: usize): f64 {
  let bins: f64 = 0;
  for (let i: u32 = 0; i < featuresPerNode; i++) {
    const feature = featureAt(u32At(slots, i));
    bins += <f64>(feature.kind === UNORDERED ? (1 << (feature.bins - 1)) - 1 : feature.bins);
  }
  return bins;
}
