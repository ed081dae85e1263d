import { formatCount, plural, quote, quoteList, TildemlError } from "@tildeml/core";
import {
  type DataFrame,
  type EvaluationResult,
  evaluate,
  type RandomForestModel,
  type RandomForestOptions,
  randomForest,
  tidy,
} from "@tildeml/tildeml";
import type { Arguments } from "./arguments";
import { countFeatures, examineFeatures, MAX_NAMED_COLUMNS } from "./features";
import { formulaColumns } from "./formula-columns";
import { infiniteColumns, withoutInfinities } from "./infinities";
import { examineResponse } from "./response";
import { DEFAULT_TREES, splitWeights, treeCount } from "./size";

const MIN_ROWS = 5;

/** Every choice that went into the model, from which `code.ts` writes the same calls. */
export interface Recipe {
  readonly condition?: string;
  readonly infinite: readonly string[];
  readonly weights: readonly number[];
  readonly stratify: readonly string[];
  readonly dropped: readonly string[];
  readonly formula: string;
  readonly options: RandomForestOptions;
}

export interface Fit {
  readonly recipe: Recipe;
  readonly model: RandomForestModel;
  readonly trees: number;
  /** In words, such as `80 rows`. */
  readonly trainedOn: string;
  readonly test: DataFrame;
  readonly scores: EvaluationResult;
  /** The most important first. */
  readonly importances: readonly { term: string; importance: number }[];
  readonly notes: readonly string[];
}

function sizeNotes(rows: number, used: number, trees: number): string[] {
  const sample = `a random ${formatCount(used)} of ${plural(rows, "row")}`;
  const reductions = [
    ...(used < rows ? [sample] : []),
    ...(trees < DEFAULT_TREES ? [`${trees} trees, not ${DEFAULT_TREES}`] : []),
  ];
  return reductions.length > 0 ? [`To save time and memory, this used ${reductions.join(" and ")}.`] : [];
}

/** Only the fit finds the rows at which a computed response is missing. Its warning counts them. */
function trainingRows({ warnings }: RandomForestModel, rows: number): string {
  const skipped = warnings.some(({ code }) => code === "ROWS_SKIPPED");
  return skipped ? `those of ${plural(rows, "row")} that have a response` : plural(rows, "row");
}

/** Fits a forest on most of the rows, and scores it on the others. */
export function fitAndScore(df: DataFrame, formula: string, { seed, type }: Arguments): Fit {
  const columns = formulaColumns(formula, df.columns);
  const response = examineResponse(df, columns, type);
  const rows = response.rows.count();
  if (rows < MIN_ROWS) {
    const found = `The table has ${plural(rows, "row")} with a value of ${quote(columns.response[0])}`;
    throw new TildemlError("INVALID_DATA", `${found}, and it takes ${MIN_ROWS} to fit a model and score it.`);
  }
  const featureCount = countFeatures(response.rows, columns);
  const weights = splitWeights(rows, featureCount);
  // Stratify even for regression, since only that gives exact shares. A plain split may hold out none of ten rows.
  const stratify = columns.response;
  const infinite = infiniteColumns(df, [...columns.named, ...columns.fromDot]);
  const [train, test] = withoutInfinities(response.rows, infinite).randomSplit(weights, seed, { stratify });
  const { dropped, notes } = examineFeatures(train, columns);
  const numTrees = treeCount(train.count(), featureCount - dropped.length, response.classes);
  const options: RandomForestOptions = {
    preset: "accurate",
    ...(response.type && { type: response.type }),
    ...(numTrees < DEFAULT_TREES && { numTrees }),
    seed,
  };
  const model = randomForest(dropped.length > 0 ? train.drop(dropped) : train, formula, options);
  const importances = tidy(model).collect() as unknown as Fit["importances"];
  if (importances.length === 0) {
    throw new TildemlError("INVALID_DATA", ["The formula leaves no column to predict from.", ...notes].join(" "));
  }
  return {
    recipe: { condition: response.condition, infinite, weights, stratify, dropped, formula, options },
    model,
    trees: numTrees,
    trainedOn: trainingRows(model, train.count()),
    test,
    scores: evaluate(model, test),
    importances: importances.toSorted((a, b) => b.importance - a.importance),
    notes: [
      ...response.notes,
      ...sizeNotes(rows, train.count() + test.count(), numTrees),
      ...notes,
      ...(infinite.length > 0
        ? [`Infinite numbers were taken as missing in ${quoteList(infinite, MAX_NAMED_COLUMNS)}.`]
        : []),
    ],
  };
}
