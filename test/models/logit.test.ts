import { inspect } from "node:util";
import {
  createDataFrame,
  datasets,
  logit,
  logitAsync,
  predict,
  rFormula,
  spark,
  summary,
  tidy,
} from "@tildeml/tildeml";
import fc from "fast-check";
import { expectClose } from "../parity/compare";
import { randomTable, seeded, sparseVectors, times } from "../random";
import { expectRefusal, expectRejection } from "../refusal";

const titanic = datasets.titanic();
const df = createDataFrame(randomTable(seeded(2), 300));
const sum = (values) => values.reduce((a, b) => a + b, 0);
const estimates = (model) => summary(model).coefficients.values.flat();
const codes = (model) => model.warnings.map(({ code }) => code);

/**
 * The largest violation of the optimality conditions, in standard units. They are worked out here from the objective's
 * definition, with the fitted probabilities that the coefficients give.
 */
function violation(data, formula, options) {
  const model = logit(data, formula, options);
  const { regParam = 0, elasticNetParam = 0, standardization = true, weightCol } = options;
  const rows = rFormula(formula.replace(/.*~/, "~")).fit(data).transform(data).collect();
  const { rowNames, values } = summary(model).coefficients;
  const intercept = Number(rowNames[0] === "(Intercept)");
  const [x, w] = [
    rows.map((row) => (intercept ? [1, ...row.features] : row.features)),
    rows.map((row) => row[weightCol] ?? 1),
  ];
  const total = sum(w);
  const classes = model.family === "binomial" ? model.labels.slice(1) : model.labels;
  const residuals = rows.map((row, i) => {
    const margins = classes.map((_, k) => sum(x[i].map((value, j) => value * values[j][k])));
    const others = classes.length === 1 ? [0, ...margins] : margins;
    return margins.map(
      (margin, k) =>
        (w[i] / total) *
        (1 / sum(others.map((other) => Math.exp(other - margin))) - (row[formula.split(" ")[0]] === classes[k])),
    );
  });
  const violations = values.flatMap((byClass, j) => {
    const mean = sum(x.map((row, i) => w[i] * row[j])) / total;
    const deviation =
      j < intercept
        ? 1
        : Math.sqrt(sum(x.map((row, i) => w[i] * (row[j] - mean) ** 2)) / (total - sum(w.map((v) => v * v)) / total));
    const scale = j < intercept ? 0 : standardization ? deviation : 1;
    return byClass.map((beta, k) => {
      const bound = (side) =>
        j < intercept
          ? options[`${side}BoundsOnIntercepts`]?.[k]
          : options[`${side}BoundsOnCoefficients`]?.[k][j - intercept];
      const [lower, upper] = [bound("lower") ?? -Infinity, bound("upper") ?? Infinity];
      if (deviation < 1e-12) return Math.abs(beta);
      if (beta < lower || beta > upper) return Infinity;
      const slope =
        sum(x.map((row, i) => row[j] * residuals[i][k])) + regParam * (1 - elasticNetParam) * scale ** 2 * beta;
      const l1 = regParam * elasticNetParam * scale;
      const [up, down] = [slope + (beta >= 0 ? l1 : -l1), -slope + (beta <= 0 ? l1 : -l1)];
      return Math.max(0, beta < upper ? -up : 0, beta > lower ? -down : 0) / deviation;
    });
  });
  expect(codes(model)).not.toContain("NOT_CONVERGED");
  return violations.reduce((a, b) => Math.max(a, b));
}

