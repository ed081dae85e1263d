import { checkOptions, emitWarnings, is, isCallbackCall, ownArguments, TildemlError } from "@tildeml/core";
import { createDataFrame, type DataFrame } from "@tildeml/frame";
import type { Model } from "./model";
import type { AnyModel } from "./pipeline";
import { viewOf } from "./view";

function tableOf(model: Model, exponentiate: boolean): DataFrame {
  const { coefficients, importances, tidy } = model.capabilities;
  if (coefficients) return coefficients.table(exponentiate);
  if (exponentiate) {
    const fault = "exponentiate applies only to a model with coefficients, such as a logistic regression";
    throw new TildemlError("INVALID_OPTION", `tidy: ${fault}.`);
  }
  if (tidy) return tidy();
  if (!importances) throw model.refusal("tidy needs coefficients or importances");
  return createDataFrame({ term: model.features.names, importance: importances() }, { schema: { term: "string" } });
}

/** Options of {@link tidy}. */
export interface TidyOptions {
  /** Gives a logistic regression's `estimate` as an odds ratio. As in broom, `stdError` stays that of the log odds. */
  exponentiate?: boolean;
}

/**
 * A model as a table. A logistic regression gives `term`, `estimate`, `stdError`, `statistic` and `pValue`, and `class`
 * if it is multinomial; where cells are missing, the table's `warnings` say why. Trees give `term` and `importance`.
 *
 * @example
 * tidy(logit(datasets.mtcars(), "am ~ wt"), { exponentiate: true }).show();
 */
export function tidy(model: AnyModel, options?: TidyOptions): DataFrame;
/** A model as a table. Without options, `tidy` can be a callback, as in `models.map(tidy)`. */
export function tidy(model: AnyModel): DataFrame;
export function tidy(...given: [model: AnyModel, options?: TidyOptions]): DataFrame {
  const [fitted, options] = isCallbackCall(given) ? [given[0]] : ownArguments("tidy", given, 2);
  const { model } = viewOf("tidy", fitted);
  const { exponentiate } = checkOptions("tidy", { exponentiate: is.or(is.boolean, false) }, options);
  const table = tableOf(model, exponentiate);
  emitWarnings(table.warnings);
  return table;
}
