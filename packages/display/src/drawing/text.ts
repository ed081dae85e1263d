import { formatCount } from "@tildeml/core";
import { printable } from "@tildeml/frame";
import { textGrid } from "@tildeml/ml";

export const FONT_SIZE = 12;
const MAX_TEXT_LENGTH = 400;

/** Shortens the text, and replaces characters that XML forbids or that change the direction of writing. */
export function clean(text: string, maxLength = MAX_TEXT_LENGTH): string {
  const short =
    text.length > maxLength ? `${text.slice(0, maxLength * 0.75)}…${text.slice(-maxLength * 0.25 + 1)}` : text;
  return printable(short).replace(/[\p{Cs}\uFFFE\uFFFF\u202A-\u202E\u2066-\u2069]/gu, "\uFFFD");
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Escapes text for an element or a quoted attribute of HTML or XML. All text from users must go through here. */
export function escapeText(text: string, maxLength?: number): string {
  return clean(text, maxLength).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** Estimated widths of characters, in ems. There is no browser to measure with, so they are a little over Helvetica's. */
const WIDTHS: [RegExp, number][] = [
  [/[ijl'|]/, 0.24],
  [/[ ftI.,:;!/\\[\]]/, 0.29],
  [/[r()\-{}"]/, 0.35],
  [/[mMw%]/, 0.88],
  [/[W@…]/, 1.02],
  [/[A-Z&]/, 0.74],
  [/[ -~]/, 0.57],
  [/\p{M}/u, 0],
  [/[ -\u04FF≤≥−]/, 0.72],
  [/\p{Extended_Pictographic}/u, 1.3],
];

export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const character of text) ems += WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 1.02;
  return ems * size;
}

export const maxTextWidth = (texts: readonly string[], size = FONT_SIZE): number =>
  texts.reduce((max, text) => Math.max(max, textWidth(text, size)), 0);

/** How many of the characters, from the first on, fit in `width`. */
function countThatFit(characters: readonly string[], width: number, size: number): number {
  let used = 0;
  const count = characters.findIndex((character) => {
    used += textWidth(character, size);
    return used > width;
  });
  return count < 0 ? characters.length : count;
}

/** Cuts out the middle, since long names mostly differ in their ends. */
export function fit(text: string, width: number, size = FONT_SIZE): string {
  const characters = [...clean(text)];
  if (countThatFit(characters, width, size) === characters.length) return characters.join("");
  const half = (width - textWidth("…", size)) / 2;
  const head = countThatFit(characters, half, size);
  const tail = countThatFit(characters.toReversed(), half, size);
  return `${characters.slice(0, head).join("")}…${characters.slice(characters.length - tail).join("")}`;
}

/** A name, short enough to stand in a sentence. */
export const shortName = (name: string): string => (name === "" ? '""' : fit(name, 220));

/** Breaks lines at a space, `_`, `:` or `/` where it can. The last line holds the rest, cut to fit. */
export function wrap(text: string, width: number, maxLines: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  let rest = [...clean(text, MAX_TEXT_LENGTH * 2)];
  while (lines.length < maxLines - 1) {
    const count = countThatFit(rest, width, size);
    if (count === rest.length) break;
    const gap = rest.findLastIndex((character, i) =>
      character === " " ? i <= count : i < count && "_:/".includes(character),
    );
    const end = gap > count / 3 ? gap + 1 : count;
    lines.push(rest.slice(0, end).join("").trimEnd());
    rest = rest.slice(end);
  }
  return [...lines, fit(rest.join(""), width, size)];
}

/** Rounds to `digits` significant digits, but keeps every digit before the decimal point. */
export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || value === 0) return String(value);
  if (size < 1e-4 || size >= 1e15) return Number(value.toPrecision(digits)).toExponential();
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** A count of rows, or a sum of their weights. */
export const formatWeight = (weight: number): string =>
  Number.isInteger(weight) || weight >= 1000 ? formatCount(Math.round(weight)) : formatNumber(weight);

/** A percentage. Only exactly 0 and 1 are shown as 0% and 100%. */
export function formatShare(share: number): string {
  const percent = Math.round(100 * share);
  if (percent === 0 && share > 0) return "<1%";
  if (percent === 100 && share < 1) return ">99%";
  return `${percent}%`;
}

/** A plain-text table, in the same style as a printed frame. */
export function textTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const cut = (text: string): string => clean(text, 48);
  return textGrid(
    header.map(cut),
    rows.map((row) => row.map(cut)),
  );
}
