import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom/worker";
import { type Body, fitted, LINE_HEIGHT, label, MUTED, moved, round, tag, tooltip } from "./svg";
import { clean, formatNumber, widest, wrap } from "./text";

// Observable Plot gets only numbers. Names are set here, where they are escaped and cut to their room.

const { document } = parseHTML("<html></html>");
const MIDDLE = { "text-anchor": "middle" };
const BELOW = 42;

export type Range = readonly [number, number];

export interface Axis {
  readonly title: string;
  readonly range: Range;
}

/** The range of the finite values, widened if they are all the same. */
export function rangeOf(...lists: Iterable<number>[]): Range {
  let least = Infinity;
  let most = -Infinity;
  for (const values of lists) {
    for (const value of values) {
      if (!Number.isFinite(value)) continue;
      if (value < least) least = value;
      if (value > most) most = value;
    }
  }
  if (least > most) return [0, 1];
  const size = Math.max(Math.abs(least), Math.abs(most));
  if (most - least > size * 1e-12) return [least, most];
  return size === 0 ? [0, 1] : [least - size / 10, most + size / 10];
}

/** Ticks are round numbers; large and small ones are shorter with an exponent. */
function tickText(value: number): string {
  const plain = formatNumber(value, 14);
  const exponent = Number(value.toPrecision(14)).toExponential();
  return (plain.length > 7 && exponent.length < plain.length ? exponent : plain).replace(/^-/, "−").replace("e+", "e");
}

/** As many round ticks as have `room` for their texts. */
function ticksOf([least, most]: Range, length: number, room: (texts: string[]) => number): number[] {
  const power = 10 ** Math.floor(Math.log10(most / 20 - least / 20));
  for (const step of [1, 2, 5, 10, 20, 50, 100, 200].map((times) => times * power)) {
    const first = Math.ceil(least / step - 1e-9);
    const count = Math.min(Math.floor(most / step + 1e-9) - first + 1, 200);
    const ticks = Array.from({ length: count }, (_, i) => (first + i) * step);
    if ((step / (most - least)) * length >= room(ticks.map(tickText))) return ticks;
  }
  return [least];
}

const acrossTicks = (range: Range, length: number): number[] =>
  ticksOf(range, length, (texts) => Math.max(44, widest(texts) + 16));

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

/** A chart with two number axes, whose panel is `across` by `down`. */
export function planeChart(x: Axis, y: Axis, marks: Plot.Markish[], across = 340, down = 280): Body {
  const xTicks = acrossTicks(x.range, across);
  const yTicks = ticksOf(y.range, down, () => 34);
  const left = Math.ceil(widest(yTicks.map(tickText))) + 32;
  const right = Math.ceil(widest(xTicks.map(tickText)) / 2) + 2;
  const width = left + across + right;
  const height = 4 + down + BELOW;
  const { markup } = render({
    width,
    height,
    marginLeft: left,
    marginRight: right,
    marginTop: 4,
    marginBottom: BELOW,
    x: scaleOf(x.range, xTicks),
    y: scaleOf(y.range, yTicks),
    opacity: { type: "identity" },
    marks,
  });
  const titles = [
    fitted(left + across / 2, height - 8, x.title, across, MIDDLE),
    moved(8, 4 + down / 2, fitted(0, 0, y.title, down, { ...MIDDLE, transform: "rotate(-90)" })),
  ];
  return { width, height, markup: markup + titles.join("") };
}

export interface Rows {
  readonly names: readonly string[];
  /** A figure to print at the end of each row. */
  readonly values?: readonly string[];
  readonly x: Axis;
  /** Their `y` is a row's place in `names`. */
  readonly marks: Plot.Markish[];
  readonly leastRowHeight?: number;
  /** Markup of one's own, given where each number and each row's middle lie. */
  readonly overlay?: (x: (value: number) => number, y: (row: number) => number) => string;
}

const NAME_WIDTH = 250;
const ROWS_PANEL = 280;

/** A chart with a named row for each thing, and one number axis. Long names take two lines. */
export function rowChart({ names, values = [], x, marks, leastRowHeight = 20, overlay }: Rows): Body {
  const lines = names.map((name) => wrap(name, NAME_WIDTH, 2));
  const rowHeight = Math.max(leastRowHeight, lines.some((own) => own.length > 1) ? 2 * LINE_HEIGHT : 0);
  const ticks = acrossTicks(x.range, ROWS_PANEL);
  const overhang = Math.ceil(widest(ticks.map(tickText)) / 2);
  const left = Math.max(Math.ceil(widest(lines.flat())) + 8, overhang);
  const right = Math.max(Math.ceil(widest(values)) + 10, overhang);
  const width = left + ROWS_PANEL + right;
  const height = Math.max(1, names.length) * rowHeight + BELOW;
  const drawn = render({
    width,
    height,
    marginLeft: left,
    marginRight: right,
    marginTop: 0,
    marginBottom: BELOW,
    marks,
    x: scaleOf(x.range, ticks),
    y: { type: "linear", domain: [Math.max(1, names.length) - 0.5, -0.5], axis: null },
  });
  const y = (row: number): number => (row + 0.5) * rowHeight;
  const labels = lines.map((own, row) => {
    const texts = own.map((line, i) => label(left - 6, y(row) + 14 * (i - (own.length - 1) / 2), line));
    return own[0] === clean(names[row]) ? texts[0] : tag("g", {}, tooltip(names[row]) + texts.join(""));
  });
  const parts = [
    drawn.markup,
    overlay?.(drawn.x, y) ?? "",
    tag("g", { "text-anchor": "end" }, labels.join("")),
    tag("g", MUTED, values.map((value, row) => label(left + ROWS_PANEL + 8, y(row), value)).join("")),
    fitted(left + ROWS_PANEL / 2, height - 8, x.title, ROWS_PANEL + 2 * Math.min(left, right), MIDDLE),
  ];
  return { width, height, markup: parts.join("") };
}

export const zeroLine = (): Plot.Markish => Plot.ruleX([0], { strokeOpacity: 0.5 });

/** What a model without skill, or a perfect one, would give. */
export const guideLine = (from: Range, to: Range): Plot.Markish =>
  Plot.line([from, to], { strokeOpacity: 0.5, strokeWidth: 1, strokeDasharray: "4 4" });
