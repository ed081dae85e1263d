import { join } from "node:path";
import { FAMILIES, STAGE_TYPES } from "@tildeml/ml";
import { checkHasSample } from "./samples";
import { describeConformance } from "./suite";

describeConformance(join(__dirname, "fixtures"), FAMILIES, STAGE_TYPES);

const familyNames = FAMILIES.map(({ name }) => name);
const stageKinds = STAGE_TYPES.map(({ format }) => format.kind);

test.each([...familyNames, ...stageKinds])("%s has a stored sample", (name) => checkHasSample(name));

test("no two have the same name, stored kind or Spark class", () => {
  const modelKinds = [...new Set(FAMILIES.map(({ scoring }) => scoring))].map(({ kind }) => kind);
  const sharedKinds = ["estimator", "rFormula", "rFormulaModel", "pipeline", "pipelineModel"];
  const sparkClasses = [
    ...FAMILIES.flatMap(({ spark }) => spark.classes.flatMap(({ estimator, model }) => [estimator, model])),
    ...STAGE_TYPES.map(({ sparkClass }) => sparkClass),
  ];
  for (const names of [[...familyNames, ...stageKinds], [...modelKinds, ...stageKinds, ...sharedKinds], sparkClasses])
    expect(names).toEqual([...new Set(names)]);
});
