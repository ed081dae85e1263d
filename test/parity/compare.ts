// Runs a case and compares the result with Spark's answer, whether that is recorded or live.

import { join } from "node:path";
import * as ml from "@tildeml/tildeml";
import { CASES, columnsOf } from "./cases";
import { QUERY_SUITES } from "./queries";

export const table = (data) => ml.createDataFrame(columnsOf(data));

/** `got` with every number that is close enough to Spark's replaced by Spark's, so that jest shows real differences. */
function snapped(got, want, tolerance) {
  if (Array.isArray(got) && Array.isArray(want)) return got.map((item, i) => snapped(item, want[i], tolerance));
  if (want === "NaN" && (got === null || Number.isNaN(got))) return want;
  // Spark gives numeric classes back as text, such as "1.0".
  const close = typeof got === "number" && want !== null && Math.abs(got - want) <= tolerance * (1 + Math.abs(want));
  return close || (typeof got === "number" && String(got) === want) ? want : got;
}

export function expectClose(got, want, tolerance = 1e-9) {
  expect(snapped(got, want, tolerance)).toEqual(want);
}

export function expectColumns(df, want, names, tolerance) {
  expect(df.count()).toBe(want.count);
  for (const name of names.filter((column) => want[column])) {
    expectClose(df.limit(want[name].length).column(name), want[name], tolerance);
  }
}

export function expectPredictions(model, c, tolerance) {
  const out = ml.predict(model, table(c.newData ?? c.data));
  expectColumns(out, c.expect, ["probability", "rawPrediction", "prediction"], tolerance);
  const rows = out.head(40);
  const oneByOne = rows.map((row) => model.predictRow(row)).map((one) => [one.prediction, one.probability]);
  expectClose(
    oneByOne,
    rows.map((row) => [row.prediction, row.probability ?? null]),
    1e-12,
  );
}

/** Every split and leaf must agree to the last character, but for the order inside a set. */
export function expectSameTrees(got, want) {
  const lines = (text) =>
    text
      .replace(/(?<=\{).*(?=\})/g, (set) => set.split(",").sort().join())
      .trimEnd()
      .split("\n");
  expect(lines(got)).toEqual(lines(want));
}

export function expectTrees(model, c) {
  const summary = ml.summary(model);
  expect(summary.features).toEqual(c.expect.features);
  expectSameTrees(model.toDebugString().replace(/^.*\n/, ""), c.expect.trees);
  expectClose(summary.featureImportances, c.expect.featureImportances);
  expectPredictions(model, c);
}

export function expectLogit(model, c) {
  const { rowNames, colNames, values } = ml.summary(model).coefficients;
  expect([rowNames, colNames]).toEqual([c.expect.rowNames, c.expect.colNames]);
  // With many optima, only the probabilities are determined.
  // Spark's bounded solver stops up to about 1e-4 short of the optimum; the optimality tests hold ours tighter.
  if (!c.manyOptima) expectClose(values, c.expect.values, 1e-4);
  expectPredictions(model, c.manyOptima ? { ...c, expect: { ...c.expect, rawPrediction: undefined } } : c, 1e-4);
}

/** A glm or an lm. The recorded summary lacks the keys that differ from Spark's on purpose. */
export function expectRegression(model, c, tolerance = 1e-4) {
  const summary = ml.summary(model);
  for (const [key, want] of Object.entries<Record<string, never> | null>(c.expect.summary)) {
    const got = summary[key];
    if (want?.colNames) {
      expect([got.rowNames, got.colNames]).toEqual([want.rowNames, want.colNames]);
      if (want.values) expectClose(got.values, want.values, tolerance);
    } else if (want?.column) {
      expect(got.columns).toEqual([want.column]);
      expectColumns(got, { count: want.count, [want.column]: want.head }, [want.column], tolerance);
    } else expectClose(got, want, key.startsWith("df") ? 0 : tolerance);
  }
  expectPredictions(model, c, tolerance);
}

