// Gives each family's summary its own type.
import { ownArguments } from "@tildeml/core";
import {
  type AnyModel,
  type DecisionTreeModel,
  type ForestSummary,
  type GeneralizedLinearRegressionModel,
  type GlmSummary,
  type LinearRegressionModel,
  type LmSummary,
  type LogisticRegressionModel,
  type LogitSummary,
  type RandomForestModel,
  type TreeSummary,
  viewOf,
} from "@tildeml/ml";

/**
 * SparkR's summary of a model: a plain object with SparkR's keys, which prints as SparkR prints it.
 *
 * @example
 * console.log(summary(model));
 * summary(model).featureImportances; // [0.85, 0.15]
 */
export function summary(model: RandomForestModel): ForestSummary;
export function summary(model: DecisionTreeModel): TreeSummary;
export function summary(model: LogisticRegressionModel): LogitSummary;
export function summary(model: GeneralizedLinearRegressionModel): GlmSummary;
export function summary(model: LinearRegressionModel): LmSummary;
export function summary(model: AnyModel): Partial<ForestSummary & LogitSummary & GlmSummary & LmSummary>;
export function summary(...given: [model: AnyModel]): object {
  const [model] = ownArguments("summary", given, 1);
  return viewOf("summary", model).model.capabilities.summary();
}
