// A program for a browser. The test gives it `modelText` and `report`.
import { modelFromJson, TildemlError } from "tildeml/score";

const model = modelFromJson(globalThis.modelText);
globalThis.report(model.predictRow({ Petal_Length: 1.4, Petal_Width: 0.2 }).prediction);
try {
  model.predictRow({});
} catch (error) {
  globalThis.report(error instanceof TildemlError && `${error.name} ${error.code}`);
}
