// What the public calls of every family share: SparkR's with a formula, and Spark ML's estimators.
import { checkOptions, is, isRecord, ownArguments, TildemlError } from "@tildeml/core";
import { additiveFormula, checkFormulaText, parseFormula } from "@tildeml/formula";
import { DataFrame, type TableLike } from "@tildeml/frame";
import type { Family } from "./contract/family";
import { ModelEstimator } from "./estimator";
import type { Model } from "./model";
import type { AbortOptions, RunOptions } from "./options";
import { refuseRemote } from "./remote";
import { checkResponse, checkSpec } from "./spec";
import type { Estimator } from "./stage";

/**
 * A formula, or as in sparklyr the names of the response and the features. Without `features`, all other columns are.
 *
 * @example
 * randomForest(df, "Survived ~ Freq + Age");
 * randomForest(df, { response: "Survived", features: ["Freq", "Age"] });
 */
export type Formula = string | { response: string; features?: readonly string[] };

const COLUMNS = {
  response: is.text,
  features: is.optional(
    is.custom<string[]>(
      "a list of column names",
      (list) => Array.isArray(list) && list.every((name) => typeof name === "string"),
    ),
  ),
};

function formulaText(caller: string, formula: Formula): string {
  if (formula instanceof DataFrame)
    throw new TildemlError("INVALID_FORMULA", `${caller} takes the table first, and then the formula.`);
  if (!isRecord(formula)) return checkFormulaText(formula);
  const { response, features } = checkOptions(caller, COLUMNS, formula);
  return additiveFormula(response, features);
}

/** The arguments of SparkR's calls. */
export type FormulaCall<Options> = [data: TableLike, formula: Formula, options?: Options];

function formulaEstimator<Fitted extends Model>(
  caller: string,
  family: Family,
  formula: Formula,
  options: unknown,
): { estimator: Estimator<Fitted>; run: RunOptions & AbortOptions } {
  const text = formulaText(caller, formula);
  const { spec, run } = checkSpec(caller, family, text, options);
  const request = { caller, family, spec, formula: checkResponse(family, parseFormula(text)) };
  return { estimator: new ModelEstimator(request, run), run };
}

export function fitFormula<Fitted extends Model>(family: Family, given: FormulaCall<object>): Fitted {
  const [data, formula, options] = ownArguments(family.name, given, 3);
  refuseRemote(family.name, data);
  return formulaEstimator<Fitted>(family.name, family, formula, options).estimator.fit(data);
}

export async function fitFormulaAsync<Fitted extends Model>(
  family: Family,
  given: FormulaCall<object>,
): Promise<Fitted> {
  const caller = `${family.name}Async`;
  const [data, formula, options] = ownArguments(caller, given, 3);
  const { estimator, run } = formulaEstimator<Fitted>(caller, family, formula, options);
  return estimator.fitAsync(data, { signal: run.signal });
}

/** An estimator that reads a vector column. `fixed` holds the options that its name settles. */
export function vectorEstimator<Fitted extends Model>(
  caller: string,
  family: Family,
  given: [options?: object],
  fixed?: object,
): Estimator<Fitted> {
  const [options] = ownArguments(caller, given, 1);
  const { spec, run } = checkSpec(caller, family, null, options, fixed);
  return new ModelEstimator({ caller, family, spec, formula: null }, run);
}
