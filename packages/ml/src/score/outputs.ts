// The columns that a model adds, for a table and for a single row alike.
import { classNames } from "../classes";
import type { RowScorer } from "../contract/scoring";
import type { StoredModel } from "../json/stored";
import type { LabelOutputOptions, OutputOptions } from "../options";

/** A column that a model adds: the option that names it, and what it holds. A number is that class's probability. */
export interface Output {
  readonly option: string;
  readonly name: string;
  readonly content:
    | "value"
    | "cluster"
    | "variance"
    | "link"
    | "rawPrediction"
    | "probability"
    | "label"
    | "index"
    | number;
}

type Names = OutputOptions & LabelOutputOptions & { linkPredictionCol?: string };

/** Names in `given` take the place of the model's own. */
export function listOutputs(
  { spec, encoder }: Pick<StoredModel, "spec" | "encoder">,
  { task, classes, toProbabilities }: RowScorer,
  given: Names = {},
): Output[] {
  const own: Names = spec.options;
  const output = (
    option: keyof OutputOptions | "predictedLabelCol" | "linkPredictionCol",
    byDefault: string,
    content: Output["content"],
  ): Output[] => {
    const name = given[option] ?? own[option] ?? byDefault;
    return name === "" ? [] : [{ option, name, content }];
  };
  if (task === "clustering") return output("predictionCol", "prediction", "cluster");
  if (task !== "classification")
    return [
      ...output("predictionCol", "prediction", "value"),
      ...output("varianceCol", "", "variance"),
      ...output("linkPredictionCol", "", "link"),
    ];
  const label = output("predictedLabelCol", "", "label");
  const perClass = (given.probabilityColumns ?? own.probabilityColumns) ? classNames(encoder, classes) : [];
  return [
    ...output("rawPredictionCol", "rawPrediction", "rawPrediction"),
    ...(toProbabilities ? output("probabilityCol", "probability", "probability") : []),
    ...output("predictionCol", "prediction", label.length > 0 ? "index" : "label"),
    ...label,
    ...perClass.map((name, content) => ({ option: "probabilityColumns", name: `probability_${name}`, content })),
  ];
}
