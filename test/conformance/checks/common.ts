import { rmSync } from "node:fs";
import { join } from "node:path";
import type { OptionTable } from "@tildeml/ml";
import * as ml from "@tildeml/tildeml";
import { expectClose } from "../../parity/compare";
import { expectRefusal } from "../../refusal";
import { usePaths } from "../../saving/kinds";

const newPath = usePaths();

export const viaJson = (saved) => ml.modelFromJson(JSON.stringify(saved));

/** Copies from a folder: with tildeml.json, and from Spark's files alone, which is `null` if Spark cannot load it. */
export async function viaFolder(saved) {
  const path = newPath();
  const { warnings } = await ml.writeMl(saved, path);
  const withSidecar = await ml.readMl(path);
  rmSync(join(path, "tildeml.json"));
  const isForSpark = warnings.every(({ code }) => code !== "NOT_FOR_SPARK");
  return { withSidecar, sparkOnly: isForSpark ? await ml.readMl(path) : null };
}

export const rowsOf = (data) => ml.createDataFrame(data).collect();

/** The columns of `out` that `data` lacks. */
export function addedColumns(out, data) {
  return Object.fromEntries(out.columns.filter((name) => !(name in data)).map((name) => [name, out.column(name)]));
}

/** The call's result, or the code of its refusal. Any other error is thrown. `tildeml/score` has the same error class. */
export function outcomeOf(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof ml.TildemlError) return { refused: error.code };
    throw error;
  }
}

/** The first row of `data` with some changes. It is also given as a table whose columns keep their types. */
export function changedRow(data, changes) {
  const frame = ml.createDataFrame(data);
  const row = { ...frame.collect()[0], ...changes };
  const schema = Object.fromEntries(frame.schema.map(({ name, type }) => [name, type]));
  // A vector column takes its size from a row that has one.
  return { row, table: ml.createDataFrame([row, frame.collect()[0]], { schema }).limit(1) };
}

/** Each of `scorers` must answer for a row as `fitted.transform` does for a table of it, or refuse it with the same code. */
export function expectRowAgrees(fitted, scorers, { row, table }): void {
  const expected = outcomeOf(() => {
    const out = fitted.transform(table).collect()[0];
    return [out?.prediction ?? null, out?.probability ?? null];
  });
  for (const scorer of scorers) {
    const actual = outcomeOf(() => {
      const { prediction, probability } = scorer.predictRow(row);
      return [prediction, probability];
    });
    expectClose([JSON.stringify(row), actual], [JSON.stringify(row), expected], 1e-12);
  }
}

/** No option can take any of these. */
const NONSENSE = [() => 1, NaN, { nonsense: "x" }, [["x", {}]]];

export function expectNonsenseRefused(table: OptionTable, call: (options: object) => unknown): void {
  for (const name of Object.keys(table))
    for (const value of NONSENSE) expectRefusal(() => call({ [name]: value }), "INVALID_OPTION", name);
  expectRefusal(() => call({ noSuchOption: 1 }), "INVALID_OPTION", 'no option "noSuchOption"');
}

/** The options that none of the sets gives a value other than the default. */
export function untriedOptions(table: OptionTable, sets: readonly object[]): string[] {
  const isTried = (name: string): boolean =>
    sets.some((options) => options[name] !== undefined && options[name] !== table[name].settings.default);
  return Object.keys(table).filter((name) => !isTried(name));
}

export function pick(options: object, names: readonly string[]): object {
  return Object.fromEntries(names.map((name) => [name, options[name]]));
}

/** Text for users must say something, and show no value that leaked through unformatted. */
export function expectReadable(text: string): void {
  expect(text).toMatch(/\w/);
  expect(text).not.toMatch(/\bNaN\b|undefined|\[object /);
}
