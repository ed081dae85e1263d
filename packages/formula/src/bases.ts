// Variables that turn one number into several features.
import type { PolyVariable, SplineVariable } from "./encoder";
import { splineWriter } from "./spline-basis";

/** Writes a variable's features for the value `x`, from `out[at]` on. */
export type BasisWriter = (x: number, out: Float64Array, at: number) => void;

function polyWriter({ alpha, beta, norms }: PolyVariable): BasisWriter {
  return (x, out, at) => {
    let previous = 0;
    let current = 1;
    for (let k = 0; k < norms.length; k++) {
      const next = (x - alpha[k]) * current - beta[k] * previous;
      previous = current;
      current = next;
      out[at + k] = next / norms[k];
    }
  };
}

export function basisWriter(variable: PolyVariable | SplineVariable): BasisWriter {
  return variable.kind === "poly" ? polyWriter(variable) : splineWriter(variable);
}
