import { checkOptions, is } from "@tildeml/core";
import type { TableLike } from "@tildeml/frame";
import {
  classTotals,
  type LabeledPredictions,
  MEASURE,
  type Model,
  shownClasses,
  THRESHOLDS,
  viewOf,
} from "@tildeml/ml";
import type { Picture } from "../../content";
import { classifyWithLabels, indicesOfLargest, responseName, rowsMeasured, truncationNote } from "../subject";
import { type Body, COLOURS, fittedLabel, GREY, label, MUTED, picture, tag, translated } from "../svg";
import { fit, formatShare, formatWeight, maxTextWidth, textTable } from "../text";

const NAME_WIDTH = 180;
const MIDDLE = { "text-anchor": "middle" };

export function plotConfusion(given: unknown, data: TableLike, options: unknown): Picture {
  const view = viewOf("plotConfusion", given);
  const checked = checkOptions(
    "plotConfusion",
    { top: is.optional(is.integer(1, 50)), thresholds: THRESHOLDS, ...MEASURE },
    options,
  );
  return drawConfusion(view.model, classifyWithLabels("plotConfusion", view, data, checked), checked.top);
}

/** `pooled` says that the last row and column combine several classes, so their diagonal cell also counts errors. */
function grid(names: readonly string[], counts: readonly number[][], pooled: boolean): Body {
  const nameWidth = Math.ceil(maxTextWidth(names.map((name) => fit(name, NAME_WIDTH))));
  const hasLargeCells = names.length <= 6;
  const minCellWidth = Math.max(hasLargeCells ? 64 : 30, Math.ceil(maxTextWidth(counts.flat().map(formatWeight))) + 10);
  const hasHorizontalNames = (nameWidth + 10) * names.length <= 420 || nameWidth + 6 <= minCellWidth;
  const cellWidth = hasHorizontalNames ? Math.max(minCellWidth, nameWidth + 10) : minCellWidth;
  const cellHeight = hasLargeCells ? 48 : 26;
  const left = nameWidth + 30;
  const top = hasHorizontalNames ? 40 : nameWidth + 30;
  const cells = counts.flatMap((rowCounts, row) => {
    const total = rowCounts.reduce((sum, count) => sum + count, 0);
    return rowCounts.map((count, column) => {
      const x = left + column * cellWidth;
      const y = top + row * cellHeight;
      const box = { x, y, width: cellWidth - 2, height: cellHeight - 2 };
      const cx = x + cellWidth / 2 - 1;
      const cy = y + cellHeight / 2 - 1;
      if (count === 0)
        return tag("rect", { ...box, "fill-opacity": 0.04 }) + (hasLargeCells ? label(cx, cy, "0", MUTED) : "");
      const fill = row !== column ? COLOURS[1] : pooled && row === names.length - 1 ? GREY : COLOURS[0];
      const shade = tag("rect", { ...box, fill, "fill-opacity": 0.1 + (0.55 * count) / total });
      if (!hasLargeCells) return shade + label(cx, cy, formatWeight(count));
      return (
        shade +
        label(cx, cy - 8, formatWeight(count), { "font-weight": "bold" }) +
        label(cx, cy + 8, formatShare(count / total), { "font-size": 11 })
      );
    });
  });
  const headers = names.flatMap((name, i) => [
    fittedLabel(left - 8, top + (i + 0.5) * cellHeight - 1, name, NAME_WIDTH, { "text-anchor": "end" }),
    hasHorizontalNames
      ? fittedLabel(left + (i + 0.5) * cellWidth - 1, top - 11, name, NAME_WIDTH, MIDDLE)
      : translated(
          left + (i + 0.5) * cellWidth - 1,
          top - 7,
          fittedLabel(0, 0, name, NAME_WIDTH, { transform: "rotate(-90)" }),
        ),
  ]);
  const width = left + names.length * cellWidth;
  const height = top + names.length * cellHeight;
  const titles = [
    label((left + width) / 2, 10, "Predicted", { ...MIDDLE, ...MUTED }),
    translated(8, (top + height) / 2, label(0, 0, "Actual", { ...MIDDLE, ...MUTED, transform: "rotate(-90)" })),
  ];
  return { width, height, markup: tag("g", MIDDLE, cells.join("")) + [...headers, ...titles].join("") };
}

export function drawConfusion(model: Model, predictions: LabeledPredictions, top = 15): Picture {
  const { classes, actual, predicted, weights } = predictions;
  const totals = classTotals(predictions);
  const seen = shownClasses(predictions);
  const topClasses = indicesOfLargest(
    seen.map((c) => totals[c]),
    top,
  )
    .sort((a, b) => a - b)
    .map((i) => seen[i]);
  const pooled = topClasses.length < seen.length;
  const names = [...topClasses.map((c) => classes[c]), ...(pooled ? ["(all others)"] : [])];
  const positions = new Int32Array(classes.length).fill(topClasses.length);
  for (const [position, c] of topClasses.entries()) positions[c] = position;
  const counts = names.map(() => names.map(() => 0));
  for (let row = 0; row < actual.length; row++)
    counts[positions[actual[row]]][positions[predicted[row]]] += weights ? weights[row] : 1;
  return picture(
    {
      title: "Confusion table",
      notes: [
        `${responseName(model)}, on ${rowsMeasured(predictions)}. Shades give each cell's share of its actual class.`,
        truncationNote(topClasses.length, "most common", seen.length, "classes"),
      ],
      text: textTable(
        ["actual", ...names],
        counts.map((row, i) => [names[i], ...row.map(formatWeight)]),
      ),
    },
    grid(names, counts, pooled),
  );
}
