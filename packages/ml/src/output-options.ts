// Which options apply to a model, given its task: those that name output columns, and those about classes.
import { TildemlError } from "@tildeml/core";
import type { Family } from "./contract/family";
import type { Task } from "./contract/scoring";
import type { LabelOutputOptions, OutputOptions } from "./options";

type OutputOption = keyof (OutputOptions & LabelOutputOptions);

/** Whether the option `type` can make a classifier of the family's model, so that a message may advise it. */
export function classifiesByType({ options, spark }: Family): boolean {
  return "type" in options && spark.classes.some(({ task }) => task === "classification");
}

/** Refuses an option about classes, if it is given to a model that has none. */
export function checkClassOption(caller: string, family: Family, task: Task, name: string, value: unknown): void {
  if (value === undefined || task === "classification") return;
  const advice = classifiesByType(family) ? ', or set type: "classification"' : "";
  throw new TildemlError("INVALID_OPTION", `${caller}: ${name} apply only to classification. Leave them out${advice}.`);
}

/** The options for columns that this model cannot give, each with the kind of model that can. */
export function absentOutputs(family: Family, task: Task): Map<OutputOption, string> {
  const absent = new Map<OutputOption, string>();
  if (task !== "regression" || !family.givesVariance) absent.set("varianceCol", "a regression tree");
  if (task !== "classification") {
    const advice = classifiesByType(family) ? '. To classify numbers, fit with type: "classification"' : "";
    for (const name of ["predictedLabelCol", "probabilityColumns", "probabilityCol", "rawPredictionCol"] as const)
      absent.set(name, `a classifier${advice}`);
  } else if (!family.givesProbabilities) {
    for (const name of ["probabilityColumns", "probabilityCol"] as const)
      absent.set(name, "a classifier that gives probabilities");
  }
  return absent;
}

/** Refuses a column that this kind of model cannot give. */
export function checkOutputs(
  caller: string,
  family: Family,
  task: Task,
  options: OutputOptions & LabelOutputOptions,
): void {
  for (const [name, owner] of absentOutputs(family, task))
    if (options[name]) throw new TildemlError("INVALID_OPTION", `${caller}: ${name} applies only to ${owner}.`);
}