describe("the optimality conditions hold", () => {
  const common = {
    seed: fc.nat(),
    response: fc.constantFrom("two", "four"),
    terms: fc.constantFrom("x + r + z + a", "x + k + flag - 1", "a*b + x", "many + r", "x + I(2*x) + r"),
    regParam: fc.constantFrom(0, 1e-5, 0.003, 0.05, 2),
    standardization: fc.boolean(),
    weightCol: fc.constantFrom(undefined, "w"),
    family: fc.constantFrom("auto", "multinomial"),
  };

  test("with penalties", () => {
    const cases = fc.record({ ...common, elasticNetParam: fc.constantFrom(0, 0.3, 1) });
    fc.assert(
      fc.property(cases, ({ seed, response, terms, ...options }) => {
        expect(
          violation(randomTable(seeded(seed), 150, { levels: 15 }), `${response} ~ ${terms}`, options),
        ).toBeLessThan(1e-6);
      }),
      { numRuns: 150 },
    );
  });

  test("with bounds", () => {
    fc.assert(
      fc.property(fc.record(common), ({ seed, response, terms, ...options }) => {
        const random = seeded(seed);
        const [data, formula] = [randomTable(random, 150, { levels: 8 }), `${response} ~ ${terms}`];
        const { rowNames, colNames } = summary(
          logit(data, formula, { family: options.family, maxIter: 0 }),
        ).coefficients;
        const intercept = rowNames[0] === "(Intercept)";
        const matrix = (...choices) =>
          colNames.map(() => times(rowNames.length - intercept, () => random.pick(...choices)));
        const bounds = {
          lowerBoundsOnCoefficients: matrix(-Infinity, -0.3, 0, 0.1),
          upperBoundsOnCoefficients: matrix(Infinity, 0.1, 0.4),
        };
        const onIntercepts =
          intercept && random.chance(0.5) ? { upperBoundsOnIntercepts: colNames.map(() => random.pick(-0.5, 1)) } : {};
        expect(violation(data, formula, { ...options, ...bounds, ...onIntercepts })).toBeLessThan(1e-6);
      }),
      { numRuns: 100 },
    );
  });

  test.each([
    ["two", { regParam: 0.01 }],
    ["four", { regParam: 0.01, elasticNetParam: 0.9 }],
    ["two", { regParam: 1e-4, elasticNetParam: 1 }],
  ])("for %s with %p, when the Hessian is too large to write out", (response, options) => {
    const random = seeded(7);
    const data = { ...randomTable(random, 700), v: sparseVectors(random, 700, 1050, 0.01) };
    expect(violation(data, `${response} ~ v + x + a`, options)).toBeLessThan(1e-6);
  });

  test.each([
    ["two", {}],
    ["four", { regParam: 0.01, elasticNetParam: 0.5, weightCol: "w" }],
  ])("for %s with %p, when the Hessian comes from a sample", (response, options) => {
    const { x, r, z, two, four, w } = randomTable(seeded(8), 60_000);
    const rare = x.map((_, i) => Number(i % 5000 === 70));
    expect(violation({ x, r, z, rare, two, four, w }, `${response} ~ x + r + z + rare`, options)).toBeLessThan(1e-7);
  });
});

test("L1 gives exact zeros, which are no parameters to the AIC", () => {
  const model = logit(df, "two ~ x + b + flag", { regParam: 0.1, elasticNetParam: 1 });
  expect(estimates(model).slice(2)).toEqual([0, 0]);
  expectClose(model.aic, model.deviance + 4);
});

describe("the modelled class", () => {
  const model = spark.logit(titanic, "Survived ~ Sex", { weightCol: "Freq" });

  test("is named wherever the model is shown", () => {
    expect(model.positiveClass).toBe("Yes");
    for (const text of [String(model), inspect(model)])
      expect(text).toContain('modelling Survived = "Yes" against "No"');
  });

  test("is the rarer one, unless positiveClass says otherwise", () => {
    const y = [1, 1, 1, 0];
    expectClose(estimates(logit({ y }, "y ~ 1")), [-Math.log(3)]);
    const flipped = logit({ y }, "y ~ 1", { positiveClass: 1 });
    expectClose(estimates(flipped), [Math.log(3)]);
    expect([flipped.labels, flipped.predictRow({}).prediction]).toEqual([[0, 1], 1]);
  });
});

