// Checks all of a fit that can be checked without data.
import { checkOptions, isRecord, type OptionShape, quote, TildemlError } from "@tildeml/core";
import { type ParsedFormula, splitSurvival } from "@tildeml/formula";
import type { Family, Spec } from "./contract/family";
import { checksOf, namesWhere, type OptionTable } from "./contract/options";
import { type AbortOptions, callOptions, RUN, type RunOptions, signalOption, without } from "./options";

type Options = Record<string, unknown>;

/** The given options, with their preset's defaults for those of `table` that are not given. */
function withPreset({ presets = {} }: Family, table: OptionTable, given: unknown): unknown {
  if (!isRecord(given) || typeof given.preset !== "string" || !Object.hasOwn(presets, given.preset)) return given;
  const defaults = Object.entries(presets[given.preset]).filter(([name]) => name in table);
  return { ...given, ...Object.fromEntries(defaults.map(([name, value]) => [name, given[name] ?? value])) };
}

/** Each option that is another name for one, with that one. */
function aliasesOf(table: OptionTable): [alias: string, name: string][] {
  return namesWhere(table, ({ aliasOf }) => aliasOf).map((alias) => [alias, table[alias].settings.aliasOf as string]);
}

function withoutAliases(caller: string, table: OptionTable, options: Options): Options {
  const result = { ...options };
  for (const [alias, name] of aliasesOf(table)) {
    if (options[alias] !== undefined && options[name] !== undefined)
      throw new TildemlError("INVALID_OPTION", `${caller}: give ${alias} or ${name}, not both.`);
    result[name] ??= options[alias];
    result[alias] = undefined;
  }
  return result;
}

/**
 * Checks the options, and separates those of the model from those of the run. `fixed` holds options that the caller's
 * name settles, which users then cannot give.
 */
export function checkSpec(
  caller: string,
  family: Family,
  formula: string | null,
  given: unknown,
  fixed: object = {},
): { spec: Spec; run: RunOptions & AbortOptions } {
  const table = without(callOptions(family, formula !== null), Object.keys(fixed));
  const checks: OptionShape = { ...checksOf(table), ...(formula !== null && signalOption(caller)), ...RUN };
  const { threads, onProgress, signal, ...checked } = checkOptions(caller, checks, withPreset(family, table, given));
  // The copy keeps a model apart from the caller's lists and objects.
  const options: Options = { ...withoutAliases(caller, table, structuredClone(checked)), ...fixed };
  // As in Spark and SparkR, an empty name means no such column.
  for (const name of ["weightCol", "offsetCol"]) if (options[name] === "") options[name] = undefined;
  const spec = { learner: family.name, formula, options };
  family.checkSpec?.(caller, spec);
  return { spec, run: { threads, onProgress, signal } as RunOptions & AbortOptions };
}

/** Refuses a formula whose left side is not what the family needs. */
export function checkResponse({ response }: Family, formula: ParsedFormula): ParsedFormula {
  if (response === "survival") splitSurvival(formula);
  if (response === "required" && !formula.response) {
    const example = quote(`y ${formula.text.trim()}`);
    throw new TildemlError("INVALID_FORMULA", `A model needs a response before the ~, as in ${example}.`);
  }
  return formula;
}

/**
 * Checks a spec again, with other values for some of its options. A spec holds every default written out, so when the
 * preset changes, the options that are at the old one's defaults move to the new one's.
 */
export function changeSpec(
  caller: string,
  family: Family,
  { formula, options }: Spec,
  changes: Readonly<Options>,
): ReturnType<typeof checkSpec> {
  const table = callOptions(family, formula !== null);
  const kept: Options = { ...options };
  const fixedNames = formula === null ? namesWhere(table, ({ fixedByEstimator }) => fixedByEstimator) : [];
  const fixed = Object.fromEntries(fixedNames.map((name) => [name, kept[name]]));
  if (family.presets && changes.preset !== undefined && changes.preset !== kept.preset) {
    const { options: defaults } = checkSpec(caller, family, formula, { preset: kept.preset }).spec;
    for (const [name, value] of Object.entries(defaults)) if (kept[name] === value) delete kept[name];
  }
  for (const name of fixedNames) delete kept[name];
  for (const [alias, name] of aliasesOf(table)) if (changes[alias] !== undefined) delete kept[name];
  return checkSpec(caller, family, formula, { ...kept, ...changes }, fixed);
}
