import { quote, TildemlError } from "@tildeml/core";
import type { Encoder } from "@tildeml/formula";
import { findClass } from "./classes";
import type { ClassWeights } from "./options";
import type { TrainingSet } from "./training-set";

/** As in scikit-learn, the total weight stays as it was. */
function balancedWeights({ labels, weights }: TrainingSet, classes: number): Float64Array {
  const totals = new Float64Array(classes);
  for (let row = 0; row < labels.length; row++) totals[labels[row]] += weights ? weights[row] : 1;
  const present = totals.filter((total) => total > 0);
  const each = present.reduce((sum, total) => sum + total) / present.length;
  return totals.map((total) => (total > 0 ? each / total : 0));
}

/** The set with each row's weight multiplied by that of its class. */
export function withClassWeights(
  caller: string,
  given: ClassWeights | undefined,
  set: TrainingSet,
  { encoder, classes }: { encoder: Encoder; classes: number },
): TrainingSet {
  if (given === undefined) return set;
  const refuse = (fault: string): TildemlError =>
    new TildemlError("INVALID_OPTION", `${caller}: classWeights ${fault}.`);
  const byClass = given === "balanced" ? balancedWeights(set, classes) : new Float64Array(classes).fill(1);
  for (const [label, weight] of given === "balanced" ? [] : Object.entries(given))
    byClass[findClass(caller, "classWeights", label, encoder, classes)] = weight;
  const weights = set.labels.map((label, row) => byClass[label] * (set.weights?.[row] ?? 1));
  const total = weights.reduce((sum, weight) => sum + weight);
  if (total > 0 && total < Infinity) return { ...set, weights };
  throw refuse(`${quote(given)} give the rows a total weight of ${total}`);
}