describe("hard data", () => {
  const expectFinite = (model, data) =>
    expect(
      [...estimates(model), ...predict(model, data).column("probability").flat()].filter((v) => !Number.isFinite(v)),
    ).toEqual([]);

  test.each([
    ["complete", { x: [1, 2, 3, 4], y: ["a", "a", "b", "b"] }, "y ~ x", '"x"'],
    ["one level's", { g: ["p", "p", "q", "q", "q", "r", "r"], y: [0, 1, 1, 1, 1, 0, 1] }, "y ~ g", '"g_q"'],
    ["one class's", datasets.iris(), "Species ~ .", "Petal"],
  ])("%s separation gives finite coefficients and says so", (_, data, formula, culprit) => {
    const model = logit(data, formula);
    expectFinite(model, data);
    expect([model.converged, model.warnings]).toEqual([
      false,
      [{ code: "SEPARATION", message: expect.stringContaining(culprit) }],
    ]);
    expect(new Set(tidy(model).column("pValue"))).toEqual(new Set([null]));
    expect(tidy(model).warnings[0].message).toContain("separation");
  });

  test("separation among too many levels for a written-out Hessian is found too", () => {
    const random = seeded(1);
    // Each city has two of the four classes, and the rows without one have all.
    const rows = times(10_400, (i) => ({
      city: i < 10_000 ? `c${i % 400}` : null,
      x: random.normal(),
      k: `k${(i + (i < 10_000 ? random.int(0, 1) : 0)) % 4}`,
    }));
    const model = logit(rows, "k ~ city + x", { handleInvalid: "keep" });
    expect([model.converged, model.warnings.map(({ code }) => code)]).toEqual([false, ["SEPARATION"]]);
  });

  test("collinear features share their effect, and the others keep their standard errors", () => {
    const [plain, doubled] = [tidy(logit(df, "two ~ x + r")).collect(), logit(df, "two ~ x + r + I(2*r)")];
    const rows = tidy(doubled).collect();
    expectClose(
      rows.map((row) => row.estimate),
      [plain[0].estimate, plain[1].estimate, plain[2].estimate / 2, plain[2].estimate / 4],
      1e-7,
    );
    expectClose(
      rows.map((row) => row.stdError),
      [plain[0].stdError, plain[1].stdError, null, null],
      1e-7,
    );
    expect(doubled.warnings).toEqual([
      { code: "COLLINEAR", message: expect.stringContaining('"r", "I(2 * r)" are collinear') },
    ]);
    expect(logit(df, "two ~ a*b").warnings[0].message).toContain("An interaction keeps every level");
  });

  test.each(["two", "four"])("nearly collinear features of %s fit as well as their orthogonal form", (response) => {
    const data = df.withColumn("year", "2010 + round(6 * x)").withColumn("near", "r + 1e-5 * k");
    const hard = logit(data, `${response} ~ year + I(year^2) + I(year^3) + r + near`);
    const easy = logit(data, `${response} ~ poly(year, 3) + r + k`);
    expect([hard.warnings, hard.converged]).toEqual([[], true]);
    expectClose(predict(hard, data).column("probability"), predict(easy, data).column("probability"), 1e-6);
    expectClose(tidy(hard).column("statistic").at(-1), tidy(easy).column("statistic").at(-1), 1e-3);
  });

  test("a stop at maxIter says so", () => {
    const model = logit(df, "four ~ x + r", { maxIter: 1 });
    expectFinite(model, df);
    expect([model.iterations, model.converged, model.warnings[0].message]).toEqual([
      1,
      false,
      expect.stringContaining("maxIter"),
    ]);
  });

  test.each([1e-250, 1e-12, 1e12, 1e250])("a feature scaled by %p only scales its coefficient", (scale) => {
    const rescaled = df.collect().map((row) => ({
      ...row,
      x: row.x * scale,
      v: { size: 1, indices: [0], values: [row.k * scale] },
      r: row.r + 1e7,
    }));
    const [plain, scaled] = [logit(df, "two ~ x + k + r"), logit(rescaled, "two ~ x + v + r")].map((model) =>
      tidy(model).collect().slice(1),
    );
    expectClose(
      scaled.map((row, j) => [row.estimate * (j < 2 ? scale : 1), row.statistic]),
      plain.map((row) => [row.estimate, row.statistic]),
      1e-6,
    );
  });

  test("huge margins give probabilities of 0 and 1", () => {
    for (const response of ["two", "four"]) {
      const probabilities = predict(logit(df, `${response} ~ x`), { x: [1e300, -1e300, Infinity] }).column(
        "probability",
      );
      expect(probabilities.map((row) => Math.max(...row))).toEqual([1, 1, expect.any(Number)]);
      expect(probabilities.map(sum)).toEqual([1, 1, 1]);
    }
  });

  test("a constant feature gets 0, also if it varies only in rows without weight", () => {
    const data = { x: [1, 2, 3, 4, 5], c: [0.1, 0.1, 0.1, 0.1, 1e300], w: [1, 2, 3, 1, 0], y: [0, 1, 0, 1, 1] };
    const model = logit(data, "y ~ x + c", { weightCol: "w" });
    expectClose(estimates(model), [...estimates(logit(data, "y ~ x", { weightCol: "w" })), 0]);
    expect(codes(model)).toEqual(["CONSTANT_FEATURE"]);
  });

  test.each([{}, { family: "multinomial" }, { fitIntercept: false }, { regParam: 1 }])(
    "a single class is always predicted, with %p",
    (options) => {
      const data = { x: [1, 2, 3], y: ["a", "a", "a"] };
      const model = logit(data, "y ~ x", options);
      expectFinite(model, data);
      expect([model.predictRow({ x: 2 }), codes(model)[0]]).toEqual([
        { prediction: "a", probability: [1] },
        "ONE_CLASS",
      ]);
    },
  );
});

