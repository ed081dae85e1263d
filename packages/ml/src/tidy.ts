import {
  type Checked,
  checkOptions,
  emitWarnings,
  is,
  isCallbackCall,
  ownArguments,
  TildemlError,
} from "@tildeml/core";
import { createDataFrame, type DataFrame } from "@tildeml/frame";
import { DEFAULT_LEVEL, LEVEL } from "./inference/level";
import type { Model } from "./model";
import type { AnyModel } from "./pipeline";
import { viewOf } from "./view";

const OPTIONS = {
  confInt: is.or(is.boolean, false),
  confLevel: is.optional(LEVEL),
  exponentiate: is.or(is.boolean, false),
};

function tableOf(model: Model, { confInt, confLevel, exponentiate }: Checked<typeof OPTIONS>): DataFrame {
  if (confLevel !== undefined && !confInt)
    throw new TildemlError("INVALID_OPTION", "tidy: confLevel applies only together with confInt: true.");
  const { coefficients, importances, tidy } = model.capabilities;
  if (coefficients)
    return coefficients.table({ level: confInt ? (confLevel ?? DEFAULT_LEVEL) : undefined, exponentiate });
  if (exponentiate || confInt) {
    const option = exponentiate ? "exponentiate" : "confInt";
    const fault = `${option} applies only to a model with coefficients, such as a logistic regression`;
    throw new TildemlError("INVALID_OPTION", `tidy: ${fault}.`);
  }
  if (tidy) return tidy();
  if (!importances) throw model.refusal("tidy needs coefficients or importances");
  return createDataFrame({ term: model.features.names, importance: importances() }, { schema: { term: "string" } });
}

/** Options of {@link tidy}. */
export interface TidyOptions {
  /**
   * Adds `confLow` and `confHigh`. The intervals are Wald's: the estimate give or take so many standard errors, by
   * Student's t where the dispersion is estimated and else by the normal. For `lm` they are those of R's `confint`; for
   * a `glm`, R profiles the likelihood instead. Default: `false`.
   */
  confInt?: boolean;
  /** The intervals' level. Default: 0.95. */
  confLevel?: number;
  /**
   * Gives `estimate` and its interval as ratios: of odds under a logit link, and of means under a log link. As in broom,
   * `stdError` stays on the link's scale. Default: `false`.
   */
  exponentiate?: boolean;
}

/**
 * A model as a table. `glm`, `lm` and `logit` give `term`, `estimate`, `stdError`, `statistic` and `pValue`, and `class`
 * if it is multinomial; where cells are missing, the table's `warnings` say why. Trees give `term` and `importance`.
 *
 * @example
 * tidy(logit(datasets.mtcars(), "am ~ wt"), { confInt: true, exponentiate: true }).show();
 */
export function tidy(model: AnyModel, options?: TidyOptions): DataFrame;
/** A model as a table. Without options, `tidy` can be a callback, as in `models.map(tidy)`. */
export function tidy(model: AnyModel): DataFrame;
export function tidy(...given: [model: AnyModel, options?: TidyOptions]): DataFrame {
  const [fitted, options] = isCallbackCall(given) ? [given[0]] : ownArguments("tidy", given, 2);
  const { model } = viewOf("tidy", fitted);
  const table = tableOf(model, checkOptions("tidy", OPTIONS, options));
  emitWarnings(table.warnings);
  return table;
}
