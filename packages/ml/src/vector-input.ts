import { forEachStored, type Matrix, quote, TildemlError } from "@tildeml/core";
import { additiveFormula, type Encoder } from "@tildeml/formula";
import { type Column, columnRef, type FeatureInfo, type NumberColumn, toDoubles } from "@tildeml/frame";

/** The encoder of a Spark ML model, which takes its features from one vector column, and any label as it is. */
export function vectorEncoder(
  featuresCol: string,
  labelCol: string | undefined,
  size: number,
  features?: FeatureInfo,
): Encoder {
  const response =
    labelCol === undefined ? null : ({ kind: "number", name: labelCol, expr: columnRef(labelCol) } as const);
  return {
    formula: additiveFormula(labelCol, [featuresCol]),
    handleInvalid: "error",
    intercept: true,
    inputs: [
      { name: featuresCol, type: "vector" },
      ...(response ? [{ name: response.name, type: "double" } as const] : []),
    ],
    variables: [{ kind: "vector", name: featuresCol, expr: columnRef(featuresCol), size, features }],
    terms: [{ variables: [0], dropLast: false }],
    response,
  };
}

/** How many classes a label column has: as many as its indexer knew, or else one more than its largest value. */
export function countClasses(name: string, column: Column, max: number): number {
  const known = (column as NumberColumn).levels?.length;
  const labels = toDoubles(column as NumberColumn);
  let largest = 0;
  for (let row = 0; row < labels.length; row++) {
    const label = labels[row];
    if (label < 0 || label >= (known ?? max) || label % 1 > 0) {
      const fault = `Column ${quote(name)} is ${label} in row ${row + 1}, but a class must be a whole number from 0 to ${(known ?? max) - 1}.`;
      throw new TildemlError("INVALID_DATA", `${fault} To index other labels, use rFormula with forceIndexLabel.`);
    }
    if (label > largest) largest = label;
  }
  return known ?? largest + 1;
}

/** Refuses a value of a categorical feature that is none of its categories. */
export function checkCategories({ rows, blocks: [block] }: Matrix, arities: readonly number[]): void {
  if (!arities.some((arity) => arity > 0)) return;
  let row = 0;
  const check = (feature: number, value: number): void => {
    if (arities[feature] === 0 || (Number.isInteger(value) && value >= 0 && value < arities[feature])) return;
    const fault = `Feature ${feature} is ${value} in row ${row + 1}, but its categories are 0 to ${arities[feature] - 1}.`;
    throw new TildemlError("INVALID_DATA", fault);
  };
  for (; row < rows; row++) forEachStored(block, row, check);
}
