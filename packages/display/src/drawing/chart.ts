import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom/worker";
import { type Body, fittedLabel, LINE_HEIGHT, label, MUTED, round, tag, tooltip, translated } from "./svg";
import { clean, formatNumber, maxTextWidth, wrap } from "./text";

// Observable Plot gets only numbers. We draw the names ourselves, so that they are escaped and cut to fit.

const { document } = parseHTML("<html></html>");
const MIDDLE = { "text-anchor": "middle" };
const BOTTOM_MARGIN = 42;

export type Range = readonly [number, number];

export interface Axis {
  readonly title: string;
  readonly range: Range;
}

/** The range of the finite values, widened if they are all the same. */
export function rangeOf(...lists: Iterable<number>[]): Range {
  let min = Infinity;
  let max = -Infinity;
  for (const values of lists) {
    for (const value of values) {
      if (!Number.isFinite(value)) continue;
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  if (min > max) return [0, 1];
  const size = Math.max(Math.abs(min), Math.abs(max));
  if (max - min > size * 1e-12) return [min, max];
  return size === 0 ? [0, 1] : [min - size / 10, max + size / 10];
}

/** Ticks are round numbers; large and small ones are shorter with an exponent. */
function tickText(value: number): string {
  const plain = formatNumber(value, 14);
  const exponent = Number(value.toPrecision(14)).toExponential();
  return (plain.length > 7 && exponent.length < plain.length ? exponent : plain).replace(/^-/, "−").replace("e+", "e");
}

/** The densest round ticks whose labels do not overlap. `spacingFor` gives the pixels that each label needs. */
function ticksOf([min, max]: Range, length: number, spacingFor: (texts: string[]) => number): number[] {
  const power = 10 ** Math.floor(Math.log10(max / 20 - min / 20));
  for (const step of [1, 2, 5, 10, 20, 50, 100, 200].map((times) => times * power)) {
    const first = Math.ceil(min / step - 1e-9);
    const count = Math.min(Math.floor(max / step + 1e-9) - first + 1, 200);
    const ticks = Array.from({ length: count }, (_, i) => (first + i) * step);
    if ((step / (max - min)) * length >= spacingFor(ticks.map(tickText))) return ticks;
  }
  return [min];
}

const horizontalTicks = (range: Range, length: number): number[] =>
  ticksOf(range, length, (texts) => Math.max(44, maxTextWidth(texts) + 16));

function render(options: Plot.PlotOptions): { markup: string; x: (value: number) => number } {
  const svg = Plot.plot({ ...options, document: document as unknown as Document });
  svg.querySelector("style")?.remove();
  // Coordinates come with 16 digits, which would be half of the file.
  const markup = svg.innerHTML.replace(/<[^>]+>/g, (element) =>
    element.replace(/\d+\.\d{3,}(?![\de])/g, (n) => `${round(+n)}`),
  );
  return { markup: tag("g", { ...MIDDLE, "font-size": 11 }, markup), x: (svg.scale("x") as Plot.Scale).apply };
}

const scaleOf = (range: Range, ticks: number[]): Plot.ScaleOptions => ({
  type: "linear",
  domain: range,
  ticks,
  tickFormat: tickText,
  label: null,
  grid: true,
  tickSize: 0,
  inset: 6,
});

/** A chart with two number axes, and a panel of the given size in pixels. */
export function xyChart(x: Axis, y: Axis, marks: Plot.Markish[], panelWidth = 340, panelHeight = 280): Body {
  const xTicks = horizontalTicks(x.range, panelWidth);
  const yTicks = ticksOf(y.range, panelHeight, () => 34);
  const left = Math.ceil(maxTextWidth(yTicks.map(tickText))) + 32;
  const right = Math.ceil(maxTextWidth(xTicks.map(tickText)) / 2) + 2;
  const width = left + panelWidth + right;
  const height = 4 + panelHeight + BOTTOM_MARGIN;
  const { markup } = render({
    width,
    height,
    marginLeft: left,
    marginRight: right,
    marginTop: 4,
    marginBottom: BOTTOM_MARGIN,
    x: scaleOf(x.range, xTicks),
    y: scaleOf(y.range, yTicks),
    opacity: { type: "identity" },
    marks,
  });
  const titles = [
    fittedLabel(left + panelWidth / 2, height - 8, x.title, panelWidth, MIDDLE),
    translated(
      8,
      4 + panelHeight / 2,
      fittedLabel(0, 0, y.title, panelHeight, { ...MIDDLE, transform: "rotate(-90)" }),
    ),
  ];
  return { width, height, markup: markup + titles.join("") };
}

export interface Rows {
  readonly names: readonly string[];
  /** A number to print at the end of each row. */
  readonly values?: readonly string[];
  readonly x: Axis;
  /** A mark's `y` is the index of its row in `names`. */
  readonly marks: Plot.Markish[];
  readonly minRowHeight?: number;
  /** Extra markup. `x` gives the pixel position of a value, and `y` that of a row's middle. */
  readonly overlay?: (x: (value: number) => number, y: (row: number) => number) => string;
}

const NAME_WIDTH = 250;
const ROW_PANEL_WIDTH = 280;

/** A chart with a named row for each thing, and one number axis. Long names take two lines. */
export function rowChart({ names, values = [], x, marks, minRowHeight = 20, overlay }: Rows): Body {
  const lines = names.map((name) => wrap(name, NAME_WIDTH, 2));
  const rowHeight = Math.max(minRowHeight, lines.some((nameLines) => nameLines.length > 1) ? 2 * LINE_HEIGHT : 0);
  const ticks = horizontalTicks(x.range, ROW_PANEL_WIDTH);
  const overhang = Math.ceil(maxTextWidth(ticks.map(tickText)) / 2);
  const left = Math.max(Math.ceil(maxTextWidth(lines.flat())) + 8, overhang);
  const right = Math.max(Math.ceil(maxTextWidth(values)) + 10, overhang);
  const width = left + ROW_PANEL_WIDTH + right;
  const height = Math.max(1, names.length) * rowHeight + BOTTOM_MARGIN;
  const drawn = render({
    width,
    height,
    marginLeft: left,
    marginRight: right,
    marginTop: 0,
    marginBottom: BOTTOM_MARGIN,
    marks,
    x: scaleOf(x.range, ticks),
    y: { type: "linear", domain: [Math.max(1, names.length) - 0.5, -0.5], axis: null },
  });
  const y = (row: number): number => (row + 0.5) * rowHeight;
  const labels = lines.map((nameLines, row) => {
    const texts = nameLines.map((line, i) => label(left - 6, y(row) + 14 * (i - (nameLines.length - 1) / 2), line));
    return nameLines[0] === clean(names[row]) ? texts[0] : tag("g", {}, tooltip(names[row]) + texts.join(""));
  });
  const parts = [
    drawn.markup,
    overlay?.(drawn.x, y) ?? "",
    tag("g", { "text-anchor": "end" }, labels.join("")),
    tag("g", MUTED, values.map((value, row) => label(left + ROW_PANEL_WIDTH + 8, y(row), value)).join("")),
    fittedLabel(left + ROW_PANEL_WIDTH / 2, height - 8, x.title, ROW_PANEL_WIDTH + 2 * Math.min(left, right), MIDDLE),
  ];
  return { width, height, markup: parts.join("") };
}

export const zeroLine = (): Plot.Markish => Plot.ruleX([0], { strokeOpacity: 0.5 });

/** A dashed reference line, such as the result of guessing or of perfect predictions. */
export const guideLine = (from: Range, to: Range): Plot.Markish =>
  Plot.line([from, to], { strokeOpacity: 0.5, strokeWidth: 1, strokeDasharray: "4 4" });
