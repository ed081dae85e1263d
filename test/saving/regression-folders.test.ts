import { join } from "node:path";
import { fromFiles, toFiles } from "@tildeml/store";
import * as ml from "@tildeml/tildeml";
import { CASES, columnsOf, readCases } from "../parity/cases";
import { expectClose, expectColumns } from "../parity/compare";
import { expectRejection } from "../refusal";
import { outputsOf } from "./kinds";
import { DATA, expectAlike, REGRESSIONS, savedSummary } from "./regressions";

const textOf = (bytes) => new TextDecoder().decode(bytes);
const pathTo = (files, pattern) => [...files.keys()].find((path) => pattern.test(path));
const LEARNER = /^pipeline\/stages\/1_[^/]*\/metadata/;
const SQL = /SQLTransformer_\w*\/metadata/;

/** The model's files without the sidecar, as Spark leaves them when it saves the model again. */
async function sparkFiles(model) {
  const { files, warnings } = await toFiles(model);
  expect(warnings.map(({ code }) => code)).not.toContain("NOT_FOR_SPARK");
  files.delete("tildeml.json");
  return files;
}

function edited(files, pattern, from, to) {
  const path = pathTo(files, pattern);
  const text = textOf(files.get(path));
  expect(text.replace(from, to)).not.toBe(text);
  return new Map(files).set(path, new TextEncoder().encode(text.replace(from, to)));
}

describe("what Spark saved", () => {
  test.each(readCases("reopened"))("$name opens, with Spark's summary and predictions", async (c) => {
    const loaded = await ml.readMl(join(CASES, "models", c.name));
    const data = columnsOf(c.data);
    for (const model of [loaded, await fromFiles(await sparkFiles(loaded), "here")]) {
      const fitted = c.unfitted ? model.fit(data) : model;
      expectColumns(ml.predict(fitted, data), c.expect, ["prediction", "eta"], 1e-9);
    }
    if (c.expect.summary) expectAlike(savedSummary(loaded), c.expect.summary);
  });

  test.each(["glm-offset", "glm-tweedie", "glm-text-response"])(
    "%s is fitted again to the same numbers",
    async (name) => {
      const c = readCases("reopened").find((one) => one.name === name);
      const loaded = await ml.readMl(join(CASES, "models", name));
      expect(ml.summary(loaded)).toMatchObject({ isLoaded: true, devianceResid: null });
      expectAlike(savedSummary(loaded.estimator.fit(columnsOf(c.data))), c.expect.summary, 1e-6);
    },
  );
});

describe.each(REGRESSIONS)("$name", (c) => {
  test("comes back whole, and from Spark's files alone with the same predictions, summary and refit", async () => {
    const model = c.make();
    expect((await fromFiles((await toFiles(model)).files, "here")).stored).toEqual(model.stored);
    const bare = await fromFiles(await sparkFiles(model), "here");
    const expected = Object.values(outputsOf(model, c));
    for (const copy of [bare, ml.modelFromJson(JSON.stringify(bare)), bare.estimator])
      expectClose(Object.values(outputsOf(copy, c)), expected, 1e-12);
    if (c.fn.endsWith("lm")) expectAlike(savedSummary(bare), savedSummary(model), 1e-12);
  });
});

describe("offsets", () => {
  const poisson = (formula, options = {}) => ml.glm(DATA, formula, { family: "poisson", ...options });

  test("offsetCol alone is saved as Spark saves it", async () => {
    const files = await sparkFiles(poisson("count ~ x", { offsetCol: "w" }));
    expect(pathTo(files, SQL)).toBeUndefined();
    expect(JSON.parse(textOf(files.get(pathTo(files, LEARNER)))).paramMap.offsetCol).toBe("w");
  });

  test("a model with offset() comes back from within a pipeline", async () => {
    const model = poisson("count ~ z + offset(log(x))");
    const fitted = ml.pipeline(ml.rFormula("~ w", { featuresCol: "other" }), model).fit(DATA);
    const loaded = await fromFiles(await sparkFiles(fitted), "here");
    expect(ml.predict(loaded, DATA).column("prediction")).toEqual(ml.predict(model, DATA).column("prediction"));
  });

  test("a learner that reads another offset than its formula computes is refused", async () => {
    const files = await sparkFiles(poisson("count ~ z + offset(log(x))"));
    const changed = edited(files, LEARNER, /"offsetCol":"\w*"/, '"offsetCol":"w"');
    await expectRejection(fromFiles(changed, "here"), "INVALID_MODEL", "formula's offset");
  });

  test("a model of offsets alone is not for Spark, which needs a feature", async () => {
    const { warnings } = await toFiles(poisson("count ~ offset(log(x))"));
    expect(warnings).toEqual([{ code: "NOT_FOR_SPARK", message: expect.stringContaining("at least one feature") }]);
  });
});

