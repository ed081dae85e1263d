import type { Job } from "@tildeml/compute";
import type { LinearWorkspace } from "../design";
import { loadDesign } from "../load-design";
import { withinRange } from "./distribution";
import { iterate, type Problem } from "./irls";
import { Passes, type Target } from "./passes";
import { interceptOnly, linkOf, weightedMean } from "./start";

/** The link of the mean label, less the mean offset. Where the link has a lower bound, it is less the smallest one. */
function guessIntercept({ labels, weights, offsets, link, variance }: Target): number {
  const eta = linkOf(link, withinRange(variance, weightedMean(labels, weights)));
  if (!offsets) return eta;
  const isBounded = typeof link === "number" && link !== 0;
  return eta - (isBounded ? offsets.reduce((min, offset) => Math.min(min, offset)) : weightedMean(offsets, weights));
}

/** Fits the intercept alone, with the offsets. Without an intercept, the deviance may be infinite. */
export function* fitNullModel(
  workspace: LinearWorkspace,
  target: Target,
  hasIntercept: boolean,
): Job<{ intercept: number; deviance: number }> {
  const matrix = { rows: target.labels.length, blocks: [] };
  const design = yield* loadDesign(workspace, { ...target, matrix }, 0);
  const passes = new Passes(workspace, design);
  let coefficients = interceptOnly(design, hasIntercept ? guessIntercept(target) : 0);
  if (hasIntercept && target.offsets) {
    const unknowns = { chosen: [0], ridge: new Float64Array(design.columns) };
    const problem: Problem = {
      passes,
      target,
      unknowns,
      method: "cholesky",
      maxIter: 100,
      tol: 1e-8,
      devianceScale: 0,
    };
    coefficients = (yield* iterate(problem, coefficients, true))?.coefficients ?? coefficients;
  }
  const { deviance } = yield* passes.score(target, coefficients);
  return { intercept: coefficients[0], deviance: Number.isNaN(deviance) ? Infinity : deviance };
}
