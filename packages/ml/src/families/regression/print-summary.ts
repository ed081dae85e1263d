// The text that SparkR prints for the summary of a generalized linear model.
import { select } from "@tildeml/formula";
import { formatColumn, formatNamed, type PrintStyle } from "../../r-matrix";
import type { GlmSummary } from "./summary";

export const GLM_STYLE: PrintStyle = { digits: 5, gap: 2 };

const QUANTILES = { Min: 0, "1Q": 0.25, Median: 0.5, "3Q": 0.75, Max: 1 };
/** The most that `toFixed` takes. */
const MAX_DECIMALS = 100;

/** Rounds all to the decimals that the largest needs, so that rounding errors show as 0. */
function roundedAlike(values: readonly number[]): number[] {
  const largest = Math.max(...values.filter(Number.isFinite).map(Math.abs), 0);
  const decimals = Math.min(Math.max(Math.round(GLM_STYLE.digits - Math.log10(largest)), 0), MAX_DECIMALS);
  return values.map((value) => Number(value.toFixed(decimals)));
}

/** The values that `approxQuantile` gives, without its sort of every row. It reorders the residuals. */
function quantilesOf(residuals: Float64Array): number[] {
  return Object.values(QUANTILES).map((probability) => {
    const place = Math.max(Math.ceil(probability * residuals.length) - 1, 0);
    select(residuals, place);
    return residuals[place];
  });
}

function residualLines({ isLoaded }: GlmSummary, residuals: Float64Array | null): string[] {
  const subject = isLoaded ? "Saved-loaded model" : "A model that was fitted on a cluster";
  if (!residuals) return [`${subject} does not support output 'Deviance Residuals'.`];
  const quantiles = quantilesOf(residuals);
  return [
    "Deviance Residuals: ",
    "(Note: These are approximate quantiles with relative error <= 0.01)",
    formatNamed(Object.keys(QUANTILES), roundedAlike(quantiles), GLM_STYLE),
  ];
}

/** Cells of equal width, with `NA` for what is not known. */
function aligned(values: readonly (number | null)[], spell: (known: number[]) => string[]): string[] {
  const spelt = spell(values.filter((value) => value !== null));
  const cells = values.map((value) => (value === null ? "NA" : (spelt.shift() as string)));
  const width = Math.max(...cells.map((cell) => cell.length));
  return cells.map((cell) => cell.padStart(width));
}

const formatOne = (value: number | null, digits?: number): string =>
  value === null ? "NA" : formatColumn([value], digits)[0];

/** `residuals` must be a copy, since they end in another order. */
export function printGlm(summary: GlmSummary, coefficients: string, residuals: Float64Array | null): string {
  const { family, dispersion, nullDeviance, deviance, dfNull, dfResidual, aic, iter } = summary;
  const deviances = aligned([nullDeviance, deviance], (known) => formatColumn(known, GLM_STYLE.digits));
  const degrees = aligned([dfNull, dfResidual], (known) => known.map(String));
  return [
    "",
    ...residualLines(summary, residuals),
    "",
    "Coefficients:",
    coefficients,
    "",
    `(Dispersion parameter for ${family} family taken to be ${formatOne(dispersion)})`,
    "",
    `    Null deviance: ${deviances[0]}  on ${degrees[0]}  degrees of freedom`,
    `Residual deviance: ${deviances[1]}  on ${degrees[1]}  degrees of freedom`,
    `AIC: ${formatOne(aic, 4)}`,
    "",
    `Number of Fisher Scoring iterations: ${iter ?? "NA"}`,
    "",
  ].join("\n");
}
