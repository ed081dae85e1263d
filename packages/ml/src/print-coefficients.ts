// How a summary that holds a matrix of coefficients prints.
import { displayWidth, shortNumber, terminalWidth, wrapText } from "@tildeml/core";
import type { Model } from "./model";
import { printedAs } from "./printed";
import { formatMatrix, type PrintStyle } from "./r-matrix";
import { consoleGrid } from "./text-grid";

const MAX_LINES = 50;
const MAX_SHORT_TERMS = 20;

/** SparkR's matrix of coefficients. */
export interface CoefficientMatrix {
  /** `(Intercept)`, if there is one, and then the features. */
  rowNames: string[];
  colNames: string[];
  /** `values[row][column]` */
  values: number[][];
}

/**
 * Makes a summary print as SparkR's does, which `around` builds from the text of the coefficients. A console gets only
 * the first of them, if all would not fit a screen.
 */
export function printedWithCoefficients<Own extends { readonly coefficients: CoefficientMatrix }>(
  summary: Own,
  model: Model,
  around: (coefficients: string) => string,
  style?: PrintStyle,
): Own {
  const { rowNames, colNames, values } = summary.coefficients;
  const full = (): string => formatMatrix(rowNames, colNames, values, style);
  const short = (): string => {
    const text = full();
    const lines = text.split("\n");
    // The heading and the last line's end count too.
    if (lines.length + 2 <= MAX_LINES && lines.every((line) => displayWidth(line) <= terminalWidth())) return text;
    const rows = rowNames.map((name, i) => [name, ...values[i].map(shortNumber)]);
    const grid = consoleGrid(["", ...colNames], rows, 1, MAX_SHORT_TERMS);
    return `${grid}\n${wrapText("String(summary(model)) and tidy(model) have them in full.")}`;
  };
  return printedAs(
    summary,
    () => around(full()),
    model,
    () => around(short()),
  );
}
