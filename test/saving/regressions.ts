// Regressions and formula terms whose folders Spark must run, for the tests with and without a live Spark.
import * as ml from "@tildeml/tildeml";
import { expectClose } from "../parity/compare";
import { DATA as BASE } from "./kinds";

const column = (cell) => BASE.x.map((_, i) => cell(i));

/** Would end a quoted text or a comment, or be replaced, if it were pasted into SQL. */
// biome-ignore lint/suspicious/noTemplateCurlyInString: Spark substitutes variables that are written like this.
const AWKWARD = "it's */ ${spark.app.name} __THIS__ \\ ` é";

export const DATA = {
  ...BASE,
  count: column((i) => Math.floor(BASE.x[i] / 2) + ((i * 5) % 4)),
  misses: column((i) => 1 + ((i * 3) % 5)),
  "log.w": BASE.w.map(Math.log),
  gappy: column((i) => (i % 4 === 1 ? null : BASE.z[i] + (i % 3))),
  note: column((i) => (i % 5 === 2 ? null : i % 3 ? "plain" : AWKWARD)),
};

/** Beyond the training range at both ends, and at a break and the boundary knots. */
const WIDER = {
  ...DATA,
  x: DATA.x.map((x, i) => [0.25, 19, 4, 1, 12][i] ?? x + 0.125),
  gappy: DATA.gappy.with(2, NaN),
};
const HOLED = { ...WIDER, x: WIDER.x.with(6, null), w: DATA.w.with(7, null), "log.w": DATA["log.w"].with(8, null) };

const POISSON = { family: "poisson" };
const SKIP = { handleInvalid: "skip" };
const LINKS = {
  gaussian: ["log", "inverse"],
  poisson: ["identity", "sqrt"],
  Gamma: ["inverse", "identity", "log"],
};

/** The call, its formula and options, and the new rows. */
export const REGRESSIONS = [
  ...Object.entries(LINKS).flatMap(([family, links]) =>
    links.map((link) => ["glm", "x ~ z + size", { family, link }, DATA]),
  ),
  ["glm", "two ~ x", { family: "binomial", link: "cloglog" }],
  ["glm", "truth ~ x + z", { family: "binomial", link: "probit", linkPredictionCol: "eta" }],
  ["glm", "cbind(count, misses) ~ x + size", { family: "binomial", stringIndexerOrderType: "alphabetDesc" }],
  ["glm", "count ~ x", { family: "tweedie", varPower: 1.5, linkPower: 0, weightCol: "w" }],
  ["glm", "x ~ z", { family: "tweedie", varPower: 3 }, DATA],
  ["glm", "y ~ size * two", {}],
  ["glm", "count ~ x + misses - 1", { ...POISSON, link: "identity" }],
  ["glm", "count ~ x", { ...POISSON, offsetCol: "log.w" }],
  ["glm", "count ~ x", { ...POISSON, ...SKIP, offsetCol: "log.w" }, HOLED],
  ["glm", "count ~ size + offset(log(x))", POISSON],
  ["glm", "count ~ z + offset(log(x)) + offset(w)", { ...POISSON, ...SKIP, offsetCol: "log.w" }, HOLED],
  ["glm", "y ~ two/x + z %in% size", { regParam: 0.1 }],
  ["glm", "count ~ ns(x, 3) + bs(z, df = 5)", POISSON],
  ["glm", "y ~ bs(log(x), degree = 2, df = 4):two + poly(z, 3)", SKIP, HOLED],
  ["glm", "y ~ log(x - 1):two + factor(w) + offset(z)", SKIP, HOLED],
  ["lm", "y ~ x + size + offset(2 * z)", {}],
  ["lm", "y ~ x + size", { loss: "huber", epsilon: 1.5 }],
  ["lm", "y ~ x + z + size - 1", { regParam: 0.2, elasticNetParam: 0.5, solver: "l-bfgs" }],
  ["lm", "y ~ cut(x, c(-Inf, 4, 8, Inf)) + cut(z, 3, right = FALSE)", {}],
  ["lm", "y ~ cut(x, c(0, 4, 12)) + ns(x, 2)", SKIP, HOLED],
  ["lm", "y ~ is.na(gappy) + ifelse(is.na(gappy), 0, gappy) + is.na(note):x", { regParam: 0.01 }],
  ["lm", `y ~ ifelse(note == ${JSON.stringify(AWKWARD)}, ${JSON.stringify(AWKWARD)}, size)`, { handleInvalid: "keep" }],
  ["logit", "two ~ ns(x, 2) + ifelse(z > 0, 'up', 'down') + I(misses %in% c(1, 4))", { regParam: 0.05 }],
  ["decisionTree", "y ~ bs(x, 4) + cut(x, c(2, 6, 10)) + factor(flag)", { handleInvalid: "impute" }, HOLED],
].map(([fn, formula, options, newData = WIDER]) => ({
  name: `${fn} of ${formula} with ${JSON.stringify(options)}`,
  fn,
  formula,
  options,
  data: DATA,
  newData,
  make: () => ml.spark[fn](DATA, formula, options),
}));

/** What SparkR's summary holds, without what only a model that is fresh from its fit has. */
export function savedSummary(model) {
  const { devianceResid, isLoaded, coefficients, ...rest } = ml.summary(model);
  return { ...rest, coefficients: { ...coefficients } };
}

function asLists(value) {
  if (Array.isArray(value)) return value.map(asLists);
  if (typeof value !== "object" || value === null) return value;
  return Object.keys(value)
    .sort()
    .map((key) => [key, asLists(value[key])]);
}

/** As `expectClose`, for numbers within objects too. */
export const expectAlike = (got, want, tolerance?) => expectClose(asLists(got), asLists(want), tolerance);
