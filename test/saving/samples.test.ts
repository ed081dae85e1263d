// Every later release must open these and answer as the release that wrote them did, so never edit or replace one.
// NEW_SAMPLES=version-3 adds a set for a new format, and the name of the last set adds the kinds that it lacks.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { modelFromJson, readMl, writeMl } from "@tildeml/tildeml";
import { expectClose } from "../parity/compare";
import { KINDS, outputsOf } from "./kinds";

const SAMPLES = join(__dirname, "samples");
const AS_FOLDERS = [
  "forest-classifier",
  "transforms",
  "logit-multinomial",
  "pipeline",
  "mllib-classifier",
  "feature-stages",
  "forest-sets",
  "forest-accurate",
  "logit-imputed",
  "glm-offset",
  "lm-huber",
];

async function writeSamples(folder) {
  const recorded = join(__dirname, "../parity/recorded/spark-3.5");
  const { rows } = JSON.parse(readFileSync(join(recorded, "answers.json"), "utf8")).pipeline;
  const data = Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));
  const features = { name: "feature-stages", data, make: () => readMl(join(recorded, "pipeline")) };
  mkdirSync(folder, { recursive: true });
  for (const { name, data, newData, make } of [...KINDS, features]) {
    if (existsSync(join(folder, `${name}.json`))) continue;
    const model = await make();
    const few = Object.fromEntries(
      Object.entries(newData ?? data).map(([column, cells]) => [column, cells.slice(0, 8)]),
    );
    const tables = { data: model.fit && data, newData: few };
    const sample = { ...tables, print: String(model), outputs: outputsOf(model, tables), document: model };
    writeFileSync(join(folder, `${name}.json`), `${JSON.stringify(sample)}\n`);
    if (AS_FOLDERS.includes(name)) await writeMl(model, join(folder, name));
  }
}

if (process.env.NEW_SAMPLES) test("writes a new set", () => writeSamples(join(SAMPLES, process.env.NEW_SAMPLES)));

const samples = readdirSync(SAMPLES).flatMap((set) =>
  readdirSync(join(SAMPLES, set))
    .filter((file) => file.endsWith(".json"))
    .map((file) => `${set}/${file.slice(0, -".json".length)}`),
);

test.each(samples)("%s opens", async (name) => {
  const sample = JSON.parse(readFileSync(join(SAMPLES, `${name}.json`), "utf8"));
  const models = [modelFromJson(sample.document)];
  if (existsSync(join(SAMPLES, name))) models.push(await readMl(join(SAMPLES, name)));
  for (const model of models) {
    expect(String(model)).toBe(sample.print);
    const outputs = outputsOf(model, sample);
    expect(Object.keys(outputs)).toEqual(Object.keys(sample.outputs));
    // A sample of an estimator is fitted anew, and a solver may end a little elsewhere.
    expectClose(Object.values(outputs), Object.values(sample.outputs), model.fit ? 1e-5 : 1e-12);
  }
  // The print of a folder read without its sidecar would be the same.
  if (models.length > 1) expect(models[1].stored.spec).toEqual(models[0].stored.spec);
});
