// What a cluster cannot do. It is refused before any work starts.
import { quote, TildemlError } from "@tildeml/core";
import { callOptions, type Model, type ModelEstimator, optionsBeyondSpark, type Stage } from "@tildeml/ml";

const ON_A_SAMPLE = "a local sample, as in await frame.sample({ fraction: 0.1 }).toLocal()";

export function onlyLocal(stage: Stage): TildemlError {
  const fault = `The stage ${quote(stage.uid)} does not run on a cluster: it is ${stage}.`;
  return new TildemlError("INVALID_MODEL", `${fault} Use it on ${ON_A_SAMPLE}.`);
}

export function checkFitsOnCluster(estimator: ModelEstimator<Model>): void {
  const { caller, family, spec } = estimator.request;
  if (!family.fitOnCluster) throw onlyLocal(estimator);
  const options: Record<string, unknown> = spec.options;
  const beyond = optionsBeyondSpark(callOptions(family, spec.formula !== null), options);
  if (beyond.length === 0) return;
  const preset = family.presets?.[String(options.preset)] ? ` (see preset: ${quote(options.preset)})` : "";
  const fault = `${caller}: Spark's learner cannot follow ${beyond.join(", ")}${preset}.`;
  throw new TildemlError("INVALID_OPTION", `${fault} Leave that out, or fit on ${ON_A_SAMPLE}.`);
}
