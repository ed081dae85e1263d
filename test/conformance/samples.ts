import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const SAMPLES = join(__dirname, "../saving/samples");

function withInnerStages(content): object[] {
  return [content, ...(content.stages ?? []).flatMap(withInnerStages)];
}

let stages: { kind?: string; spec?: { learner: string }; encoder?: object }[] | undefined;

/** Fails unless a stored sample holds a fitted model of this family, or a stage of this kind. */
export function checkHasSample(name: string): void {
  stages ??= readdirSync(SAMPLES)
    .flatMap((set) => readdirSync(join(SAMPLES, set)).map((file) => join(SAMPLES, set, file)))
    .filter((path) => path.endsWith(".json"))
    .flatMap((path) => withInnerStages(JSON.parse(readFileSync(path, "utf8")).document.content));
  if (stages.some(({ kind, spec, encoder }) => (encoder && spec ? spec.learner : kind) === name)) return;
  throw new Error(
    `${name} has no stored sample. Add it to test/saving/kinds.ts, and write it as samples.test.ts says.`,
  );
}
