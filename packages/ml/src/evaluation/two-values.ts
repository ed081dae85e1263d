import { quote } from "@tildeml/core";
import type { Model } from "../model";
import { classifiesByType } from "../output-options";
import { isBinomialRegression } from "./glm-metrics";

export function hasTwoValues(values: Float64Array): boolean {
  const other = values.find((value) => value !== values[0]);
  return other !== undefined && values.every((value) => value === values[0] || value === other);
}

/**
 * Advice for a call that needs a classifier and got a regression. Given the response's values, it advises only if
 * there are two; without them, it says what to do if so.
 */
export function twoValuesHint(model: Model, values?: Float64Array): string {
  if (model.scorer.task !== "regression") return "";
  if (values && !hasTwoValues(values)) return "";
  if (isBinomialRegression(model)) return "A binomial glm predicts a probability. To predict classes, fit with logit.";
  const name = quote(model.data.encoder.response?.name);
  const remedy = classifiesByType(model.modelFamily)
    ? 'type: "classification", or in a pipeline with a classifier'
    : "a classifier";
  return values
    ? `The response ${name} has two values. To treat them as classes, fit with ${remedy}.`
    : `If the values of ${name} are classes, fit with ${remedy}.`;
}
