// What users get wrong when they deploy, and what each entry then tells them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import * as ml from "@tildeml/tildeml";
import * as score from "../../packages/tildeml/src/score";
import { ROOT } from "../python";
import { expectRefusal } from "../refusal";

const DATA = { x: [1, 2, 3, 4, 5, 6], y: [3, 3, 3, 1, 1, 2] };
const model = ml.decisionTree(DATA, "factor(y) ~ x");
const text = JSON.stringify(model);
const fitted = ml.pipeline(ml.rFormula("factor(y) ~ x"), ml.decisionTreeClassifier()).fit(DATA);

describe.each([
  ["tildeml", ml.modelFromJson],
  ["tildeml/score", score.modelFromJson],
])("%s", (_, modelFromJson) => {
  test.each([
    ["a promise", Promise.resolve(text)],
    ["response.text()", new Response(text)],
    ["bytes", Buffer.from(text)],
    ["a URL", new URL("file:///model.json")],
    ["default export", { default: JSON.parse(text) }],
    ["stringified twice", JSON.stringify(text)],
    ["already loaded", model],
    ["not its name", "models/forest.json"],
  ])("says %s", (message, given) => expectRefusal(() => modelFromJson(given), "INVALID_MODEL", message));

  test("a pipeline's labels name the indexes that it predicts", () => {
    const loaded = modelFromJson(JSON.stringify(fitted));
    expect(loaded.labels).toEqual([3, 1, 2]);
    expect(DATA.x.map((x) => loaded.labels[loaded.predictRow({ x }).prediction])).toEqual(DATA.y);
  });

  test("a form's fields are not yet a row", () => {
    for (const json of [text, JSON.stringify(fitted)])
      expectRefusal(() => modelFromJson(json).predictRow(new FormData()), "INVALID_DATA", "Object.fromEntries");
  });
});

test("Spark's own pipeline has its indexer's labels, and one without a model has none", async () => {
  const folder = join(ROOT, "test/parity/recorded/spark-3.5");
  const { rows, answer } = JSON.parse(readFileSync(join(folder, "answers.json"), "utf8")).pipeline;
  const loaded = await ml.readMl(join(folder, "pipeline"));
  expect(rows.map(({ y: _, ...row }) => loaded.labels[loaded.predictRow(row).prediction])).toEqual(answer);
  expect(ml.pipeline(ml.rFormula("y ~ x")).fit(DATA).labels).toEqual([]);
});

test("a type's name gets the right article", () => {
  const counts = ml.createDataFrame(DATA).withColumn("x", "cast(x as int)");
  expectRefusal(() => ml.decisionTree(counts, "y ~ x").predictRow({ x: "3" }), "TYPE_MISMATCH", "was an integer");
});

test("outside a server, the main entry names the one to import", () => {
  const source = readFileSync(join(ROOT, "dist/index.cjs"), "utf8");
  expect(() => runInNewContext(source, { exports: {} })).toThrow('import "tildeml/score"');
});
