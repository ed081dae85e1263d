// What every fit by Newton's method does before it loads the rows.
import { type Plan, threadsFor } from "@tildeml/compute";
import { type Matrix, plural, totalWidth } from "@tildeml/core";
import { designShape } from "./design";
import type { RegressionData } from "./glm/types";
import { designBytes } from "./load-design";
import { sum } from "./vectors";

interface Fit {
  /** Such as "A logistic regression". */
  readonly name: string;
  readonly outputs: number;
  readonly keptStep?: number;
}

export function plan(matrix: Matrix, { name, outputs, keptStep }: Fit, threads: number | undefined): Plan {
  const { dense, columns, entries } = designShape(matrix);
  return {
    what: `${name} on ${plural(matrix.rows, "row")} of ${plural(totalWidth(matrix.blocks), "feature")}`,
    advice: "Use fewer rows, numeric features or classes, or fit on a Spark cluster.",
    threads: threadsFor(4 * outputs * (matrix.rows * dense + entries), threads),
    bytes: designBytes(matrix, keptStep) + 8 * matrix.rows * outputs + 200 * outputs * columns,
  };
}

/** Only ratios of weights matter to the optimum; at a mean of 1, their squares cannot overflow. */
export function withRelativeWeights<Data extends RegressionData>(given: Data): { data: Data; meanWeight: number } {
  const meanWeight = given.weights ? sum(given.weights) / given.matrix.rows : 1;
  return { data: { ...given, weights: given.weights?.map((weight) => weight / meanWeight) ?? null }, meanWeight };
}
