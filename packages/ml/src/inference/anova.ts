import { checkOptions, emitWarnings, is, isList, plural, TildemlError, type Warning } from "@tildeml/core";
import { columnFromCells, DataFrame, Table } from "@tildeml/frame";
import { chiSquaredTail, fTail } from "@tildeml/linear";
import type { AnyModel } from "../pipeline";
import { viewOf } from "../view";
import { isPlainOptions } from "./arguments";
import { type Statistics, statisticsTable } from "./fit-statistics";
import { type ComparedFit, checkComparable, checkNested, isLargerWorse } from "./nesting";

/** Options of {@link anova}. */
export interface AnovaOptions {
  /** `"LRT"` is R's other name for `"Chisq"`. Default: `"F"` where the dispersion is estimated, and else `"Chisq"`. */
  test?: "Chisq" | "LRT" | "F";
}

const OPTIONS = { test: is.optional(is.oneOf("Chisq", "LRT", "F")) };

function comparedFit(given: unknown, index: number): ComparedFit {
  const position = index + 1;
  const { model } = viewOf("anova", given);
  const { likelihood } = model.capabilities;
  if (likelihood === undefined) throw model.refusal("anova needs the deviance of a glm, an lm or a logit");
  if (typeof likelihood === "string")
    throw new TildemlError("INVALID_MODEL", `anova cannot test model ${position}, since ${likelihood}.`);
  return { ...likelihood, model, position };
}

function comparedFits(models: readonly unknown[]): ComparedFit[] {
  if (models.some(isList))
    throw new TildemlError("INVALID_MODEL", "anova takes its models one by one: anova(...models).");
  const fits = models.map(comparedFit);
  if (fits.length < 2) {
    const fault = `anova compares two or more nested fits, as in anova(small, large), but got ${plural(fits.length, "model")}.`;
    const advice = [
      'To test a term, fit the model without it too: anova(lm(data, "y ~ a"), lm(data, "y ~ a + b")) tests b.',
      "For R's table of one model, start from y ~ 1 and add a term in each fit. tidy(model) tests each coefficient.",
    ];
    throw new TildemlError("INVALID_MODEL", [fault, ...advice].join(" "));
  }
  for (let i = 1; i < fits.length; i++) {
    checkComparable(fits[i - 1], fits[i]);
    checkNested(fits[i - 1], fits[i]);
  }
  return fits;
}

/** The test of a change in the deviance on `df` degrees of freedom. As in R, the largest fit gives the dispersion. */
function testOf(change: number, df: number, largest: ComparedFit, usesF: boolean): Statistics {
  const { dispersion, dfResidual } = largest;
  // Both changes are negative if the larger fit comes first.
  const scaled = df === 0 ? NaN : Math.max(0, change * Math.sign(df)) / (dispersion ?? 1);
  const degrees = Math.abs(df);
  if (!usesF) return { pValue: chiSquaredTail(scaled, degrees) };
  const statistic = scaled / degrees;
  return { statistic, pValue: fTail(statistic, degrees, dispersion === null ? Infinity : dfResidual) };
}

function warningsOf(fits: readonly ComparedFit[], usesF: boolean): Warning[] {
  const warnings = fits
    .filter(({ converged }) => !converged)
    .map(({ position }) => ({
      code: "NOT_CONVERGED",
      message: `Model ${position} did not reach an optimum, so its tests may be off. Its warnings say why.`,
    }));
  for (let i = 1; i < fits.length; i++) {
    if (!isLargerWorse(fits[i - 1], fits[i])) continue;
    const fault = `Of models ${i} and ${i + 1}, the one with more coefficients has the higher deviance, so they have no test.`;
    const cause = "A column's values may differ between their tables, or a fit may have missed its optimum.";
    warnings.push({ code: "NOT_NESTED", message: `${fault} ${cause}` });
  }
  if (usesF && fits[0].dispersion === null) {
    const message = 'The dispersion is fixed at 1, so the F test gives the p-values of test: "Chisq".';
    warnings.push({ code: "FIXED_DISPERSION", message });
  }
  return warnings;
}

/**
 * Tests nested fits of `glm`, `lm` or `logit`, each against the one before it, as R's `anova` does. There is a row for each
 * model, with broom's columns: `term` (the formula), `dfResidual`, `residualDeviance`, `df`, `deviance`, `statistic` (for
 * the F test only) and `pValue`. For `lm` the two deviances are called `rss` and `sumsq`.
 *
 * @example
 * const cars = datasets.mtcars();
 * anova(lm(cars, "mpg ~ wt"), lm(cars, "mpg ~ wt + hp")).show();
 */
export function anova(...models: AnyModel[]): DataFrame;
export function anova(...given: [...models: AnyModel[], options: AnovaOptions | undefined]): DataFrame;
export function anova(...given: unknown[]): DataFrame {
  const last = given.at(-1) ?? undefined;
  const endsWithOptions = last === undefined || typeof last === "string" || isPlainOptions(last);
  const { test } = checkOptions("anova", OPTIONS, endsWithOptions ? last : undefined);
  const fits = comparedFits(endsWithOptions ? given.slice(0, -1) : given);
  const largest = fits.reduce((best, fit) => (fit.dfResidual < best.dfResidual ? fit : best));
  const usesF = test === undefined ? largest.dispersion !== null : test === "F";
  const isLeastSquares = fits.every((fit) => fit.isLeastSquares);
  const [totalName, changeName] = isLeastSquares ? ["rss", "sumsq"] : ["residualDeviance", "deviance"];
  const rows = fits.map(({ dfResidual, deviance }, i) => {
    const df = i === 0 ? NaN : fits[i - 1].dfResidual - dfResidual;
    const change = i === 0 ? NaN : fits[i - 1].deviance - deviance;
    const tested = i > 0 && isLargerWorse(fits[i - 1], fits[i]) ? NaN : change;
    return { dfResidual, [totalName]: deviance, df, [changeName]: change, ...testOf(tested, df, largest, usesF) };
  });
  const names = fits.map(({ model }) => model.data.spec.formula ?? model.uid);
  const terms = Table.of(["term"], [columnFromCells("term", names, "string")], fits.length);
  return new DataFrame(terms.beside(statisticsTable(rows)), emitWarnings(warningsOf(fits, usesF)));
}
