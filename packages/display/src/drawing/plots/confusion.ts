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
import { classifyWithLabels, largest, onlySome, responseName, rowsMeasured } from "../subject";
import { type Body, COLOURS, fitted, GREY, label, MUTED, moved, picture, tag } from "../svg";
import { fit, formatShare, formatWeight, textTable, widest } from "../text";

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

/** `pooled` says that the last row and column stand for several classes, so that their shared cell is not all hits. */
function grid(names: readonly string[], counts: readonly number[][], pooled: boolean): Body {
  const nameWidth = Math.ceil(widest(names.map((name) => fit(name, NAME_WIDTH))));
  const roomy = names.length <= 6;
  const least = Math.max(roomy ? 64 : 30, Math.ceil(widest(counts.flat().map(formatWeight))) + 10);
  const level = (nameWidth + 10) * names.length <= 420 || nameWidth + 6 <= least;
  const across = level ? Math.max(least, nameWidth + 10) : least;
  const down = roomy ? 48 : 26;
  const left = nameWidth + 30;
  const top = level ? 40 : nameWidth + 30;
  const cells = counts.flatMap((own, row) => {
    const total = own.reduce((sum, count) => sum + count, 0);
    return own.map((count, column) => {
      const x = left + column * across;
      const y = top + row * down;
      const box = { x, y, width: across - 2, height: down - 2 };
      const cx = x + across / 2 - 1;
      const cy = y + down / 2 - 1;
      if (count === 0) return tag("rect", { ...box, "fill-opacity": 0.04 }) + (roomy ? label(cx, cy, "0", MUTED) : "");
      const fill = row !== column ? COLOURS[1] : pooled && row === names.length - 1 ? GREY : COLOURS[0];
      const shade = tag("rect", { ...box, fill, "fill-opacity": 0.1 + (0.55 * count) / total });
      if (!roomy) return shade + label(cx, cy, formatWeight(count));
      return (
        shade +
        label(cx, cy - 8, formatWeight(count), { "font-weight": "bold" }) +
        label(cx, cy + 8, formatShare(count / total), { "font-size": 11 })
      );
    });
  });
  const heads = names.flatMap((name, i) => [
    fitted(left - 8, top + (i + 0.5) * down - 1, name, NAME_WIDTH, { "text-anchor": "end" }),
    level
      ? fitted(left + (i + 0.5) * across - 1, top - 11, name, NAME_WIDTH, MIDDLE)
      : moved(left + (i + 0.5) * across - 1, top - 7, fitted(0, 0, name, NAME_WIDTH, { transform: "rotate(-90)" })),
  ]);
  const width = left + names.length * across;
  const height = top + names.length * down;
  const titles = [
    label((left + width) / 2, 10, "Predicted", { ...MIDDLE, ...MUTED }),
    moved(8, (top + height) / 2, label(0, 0, "Actual", { ...MIDDLE, ...MUTED, transform: "rotate(-90)" })),
  ];
  return { width, height, markup: tag("g", MIDDLE, cells.join("")) + [...heads, ...titles].join("") };
}

export function drawConfusion(model: Model, predictions: LabeledPredictions, top = 15): Picture {
  const { classes, actual, predicted, weights } = predictions;
  const totals = classTotals(predictions);
  const seen = shownClasses(predictions);
  const own = largest(
    seen.map((c) => totals[c]),
    top,
  )
    .sort((a, b) => a - b)
    .map((i) => seen[i]);
  const pooled = own.length < seen.length;
  const names = [...own.map((c) => classes[c]), ...(pooled ? ["(all others)"] : [])];
  const places = new Int32Array(classes.length).fill(own.length);
  for (const [place, c] of own.entries()) places[c] = place;
  const counts = names.map(() => names.map(() => 0));
  for (let row = 0; row < actual.length; row++)
    counts[places[actual[row]]][places[predicted[row]]] += weights ? weights[row] : 1;
  return picture(
    {
      title: "Confusion table",
      notes: [
        `${responseName(model)}, on ${rowsMeasured(predictions)}. Shades give each cell's share of its actual class.`,
        onlySome(own.length, "most common", seen.length, "classes"),
      ],
      text: textTable(
        ["actual", ...names],
        counts.map((row, i) => [names[i], ...row.map(formatWeight)]),
      ),
    },
    grid(names, counts, pooled),
  );
}