const exported = { ...ml };

export const fitCase = (c) => ml.spark[c.fn](table(c.data), c.formula, c.options);

/** A case's verbs, one after another. Those that take a second frame name it first. */
export function runSteps({ data, steps }, first = table(data)) {
  const withFrame = (verb, [other, ...rest]) => /^(join|union)/.test(verb) && [table(other), ...rest];
  return steps.reduce((df, [verb, ...args]) => df[verb](...(withFrame(verb, args) || args)), first);
}

export function expectFrame(df, c) {
  expect([df.columns, df.count()]).toEqual([c.expect.columns, c.expect.count]);
  const key = (row) => JSON.stringify(row.map((cell) => (typeof cell === "number" ? cell.toPrecision(8) : cell)));
  const order = (rows) => (c.ordered ? rows : rows.toSorted((a, b) => (key(a) < key(b) ? -1 : 1)));
  const rows = df.collect().map((row) => df.columns.map((name) => row[name]));
  expectClose(order(rows).slice(0, c.expect.rows.length), order(c.expect.rows));
}

/** For each suite, how to run a case, and how to check what came of it. */
const TREES = {
  run(c) {
    const model = fitCase(c);
    ml.predict(model, table(c.newData ?? c.data));
    return model;
  },
  check: expectTrees,
};

const SUITES = {
  ...QUERY_SUITES,
  frame: { run: runSteps, check: expectFrame },
  formula: {
    run(c) {
      const model = ml.rFormula(c.formula, c.options).fit(table(c.data));
      return { model, out: model.transform(table(c.newData ?? c.data)) };
    },
    check({ model, out }, c) {
      expect(model.featureNames).toEqual(c.expect.featureNames);
      expectColumns(out, c.expect, ["features", "label"], 0);
    },
  },
  trees: TREES,
  spark3: TREES,
  logit: { run: fitCase, check: expectLogit },
  glms: { run: fitCase, check: expectRegression },
  saved: {
    run: (c) => ml.readMl(c.path ?? join(CASES, "models", c.name)),
    check: (model, c) => (c.fn === "logit" ? expectLogit : expectTrees)(model, c),
  },
  pipeline: {
    run(c) {
      const [train, test] = table(c.data).randomSplit([0.7, 0.3], c.splitSeed);
      return ml.pipeline(ml.rFormula(c.formula), exported[c.estimator](c.options)).fit(train).transform(test);
    },
    check(out, c) {
      expectColumns(out, { count: c.expect.count, ...c.expect.columns }, c.columns, c.tolerance);
      const measured = c.metrics.map((metricName) =>
        exported[c.evaluator]({ ...c.evaluatorOptions, metricName }).evaluate(out),
      );
      expectClose(
        measured,
        c.metrics.map((name) => c.expect.metrics[name]),
        c.tolerance,
      );
    },
  },
  mllib: {
    async run(c) {
      const points =
        typeof c.data === "object" ? table(c.data) : await ml.readLibsvm(c.file ?? join(CASES, "data", c.data));
      return { points, model: ml.RandomForest[c.fn](points, c.options) };
    },
    check({ points, model }, c) {
      expectSameTrees(model.toDebugString(), c.expect.trees);
      const first = points.limit(c.expect.prediction.length);
      expectClose(model.predict(first), c.expect.prediction);
      expectClose(
        first.column("features").map((features) => model.predict(features)),
        c.expect.prediction,
      );
    },
  },
};

/** A case with `refused` must throw a TildemlError whose message holds each of the listed words. */
export async function compare(suite, c) {
  const { run, check } = SUITES[suite];
  if (!c.refused) return check(await run(c), c);
  const error = await (async () => run(c))().then(
    () => "accepted",
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(ml.TildemlError);
  for (const word of c.refused) expect(error.message).toContain(word);
}

export const SUITE_NAMES = Object.keys(SUITES);