test("keep adds a class only for a missing response, and a missing number gets no prediction", () => {
  const model = logit(df, "two ~ x + a", { handleInvalid: "keep", regParam: 0.1 });
  expect(model.labels).toHaveLength(2);
  expect(predict(model, { x: [null, 1], a: ["p", "new"] }).collect()).toMatchObject([
    { prediction: null, probability: null },
    { prediction: expect.any(String) },
  ]);
  expect(model.predictRow({ x: null, a: "p" })).toEqual({ prediction: null, probability: null });
  expect(logit({ y: ["a", "b", "a", null] }, "y ~ 1", { handleInvalid: "keep" }).labels).toEqual([
    "a",
    "b",
    "__unknown",
  ]);
});

test("a penalised or bounded fit says why it has no standard errors", () => {
  expect(tidy(logit(df, "two ~ x", { regParam: 0.1 })).warnings[0].message).toContain("regParam");
  expect(tidy(logit(df, "two ~ x", { upperBoundsOnIntercepts: 9 })).warnings[0].message).toContain("bounds");
});

test.each([
  [{ lowerBoundsOnCoefficients: [0, 0] }, "lowerBoundsOnCoefficients must be an array of rows"],
  [{ upperBoundsOnCoefficients: [[0, NaN]] }, "upperBoundsOnCoefficients must be"],
  [
    { upperBoundsOnCoefficients: [[0], [0]] },
    'must have 1 row (since the model is binomial) of 2 numbers (for "x", "r")',
  ],
  [{ lowerBoundsOnIntercepts: [0, 0] }, "lowerBoundsOnIntercepts must have 1 number"],
  [{ lowerBoundsOnCoefficients: [[0, 2]], upperBoundsOnCoefficients: [[1, 1]] }, 'leave no value for "r"'],
  [{ lowerBoundsOnIntercepts: 1, fitIntercept: false }, "no intercept"],
  [{ thresholds: 1.5 }, "thresholds"],
  [{ thresholds: 0.5, threshold: 0.5 }, "not both"],
  [{ positiveClass: "Yes" }, 'Did you mean "yes"?'],
  [{ aggregationDepth: 1 }, "aggregationDepth"],
  [{ reg_param: 1 }, '"regParam"'],
])("refuses %p", (options, message) =>
  expectRefusal(() => logit(df, "two ~ x + r", options), "INVALID_OPTION", message),
);

test("threads change nothing, and an async fit reports progress and stops", async () => {
  const big = createDataFrame(randomTable(seeded(1), 120_000, { levels: 1500 }));
  for (const formula of ["four ~ x + r + k + z", "two ~ x + r + many + a:x"]) {
    const options = { regParam: 1e-3, weightCol: "w" };
    const alone = logit(big, formula, { ...options, threads: 1 });
    const onProgress = jest.fn();
    expect(estimates(await logitAsync(big, formula, { ...options, threads: 3, onProgress }))).toEqual(estimates(alone));
    expect(onProgress).toHaveBeenLastCalledWith({ stage: "fitting", done: 100, total: 100 });
  }
  const stop = new AbortController();
  await expectRejection(
    logitAsync(big, "four ~ many", { signal: stop.signal, onProgress: () => setTimeout(() => stop.abort()) }),
    "ABORTED",
    "stopped",
  );
});
