// A model in words, for its print and its figures.
import { fitLine, formatCount, plural, quote, shortNumber } from "@tildeml/core";
import type { Link } from "@tildeml/linear";
import { classNames } from "../../classes";
import type { Fact, Spelling } from "../../contract/capabilities";
import { estimatesOf } from "./coefficients";
import type { RegressionModel, RegressionModelData } from "./model";
import type { CheckedLmOptions } from "./options";
import { linkName } from "./settings";

const MAX_PRINTED_COEFFICIENTS = 8;

/** What a coefficient changes. */
export function scaleOf(link: Link): string {
  if (link === 1) return "prediction";
  if (link === 0) return "log of the prediction";
  return link === "logit" ? "log odds" : "linear predictor";
}

/** What the prediction is, such as `probability of Survived = Yes against No`. */
function meanOf({ variance, encoder }: RegressionModelData, { response, className }: Spelling): string {
  if (variance !== "binomial") return `mean of ${response}`;
  if (encoder.response?.kind === "factor")
    return `probability of ${response} = ${className(1)} against ${className(0)}`;
  return encoder.trials ? `probability of a success in ${response}` : `probability of ${response}`;
}

/** What the coefficients add up to. */
export function subjectOf(data: RegressionModelData, spelling: Spelling): string {
  const { link } = data;
  const mean = meanOf(data, spelling);
  if (link === 1) return `The ${mean}`;
  if (link === "logit") return mean.replace("probability", "Log odds");
  return link === 0 ? `Log of the ${mean}` : `The ${mean}, through the link ${linkName(link)}`;
}

/** The name of an `lm`'s method. */
export function methodOf({ loss, regParam, elasticNetParam }: CheckedLmOptions): string {
  if (loss === "huber") return "Huber regression";
  if (regParam === 0) return "Linear regression";
  if (elasticNetParam === 0) return "Ridge regression";
  return elasticNetParam === 1 ? "Lasso regression" : "Elastic net regression";
}

/** How well it fits its training rows, as far as that is known. */
function fitFacts({ data }: RegressionModel, spell: (value: number) => string): Fact[] {
  const { deviance, nullDeviance, dfResidual, aic } = data.statistics;
  if (deviance === null || nullDeviance === null) return [];
  if (data.spec.learner === "lm") return nullDeviance > 0 ? [["R squared", spell(1 - deviance / nullDeviance)]] : [];
  const degrees = dfResidual === null ? "" : ` on ${plural(dfResidual, "degree")} of freedom`;
  const facts: Fact[] = [["Deviance", `${spell(deviance)}${degrees} (null deviance ${spell(nullDeviance)})`]];
  return aic === null ? facts : [...facts, ["AIC", spell(aic)]];
}

export function factsOf(model: RegressionModel, spelling: Spelling): Fact[] {
  const { data, family, iterations, converged } = model;
  const spell = (value: number): string => spelling.number(value, 6);
  const facts: Fact[] = [["Models", subjectOf(data, spelling)]];
  if (data.spec.learner === "glm") {
    const power = family === "tweedie" ? ` (variance power ${data.variance})` : "";
    facts.push(["Family", `${family}${power}, link ${linkName(data.link)}`]);
  }
  if (data.scale !== 1) facts.push(["Scale", spell(data.scale)]);
  facts.push(...fitFacts(model, spell));
  if (iterations !== null) facts.push(["Iterations", iterations + (converged === false ? ", without converging" : "")]);
  return facts;
}

/** The lines that `console.log(model)` adds to those of every model. */
export function printedDetails(model: RegressionModel): string[] {
  const { encoder } = model.data;
  const lines: string[] = [];
  if (encoder.response?.kind === "factor" && model.family === "binomial") {
    const [against, modelled] = classNames(encoder, 2).map(quote);
    lines.push(`Predicts the probability of ${encoder.response.name} = ${modelled} against ${against}`);
  }
  const { rows } = estimatesOf(model);
  // A lasso leaves many at 0, which would crowd out the others.
  const used = rows.filter(({ estimate }) => estimate !== 0);
  const listed = used
    .slice(0, MAX_PRINTED_COEFFICIENTS)
    .map(({ term, estimate }) => `${fitLine(term, 30)} ${shortNumber(estimate)}`);
  if (used.length > listed.length) listed.push(`${formatCount(used.length - listed.length)} more`);
  if (rows.length > used.length) listed.push(`${formatCount(rows.length - used.length)} at 0`);
  if (listed.length > 0) lines.push(`Coefficients: ${listed.join(", ")}`);
  return [...lines, ...fitFacts(model, shortNumber).map(([name, value]) => `${name}: ${value}`)];
}
