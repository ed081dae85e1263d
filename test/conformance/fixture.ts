// What each family and stage must bring to the suite.
import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import type { Task } from "@tildeml/ml";

type Options = Record<string, unknown>;

/** A fit on `DATA` of test/saving/kinds.ts. */
export interface FamilyCase {
  readonly task: Task;
  /** Of plain columns, numbers and text, so that Spark can follow it. A classifier's response is text. */
  readonly formula: string;
  readonly options?: Options;
  /** Spark ML's estimator for this task. */
  estimator(options?: object): unknown;
}

export interface FamilyFixture {
  /** The calls that take a formula. */
  fit(data: object, formula: string, options?: object): unknown;
  fitAsync(data: object, formula: string, options?: object): Promise<unknown>;
  /** At least one for each task. Every check runs on each. */
  readonly cases: readonly FamilyCase[];
  /** These are only saved and loaded. With `cases`, they must give each option a value other than its default. */
  readonly optionCases?: readonly FamilyCase[];
  /** Compares a fit with an answer that was recorded from Spark, or that mathematics gives. */
  expectKnownAnswer(): unknown;
}

export interface StageCase {
  /** Gives the stage, of the fixture's own kind. */
  make(): unknown;
  readonly data: Record<string, unknown[]>;
  /** The columns that it adds to `data`, from Spark or worked out by hand. An estimator is fitted on `data` first. */
  readonly expected: Record<string, unknown[]>;
  /** Changes to the first row, such as a missing or unseen value. */
  readonly oddValues: readonly Options[];
}

export interface StageFixture {
  readonly cases: readonly StageCase[];
  /** For a stage with options: its public call, and sets of options that give each a value other than its default. */
  call?(options?: object): unknown;
  readonly optionSets?: readonly Options[];
}

/** The default export of `<name>.ts` in the folder. */
export function loadFixture<Fixture>(folder: string, name: string): Fixture {
  const path = join(folder, `${name}.ts`);
  if (existsSync(path)) return require(path).default;
  const shown = relative(join(__dirname, "../.."), path);
  throw new Error(`${name} has no fixture. Add ${shown}, as test/conformance/fixture.ts describes.`);
}
