import * as Plot from "@observablehq/plot";
import { checkOptions, is } from "@tildeml/core";
import { type Coefficients, DEFAULT_LEVEL, LEVEL, type Model, viewOf } from "@tildeml/ml";
import type { Picture } from "../../content";
import type { PlotCoefficientsOptions } from "../../options";
import { rangeOf, rowChart, zeroLine } from "../chart";
import {
  classesOf,
  coefficientSubject,
  featureName,
  indicesOfLargest,
  truncationNote,
  wrongModelError,
} from "../subject";
import { COLOURS, colourOf, picture } from "../svg";
import { fit, formatNumber, textTable } from "../text";

const OPTIONS = {
  top: is.optional(is.integer(1, 500)),
  level: is.optional(LEVEL),
  intercept: is.optional(is.boolean),
};

export function plotCoefficients(given: unknown, options: unknown): Picture {
  const { model } = viewOf("plotCoefficients", given);
  const { coefficients } = model.capabilities;
  if (!coefficients)
    throw wrongModelError("plotCoefficients", "a model with coefficients", "For others, use plotImportance.");
  return drawCoefficients(model, coefficients, checkOptions("plotCoefficients", OPTIONS, options));
}

export function drawCoefficients(
  model: Model,
  coefficients: Coefficients,
  options: PlotCoefficientsOptions = {},
): Picture {
  const { top = 30, level = DEFAULT_LEVEL } = options;
  const { perClass, hasIntercept, whyNoErrors } = coefficients;
  const classes = classesOf(model);
  const table = coefficients.table({ level });
  const termCount = table.count() / (perClass ? Math.max(1, classes.length - 1) : 1);
  const { intercept = termCount === 1 } = options;
  const all = table
    .collect()
    .map(({ term, estimate, statistic, confLow, confHigh }, i) => {
      const termIndex = i % termCount;
      const classIndex = Math.floor(i / termCount);
      const name = featureName(model, term) + (perClass ? ` (${fit(classes[classIndex + 1], 150)})` : "");
      return {
        name,
        termIndex,
        classIndex,
        estimate: estimate as number,
        statistic: statistic ?? NaN,
        low: confLow ?? NaN,
        high: confHigh ?? NaN,
      };
    })
    .filter(({ termIndex }) => intercept || !hasIntercept || termIndex > 0);
  const hasErrors = all.some(({ low }) => Number.isFinite(low));
  const rows = indicesOfLargest(
    all.map(({ estimate, statistic }) => Math.abs(hasErrors ? statistic : estimate)),
    top,
  )
    .map((i) => all[i])
    .sort((a, b) => a.termIndex - b.termIndex || a.classIndex - b.classIndex)
    .map((coefficient, row) => ({
      ...coefficient,
      row,
      colour: colourOf(perClass && classes.length <= COLOURS.length ? coefficient.classIndex + 1 : 0),
    }));
  const intervals = rows.map(({ low, high }) =>
    Number.isFinite(low) ? `${formatNumber(low)} to ${formatNumber(high)}` : "",
  );
  const estimates = rows.map(({ estimate }) => formatNumber(estimate));
  const percent = `${formatNumber(100 * level, 6)}%`;
  return picture(
    {
      title: "Coefficients",
      notes: [
        `${coefficientSubject(model, coefficients)}${hasErrors ? `, with ${percent} Wald intervals` : ""}.`,
        whyNoErrors && `${hasErrors ? "Some intervals" : "Intervals"} are missing: ${whyNoErrors}.`,
        truncationNote(rows.length, hasErrors ? "most significant" : "largest", all.length, "coefficients"),
      ],
      text: textTable(
        ["term", "estimate", `${percent} interval`],
        rows.map(({ name }, i) => [name, estimates[i], intervals[i]]),
      ),
    },
    rowChart({
      names: rows.map(({ name }) => name),
      values: estimates.map((estimate, i) => (intervals[i] ? `${estimate} (${intervals[i]})` : estimate)),
      x: {
        title: `Change in ${coefficients.scale} per unit`,
        range: rangeOf(
          [0],
          rows.flatMap(({ estimate, low, high }) => [estimate, low, high]),
        ),
      },
      marks: [
        zeroLine(),
        Plot.ruleY(
          rows.filter((_, i) => intervals[i]),
          { y: "row", x1: "low", x2: "high", stroke: "colour", strokeWidth: 2 },
        ),
        Plot.dot(
          rows.filter(({ estimate }) => Number.isFinite(estimate)),
          { y: "row", x: "estimate", fill: "colour", r: 4 },
        ),
      ],
    }),
  );
}
