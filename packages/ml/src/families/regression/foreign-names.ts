/** Families and links that R or scikit-learn have and Spark lacks, each with the nearest that there is. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^quasi.?poisson/i, 'For the same fit and standard errors, set family: "tweedie" and varPower: 1.'],
  [/^quasi.?binomial/i, 'Family "binomial" gives the same coefficients, but takes the dispersion to be 1.'],
  [/^quasi/i, 'Family "tweedie" takes the powers of the variance and the link as varPower and linkPower.'],
  [/^inverse.?gaussian|^1\/mu\^2/i, 'For the same fit, set family: "tweedie" and varPower: 3.'],
  [/^neg|^nb\b/i, 'For counts that vary more than Poisson\'s, try family: "tweedie" with a varPower from 1 to 2.'],
  [/^multinom/i, "For more than two classes, use logit."],
  [/^normal$/i, 'The normal distribution is family: "gaussian".'],
  [/\(/, 'Give the name alone, and any link apart: { family: "binomial", link: "probit" }.'],
];

/** What to write in place of a family or a link that is refused. */
export function adviseOnName(name: unknown): string | undefined {
  return typeof name === "string" ? ADVICE.find(([pattern]) => pattern.test(name))?.[1] : undefined;
}
