import { formatCount } from "@tildeml/core";
import { printable } from "@tildeml/frame";
import { textGrid } from "@tildeml/ml";

export const FONT_SIZE = 12;
const LONGEST_TEXT = 400;

/** Text without what XML forbids or what would reorder its neighbours, and of bounded length. */
export function clean(text: string, most = LONGEST_TEXT): string {
  const short = text.length > most ? `${text.slice(0, most * 0.75)}…${text.slice(-most * 0.25 + 1)}` : text;
  return printable(short).replace(/[\p{Cs}\uFFFE\uFFFF\u202A-\u202E\u2066-\u2069]/gu, "\uFFFD");
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text as HTML or XML, for an element or a quoted attribute. All that users wrote goes through here. */
export function escapeText(text: string, most?: number): string {
  return clean(text, most).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** In ems, by kind of character: a little more than Helvetica's, since there is no browser here to measure with. */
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

export const widest = (texts: readonly string[], size = FONT_SIZE): number =>
  texts.reduce((most, text) => Math.max(most, textWidth(text, size)), 0);

/** How many of the characters, from the first on, fit in `width`. */
function fitting(characters: readonly string[], width: number, size: number): number {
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
  if (fitting(characters, width, size) === characters.length) return characters.join("");
  const half = (width - textWidth("…", size)) / 2;
  const head = fitting(characters, half, size);
  const tail = fitting(characters.toReversed(), half, size);
  return `${characters.slice(0, head).join("")}…${characters.slice(characters.length - tail).join("")}`;
}

/** A name, short enough to stand in a sentence. */
export const shortName = (name: string): string => (name === "" ? '""' : fit(name, 220));

/** Breaks between words, those of `a_long_name` too, where it can. The last of `most` lines takes what is left. */
export function wrap(text: string, width: number, most: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  let rest = [...clean(text, LONGEST_TEXT * 2)];
  while (lines.length < most - 1) {
    const count = fitting(rest, width, size);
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

/** To `digits` significant digits, but never rounding away a whole number's own. */
export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || value === 0) return String(value);
  if (size < 1e-4 || size >= 1e15) return Number(value.toPrecision(digits)).toExponential();
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** A count of rows, or a sum of their weights. */
export const formatWeight = (weight: number): string =>
  Number.isInteger(weight) || weight >= 1000 ? formatCount(Math.round(weight)) : formatNumber(weight);

/** Only all and none read as 100% and 0%. */
export function formatShare(share: number): string {
  const percent = Math.round(100 * share);
  return percent === 0 && share > 0 ? "<1%" : percent === 100 && share < 1 ? ">99%" : `${percent}%`;
}

/** The grid that frames print in. */
export function textTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const cut = (text: string): string => clean(text, 48);
  return textGrid(
    header.map(cut),
    rows.map((row) => row.map(cut)),
  );
}
