import * as ml from "tildeml";

const cars = ml.datasets.mtcars();
const models = [ml.logit(cars, "am ~ wt"), ml.logit(cars, "am ~ hp")];
const [model] = models;

// These compiled in the first release.
export const tables: ml.DataFrame[] = models.map(ml.tidy);
export const summaries = models.map(ml.summary).map(({ coefficients }) => coefficients);
export const written: ml.Evaluation = { accuracy: 1 };
const metric = "accuracy" as Exclude<keyof ml.Evaluation, "confusion">;
export const score: number | undefined = ml.evaluate(model, cars)[metric];
let scores = ml.crossValidate(cars, model, { metrics: [metric] });
scores = scores.orderBy(metric);
export const first = scores.head(1);

export const odds = ml.tidy(model, { exponentiate: true });
export const rows: number = ml.evaluate(model, cars, { positiveClass: 0, thresholds: 0.3 }).rows;
const grid = { regParam: [0, 0.1] };
export const fromModel: number | null = ml.tune(cars, model, { grid, metricName: "recallByLabel" }).bestModel.aic;
export const fromEstimator: number | null = ml.tune(cars, model.estimator, { grid }).bestModel.aic;
export const fromPipeline: ml.PipelineModel = ml.tune(cars, ml.pipeline(), { grid }).bestModel;
export async function later(): Promise<ml.LogisticRegressionModel[]> {
  const tuned = await ml.tuneAsync(cars, (train, options) => ml.logitAsync(train, "am ~ wt", options), { grid });
  return [tuned.bestModel, ml.logit(cars, "am ~ wt", tuned.bestOptions)];
}
// @ts-expect-error: there is no such metric
ml.crossValidate(cars, model, { metrics: ["recal"] });
