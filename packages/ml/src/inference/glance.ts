import { ownArguments } from "@tildeml/core";
import { DataFrame } from "@tildeml/frame";
import type { AnyModel } from "../pipeline";
import { viewOf } from "../view";
import { statisticsTable } from "./fit-statistics";

/**
 * How well a model fits its training rows, as one row with broom's columns. A cell is null if the fit has no such
 * statistic, or if Spark fitted the model and did not say.
 *
 * - `glm` and a binomial `logit`: `nullDeviance`, `dfNull`, `logLik`, `aic`, `bic`, `deviance`, `dfResidual`, `nobs`.
 * - `lm`: `rSquared`, `adjRSquared`, `sigma`, `statistic` (F), `pValue`, `df`, and the above from `logLik` on.
 * - A multinomial `logit`: `edf` (the free coefficients), `deviance`, `aic`, `nobs`.
 *
 * @example
 * glance(lm(datasets.mtcars(), "mpg ~ wt + hp")).show();
 */
export function glance(...given: [model: AnyModel]): DataFrame {
  const [fitted] = ownArguments("glance", given, 1);
  const { model } = viewOf("glance", fitted);
  const cells = model.capabilities.glance?.();
  if (!cells) throw model.refusal("glance needs the deviance of a glm, an lm or a logit");
  return new DataFrame(statisticsTable([cells]));
}
