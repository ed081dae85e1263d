// From the options that users give to the settings that the learners take.
import { formatCount, plural, quote, quoteList, TildemlError } from "@tildeml/core";
import { type Encoder, offsetCount, termWidth } from "@tildeml/formula";
import { type GlmSettings, type LinearSettings, type Link, MAX_GLM_FEATURES, type Variance } from "@tildeml/linear";
import type { FitPlan, Spec } from "../../contract/family";
import {
  type CheckedGlmOptions,
  type CheckedLmOptions,
  DEFAULT_EPSILON,
  type FamilyName,
  type LinkName,
} from "./options";
import { checkResponseType } from "./response";

/** Each family but tweedie, whose powers are options. The first link is the default. */
const NAMED_FAMILIES: Readonly<Record<Exclude<FamilyName, "tweedie">, { variance: Variance; links: LinkName[] }>> = {
  gaussian: { variance: 0, links: ["identity", "log", "inverse"] },
  binomial: { variance: "binomial", links: ["logit", "probit", "cloglog"] },
  poisson: { variance: 1, links: ["log", "identity", "sqrt"] },
  gamma: { variance: 2, links: ["inverse", "identity", "log"] },
};

const NAMED_LINKS: Readonly<Record<LinkName, Link>> = {
  identity: 1,
  log: 0,
  inverse: -1,
  sqrt: 0.5,
  logit: "logit",
  probit: "probit",
  cloglog: "cloglog",
};

export type Distribution = Pick<GlmSettings, "variance" | "link">;

export const GAUSSIAN: Distribution = { variance: 0, link: 1 };

export function distributionOf(
  options: Pick<CheckedGlmOptions, "family" | "link" | "variancePower" | "linkPower">,
): Distribution {
  const { family, link, variancePower = 0, linkPower } = options;
  if (family === "tweedie") return { variance: variancePower, link: linkPower ?? 1 - variancePower };
  const { variance, links } = NAMED_FAMILIES[family];
  return { variance, link: NAMED_LINKS[link ?? links[0]] };
}

/** A link's name, or for a power that has none, R's spelling, such as `mu^-0.2`. */
export function linkName(link: Link): string {
  const named = Object.entries(NAMED_LINKS).find(([, own]) => own === link);
  // 1 - 1.2 is not quite -0.2.
  return named?.[0] ?? `mu^${Number((link as number).toPrecision(12))}`;
}

/** Whether the dispersion is 1 by definition, so that tests use the normal distribution rather than Student's. */
export function hasFixedDispersion(family: FamilyName): boolean {
  return family === "binomial" || family === "poisson";
}

function invalid(caller: string, fault: string): TildemlError {
  return new TildemlError("INVALID_OPTION", `${caller}: ${fault}.`);
}

/**
 * Refuses a link that the family lacks, and options that it would ignore. Those that only spell out SparkR's defaults, or
 * say again what the family and the link are, do no harm.
 */
export function checkGlmSpec(caller: string, { formula, options }: Spec<CheckedGlmOptions>): void {
  const { family, link, variancePower = 0, linkPower } = options;
  const used = distributionOf(options);
  if (family === "tweedie") {
    if (link === undefined || NAMED_LINKS[link] === used.link) return;
    const power = NAMED_LINKS[link];
    const advice = typeof power === "number" ? `For the ${link} link, set linkPower: ${power}` : "Leave link out";
    throw invalid(caller, `family "tweedie" takes linkPower in place of link. ${advice}`);
  }
  const { links } = NAMED_FAMILIES[family];
  if (link !== undefined && !links.includes(link))
    throw invalid(caller, `for family ${quote(family)}, link must be one of ${quoteList(links)}, not ${quote(link)}`);
  const onlyTweedie = `applies only to family "tweedie", not ${quote(family)}`;
  if (variancePower !== 0 && variancePower !== used.variance) {
    const name = formula === null ? "variancePower" : "varPower";
    throw invalid(caller, `${name} ${onlyTweedie}. Leave it out, or set family: "tweedie"`);
  }
  if (linkPower !== undefined && linkPower !== 1 - variancePower && linkPower !== used.link)
    throw invalid(caller, `linkPower ${onlyTweedie}. Set link to one of ${quoteList(links)}, or family: "tweedie"`);
}

/** Refuses what the loss cannot follow, or would ignore. */
export function checkLmSpec(caller: string, { options }: Spec<CheckedLmOptions>): void {
  const { loss, epsilon, elasticNetParam, solver } = options;
  if (loss === "squaredError" && epsilon !== DEFAULT_EPSILON)
    throw invalid(caller, 'epsilon applies only to the Huber loss. Leave it out, or set loss: "huber"');
  if (loss === "huber" && elasticNetParam > 0)
    throw invalid(
      caller,
      `loss "huber" takes only a ridge penalty, so elasticNetParam must be 0, not ${elasticNetParam}`,
    );
  if (loss === "huber" && solver === "normal")
    throw invalid(caller, 'solver "normal" fits only squared error. For loss "huber", leave solver out');
}

/** The features that get a coefficient from the fit, which offsets do not. */
export function estimatedFeatures(encoder: Encoder): number {
  return encoder.terms.reduce((sum, term) => sum + termWidth(encoder, term), 0) - offsetCount(encoder);
}

/** The options as the learner takes them, checked against the response and the features. */
export function glmSettings(plan: FitPlan<CheckedGlmOptions>): GlmSettings {
  const { caller, spec, encoder } = plan;
  const { family, fitIntercept, regParam, maxIter, tol } = spec.options;
  checkResponseType(plan, family);
  const features = estimatedFeatures(encoder);
  if (features > MAX_GLM_FEATURES) {
    const fault = `${caller}: the model has ${plural(features, "feature")}, past the limit of ${formatCount(MAX_GLM_FEATURES)}, as in Spark.`;
    const advice = "Leave out identifiers and interactions of many levels, or use lm or logit, which take more.";
    throw new TildemlError("LIMIT_EXCEEDED", `${fault} ${advice}`);
  }
  return { ...distributionOf(spec.options), intercept: encoder.intercept && fitIntercept, regParam, maxIter, tol };
}

/** As `glmSettings`. */
export function lmSettings(plan: FitPlan<CheckedLmOptions>): LinearSettings {
  const { loss, epsilon, solver, fitIntercept, regParam, elasticNetParam, standardization, maxIter, tol } =
    plan.spec.options;
  checkResponseType(plan, "gaussian");
  const intercept = plan.encoder.intercept && fitIntercept;
  return { loss, epsilon, solver, intercept, regParam, elasticNetParam, standardization, maxIter, tol };
}
