import type { Picture } from "../content";
import { clean, escapeText, FONT_SIZE, fit, textWidth, wrap } from "./text";

/** Medium tones, visible on both white and black. Text uses `currentColor` instead. */
export const COLOURS = ["#3d85d8", "#e07b1a", "#2fa37c", "#d6537e", "#9273d8", "#a89a1e", "#2aa7bd", "#a5765a"];
export const GREY = "#8b9098";
export const colourOf = (index: number): string => COLOURS[index] ?? GREY;

export const LIGHT = "color:#1f2328;background:#fff";
export const DARK = "color:#e6e8eb;background:#15181d";
export const MUTED = { "fill-opacity": 0.75 };
export const LINE_HEIGHT = 16;

/** `:root` matches only when the picture is a file; within a page it takes the page's colours. */
const THEME = `svg:root{${LIGHT}}@media(prefers-color-scheme:dark){svg:root{${DARK}}}`;
const PADDING = 12;
const TITLE_SIZE = 14;
/** Bold type is wider. */
export const BOLD_WIDTH_FACTOR = 1.1;

type Attributes = Record<string, string | number | undefined>;

export const round = (value: number): number => Math.round(value * 100) / 100;

/** An element around `content`, which must already be markup. */
export function tag(name: string, attributes: Attributes, content = ""): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${typeof value === "number" ? round(value) : escapeText(value, Infinity)}"`,
  );
  return `<${name}${written.join("")}>${content}</${name}>`;
}

export const tooltip = (text: string): string => tag("title", {}, escapeText(text));

/** One line, centred on `y`. */
export function label(x: number, y: number, text: string, attributes: Attributes = {}): string {
  return tag("text", { x, y: y + 4, ...attributes }, escapeText(text));
}

/** A line cut to `width`, with the whole of it as a tooltip. */
export function fittedLabel(x: number, y: number, text: string, width: number, attributes: Attributes = {}): string {
  const shown = fit(text, width);
  return shown === clean(text)
    ? label(x, y, shown, attributes)
    : tag("g", {}, tooltip(text) + label(x, y, shown, attributes));
}

export const translated = (x: number, y: number, content: string): string =>
  tag("g", { transform: `translate(${round(x)},${round(y)})` }, content);

/** Markup and its size. Its top left corner is at (0, 0). */
export interface Body {
  readonly width: number;
  readonly height: number;
  readonly markup: string;
}

export interface LegendKey {
  readonly colour: string;
  readonly text: string;
}

export interface Captions {
  readonly title: string;
  /** Sentences on how to read it, and on what it leaves out. */
  readonly notes: readonly (string | false | null | undefined)[];
  readonly legend?: readonly LegendKey[];
  /** The same content for a terminal. */
  readonly text: string;
}

function legendOf(keys: readonly LegendKey[], width: number): Body {
  let x = 0;
  let y = 0;
  const items = keys.map(({ colour, text }) => {
    const keyWidth = textWidth(fit(text, width - 16)) + 16;
    if (x > 0 && x + keyWidth > width) {
      x = 0;
      y += 18;
    }
    const item =
      tag("rect", { x, y: y + 4, width: 10, height: 10, rx: 2, fill: colour }) +
      fittedLabel(x + 15, y + 9, text, width - 16);
    x += keyWidth + 14;
    return item;
  });
  return { width, height: keys.length > 0 ? y + 22 : 0, markup: items.join("") };
}

/** Puts a title, notes and a legend above a body. */
export function picture({ title, notes, legend = [], text }: Captions, body: Body): Picture {
  const contentWidth = Math.max(body.width, 380);
  const note = notes.filter(Boolean).map((sentence) => clean(sentence as string));
  const titles = wrap(title, contentWidth, 2, TITLE_SIZE * BOLD_WIDTH_FACTOR);
  const lines = note.length > 0 ? wrap(note.join(" "), contentWidth, 10) : [];
  const keys = legendOf(legend, contentWidth);
  const notesTop = 19 * titles.length + 2;
  const keysTop = notesTop + LINE_HEIGHT * lines.length + 6;
  const markup = [
    ...titles.map((line, i) => label(0, 9 + 19 * i, line, { "font-size": TITLE_SIZE, "font-weight": "bold" })),
    ...lines.map((line, i) => label(0, notesTop + 8 + LINE_HEIGHT * i, line, MUTED)),
    translated(0, keysTop, keys.markup),
    translated(0, keysTop + keys.height + 2, body.markup),
  ];
  const width = Math.ceil(contentWidth) + 2 * PADDING;
  const height = Math.ceil(keysTop + keys.height + 2 + body.height) + 2 * PADDING;
  const svg = tag(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      fill: "currentColor",
      "font-family": "Helvetica,Arial,sans-serif",
      "font-size": FONT_SIZE,
      role: "img",
      "aria-label": clean(title),
    },
    tag("desc", {}, escapeText(note.join(" "))) +
      tag("style", {}, THEME) +
      translated(PADDING, PADDING, markup.join("")),
  );
  // A picture shrinks with a narrow page only while it stays legible; after that it scrolls.
  const html = `<figure style="width:${width}px"><div style="min-width:${Math.round(0.8 * width)}px">${svg}</div></figure>`;
  return { title, svg, html, text: [clean(title), ...note, text].join("\n") };
}
