import {
  type DataFrame,
  datasets,
  modelFromJson,
  type Pipeline,
  predict,
  predictAsync,
  type ReadArrowOptions,
  type ReadExcelOptions,
  type ReadInput,
  randomForest,
  randomForestAsync,
  readArrow,
  readExcel,
  readMl,
  sql,
  summary,
} from "tildeml";
import { connect, type RemoteFrame } from "tildeml/connect";

const model = randomForest(datasets.titanic(), "Survived ~ Freq + Age", { numTrees: 10, seed: 1 });
export const weights: number[] = summary(model).treeWeights;
export const rows: number = predict(model, [{ Freq: 1, Age: "Adult" }]).count();
// @ts-expect-error: there is no such option
randomForest(datasets.titanic(), "Survived ~ .", { num_trees: 10 });

export async function loaded(path: string): Promise<unknown[]> {
  const unfitted = await readMl<Pipeline>(path);
  return [
    summary(await readMl(path)).coefficients,
    predict(await readMl(path), []),
    modelFromJson("").predictRow({}),
    unfitted.append(),
  ];
}

export async function counted(input: ReadInput, sheet: ReadExcelOptions, part: ReadArrowOptions): Promise<number> {
  // @ts-expect-error: a workbook has no separator
  await readExcel(input, { sep: ";" });
  return (await readExcel(input, sheet)).count() + (await readArrow({ bytes: new Uint8Array(0) }, part)).count();
}

export async function onCluster(url: string): Promise<number> {
  const trips = (await connect(url)).read.parquet("trips").filter("fare > 0");
  const scored: RemoteFrame = await predictAsync(await randomForestAsync(trips, "tipped ~ fare"), trips);
  // @ts-expect-error: a cluster runs no JavaScript
  scored.filter(() => true);
  return scored.count();
}

interface Tables {
  trips: DataFrame;
}

interface Values {
  fare: number;
  zones?: string[];
}

export function queried(tables: Tables, values: Values, named: Record<string, DataFrame>): DataFrame[] {
  // @ts-expect-error: a number is no table
  sql("", { trips: 1 });
  // @ts-expect-error: an object is no value
  sql("", tables, { fare: { above: 1 } });
  return [sql(""), sql("", tables, values), sql("", undefined, values), sql("", named), sql("", { t: [{ x: 1 }] }, {})];
}
