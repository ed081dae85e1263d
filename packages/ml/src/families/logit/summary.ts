import { columnFromCells, type DataFrame } from "@tildeml/frame";
import { classNames } from "../../classes";
import type { CoefficientOptions } from "../../contract/capabilities";
import { coefficientTable } from "../../inference/coefficient-table";
import { printedWithCoefficients } from "../../print-coefficients";
import type { LogisticRegressionModel } from "./model";

/** SparkR's summary of a logistic regression. */
export interface LogitSummary {
  coefficients: {
    /** `(Intercept)`, if there is one, and then the features. */
    rowNames: string[];
    /** `Estimate` if the model is binomial, else the classes. */
    colNames: string[];
    /** `values[row][column]` */
    values: number[][];
  };
}

/** Each term with its place among one output's coefficients. */
function termsOf(model: LogisticRegressionModel): { term: string; j: number }[] {
  return ["(Intercept)", ...model.features.names].map((term, j) => ({ term, j })).slice(model.data.intercept ? 0 : 1);
}

export function summariseLogit(model: LogisticRegressionModel): LogitSummary {
  const { coefficients, multinomial, encoder, classes } = model.data;
  const terms = termsOf(model);
  const width = model.features.names.length + 1;
  // SparkR heads the columns of numeric classes with Spark's spelling, such as `1.0`.
  const levels = encoder.response?.kind === "factor" ? encoder.response.levels : [];
  const colNames = multinomial ? classNames(encoder, classes).map((name, k) => levels[k] ?? name) : ["Estimate"];
  const rowNames = terms.map(({ term }) => term);
  const values = terms.map(({ j }) => colNames.map((_, k) => coefficients[k * width + j]));
  const matrix = { rowNames, colNames, values };
  const print = (coefficients: string): string => `$coefficients\n${coefficients}\n`;
  return printedWithCoefficients({ coefficients: matrix }, model, print);
}

/** broom's table. A multinomial model's rows are each later class's differences from the first, as in `nnet::multinom`. */
export function tidyLogit(model: LogisticRegressionModel, options?: CoefficientOptions): DataFrame {
  const { coefficients, multinomial, classes, statistics } = model.data;
  const width = model.features.names.length + 1;
  const labels = model.labels;
  const terms = termsOf(model);
  const rows = Array.from({ length: multinomial ? classes - 1 : 1 }, (_, k) =>
    terms.map(({ term, j }) => ({
      class: labels[k + 1],
      term,
      estimate: multinomial ? coefficients[(k + 1) * width + j] - coefficients[j] : coefficients[j],
      stdError: statistics.standardErrors?.[k * width + j] ?? NaN,
    })),
  ).flat();
  const mixed = labels.some((label) => typeof label === "string");
  const cells = rows.map((row) => row.class);
  const classColumn = multinomial ? columnFromCells("class", cells, mixed ? "string" : undefined) : undefined;
  return coefficientTable({ rows, degrees: Infinity, whyNoErrors: statistics.whyNoErrors, classColumn }, options);
}
