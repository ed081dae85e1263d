// Gives each family's summary its own type.
import { isCallbackCall, ownArguments } from "@tildeml/core";
import { Verbs } from "@tildeml/frame";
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
/**
 * SparkR's summary of a frame, which is `frame.summary(...statistics)`.
 *
 * @example
 * summary(datasets.airquality()).show();
 */
export function summary<Frame extends { summary(...statistics: string[]): unknown; columns: unknown }>(
  frame: Frame,
  ...statistics: string[]
): Frame;
export function summary(model: AnyModel): Partial<ForestSummary & LogitSummary & GlmSummary & LmSummary>;
export function summary(...given: [subject: object, ...statistics: string[]]): object {
  const [subject, ...statistics] = given;
  if (subject instanceof Verbs) return subject.summary(isCallbackCall(given) ? [] : statistics.flat());
  ownArguments("summary", given, 1);
  return viewOf("summary", subject as AnyModel).model.capabilities.summary();
}