describe("the SQL of a formula", () => {
  test("holds none of the user's text that could end a quote or be substituted", async () => {
    const files = await sparkFiles(REGRESSIONS.find(({ name }) => name.includes("__THIS__")).make());
    const { statement } = JSON.parse(textOf(files.get(pathTo(files, SQL)))).paramMap;
    expect(statement.replace(/ FROM __THIS__$/, "")).not.toMatch(/it's|\$\{|__THIS__|\\/);
  });

  test("is refused if it is not what its definition gives", async () => {
    const files = await sparkFiles(ml.lm(DATA, "y ~ log(x)"));
    await expectRejection(fromFiles(edited(files, SQL, "ln(", "exp("), "here"), "INVALID_MODEL", "does not do what");
    await expectRejection(fromFiles(edited(files, SQL, "/* ", "/* AA"), "here"), "INVALID_MODEL", "SQLTransformer");
  });

  test.each([
    [`y ~ I(x${" + z".repeat(101)})`, DATA, "nest more than 100"],
    [
      "y ~ factor(day)",
      { ...DATA, day: DATA.index.map((day) => new Date(day * 86_400_000)) },
      "cannot compute factor(day)",
    ],
    ["y ~ log(__THIS__)", { ...DATA, __THIS__: DATA.x }, "cannot name the column"],
  ])("cannot hold case %#, and says so", async (formula, data, reason) => {
    const { warnings } = await toFiles(ml.lm(data, formula));
    expect(warnings).toEqual([{ code: "NOT_FOR_SPARK", message: expect.stringContaining(reason) }]);
  });
});

describe("Spark's params and rMetadata", () => {
  const gaussian = () => sparkFiles(ml.glm(DATA, "y ~ x"));

  test("params that Spark ignores for the family or the loss are dropped", async () => {
    const changed = edited(await gaussian(), LEARNER, '"tol"', '"variancePower":1.5,"linkPower":0.0,"tol"');
    expect((await fromFiles(changed, "here")).link).toBe("identity");
    const tweedie = edited(changed, LEARNER, '"family":"gaussian"', '"family":"Tweedie","link":"sqrt"');
    expect(await fromFiles(tweedie, "here")).toMatchObject({ family: "tweedie", link: "log" });
    const lm = edited(await sparkFiles(ml.lm(DATA, "y ~ x")), LEARNER, '"epsilon":1.35', '"epsilon":2.0');
    expect((await fromFiles(lm, "here")).kind).toBe("lm");
  });

  test.each([
    [LEARNER, '"gaussian"', '"normal"', "family"],
    [LEARNER, '"family":"gaussian"', '"family":"gaussian","link":"logit"', "link"],
    [/^rMetadata/, '"rCoefficients":[', '"rCoefficients":[1.0,', "rCoefficients"],
    [/^rMetadata/, '"rDeviance"', '"deviance"', "rDeviance"],
  ])("damage to %s is refused: %s becomes %s", async (pattern, from, to, message) =>
    expectRejection(fromFiles(edited(await gaussian(), pattern, from, to), "here"), "INVALID_MODEL", message),
  );

  test("an infinite statistic is read in Spark's spelling, and written in one that Spark can load", async () => {
    const changed = edited(await gaussian(), /^rMetadata/, /"rNullDeviance":[^,]*/, '"rNullDeviance":"Infinity"');
    const loaded = await fromFiles(changed, "here");
    expect(loaded.nullDeviance).toBe(Infinity);
    expect(textOf((await sparkFiles(loaded)).get("rMetadata/part-00000"))).toContain('"rNullDeviance":1e999');
  });

  test("a model that SparkR fitted to a stray column named label comes with a warning", async () => {
    const formula = /^pipeline\/stages\/0_[^/]*\/metadata/;
    const changed = edited(await gaussian(), formula, '"labelCol":"label"', '"labelCol":"label_1f2e"');
    expect((await fromFiles(changed, "here")).warnings.map(({ code }) => code)).toEqual(["WRONG_RESPONSE"]);
  });
});
