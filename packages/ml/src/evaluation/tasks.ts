// Which models can be measured against a response.
import { TildemlError } from "@tildeml/core";
import type { Model } from "../model";
import { type ModelView, viewOf } from "../view";

export function hasProbabilities({ scorer }: Model): boolean {
  return scorer.toProbabilities !== undefined;
}

/** A cluster has no true value, and a censored time is not one, so no metric here suits those models. */
export function isMeasurable({ scorer: { task } }: Model): boolean {
  return task === "classification" || task === "regression";
}

/** `viewOf`, for a call that compares predictions with the response. */
export function measurableView(caller: string, given: unknown): ModelView {
  const view = viewOf(caller, given);
  checkMeasurable(caller, view.model);
  return view;
}

export function checkMeasurable(caller: string, model: Model): void {
  if (isMeasurable(model)) return;
  const actual = `a ${model.scorer.task} model (${model.capabilities.title})`;
  throw new TildemlError("INVALID_MODEL", `${caller} cannot measure ${actual}, only a classifier or a regression.`);
}
