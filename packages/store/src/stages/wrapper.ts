// What SparkR keeps around a model's pipeline: the folder `rMetadata`.
import { describeFeatures, type Encoder, termWidth } from "@tildeml/formula";
import { damaged, NAMES, parseStored, type StoredModel } from "@tildeml/ml";
import * as z from "zod/mini";
import type { Folder } from "../folder";
import { SPARK_ML, sparkJson } from "../metadata";
import type { StageWriter } from "../stage-writer";
import { findLearner, learnerOfModel } from "./learners";
import { offsetColumnOf } from "./offset-column";
import { classLabels, writeFormulaPipeline } from "./sparkr";

export function writeSparkR(files: StageWriter, model: StoredModel): Promise<void> {
  const { encoder } = model;
  const { family, sparkClass } = learnerOfModel(model);
  const line = {
    class: SPARK_ML + sparkClass.wrapper,
    features: describeFeatures(offsetColumnOf(model)?.others ?? encoder).names,
    ...family.spark.wrapperFields(encoder, classLabels(model), model),
  };
  files.folder.addJson("rMetadata", sparkJson(line));
  return writeFormulaPipeline(files.at("pipeline"), model);
}

const CLASS = z.object({ class: z.string() });

/** Refuses SparkR's other kinds of model by name. */
export function checkWrapper(folder: Folder): void {
  folder.json("rMetadata", (line) => {
    const { class: name } = parseStored(CLASS, line);
    if (!findLearner(({ wrapper }) => SPARK_ML + wrapper === name))
      throw damaged(`tildeml has no model ${JSON.stringify(name.slice(0, 200))}`);
  });
}

/** Only SparkR's list of features records the names of a vector's slots. */
function withVectorNames(encoder: Encoder, features: readonly string[]): Encoder {
  const variables = [...encoder.variables];
  let at = 0;
  for (const term of encoder.terms) {
    const [i] = term.variables;
    const variable = variables[i];
    const width = termWidth(encoder, term);
    const termFeatures = features.slice(at, at + width);
    at += width;
    if (term.variables.length > 1 || variable.kind !== "vector" || termFeatures.length < width) continue;
    const names = termFeatures.map((name) => name.slice(variable.name.length + 1));
    variables[i] = { ...variable, features: { names, arities: names.map(() => 0) } };
  }
  return { ...encoder, variables };
}

/** The model of SparkR's pipeline, with what only its wrapper tells. */
export function withWrapper(folder: Folder, model: StoredModel): StoredModel {
  const { family } = learnerOfModel(model);
  return folder.json("rMetadata", (line) => {
    const fields = <Shape extends z.core.$ZodShape>(shape: Shape): z.output<z.ZodMiniObject<Shape>> =>
      parseStored(z.object(shape), line);
    const saved = family.spark.readWrapper?.({ fields }, model) ?? { ...fields({ features: NAMES }), parts: {} };
    return { ...model, ...saved.parts, encoder: withVectorNames(model.encoder, saved.features) };
  });
}
