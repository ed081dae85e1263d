import { MISSING } from "../text/raw-column";

// Spreadsheets run a cell that starts with one of these characters as a formula, unless an apostrophe comes first. Text
// that already starts with apostrophes gets more, so that reading can tell how many to remove.
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** How many apostrophes the text starts with, and how many it ends with. */
function apostrophes(text: string): [opening: number, closing: number] {
  const opening = text.search(/[^']/);
  const trimmed = text.slice(opening).trimEnd();
  let closing = 0;
  while (trimmed[trimmed.length - 1 - closing] === "'") closing++;
  return [opening, closing];
}

// A label in single quotes, such as Weka's '-1', is left alone both ways. So that guarded text never looks like one,
// text that ends in apostrophes is given two more than that. One more is how the first release wrote such a label.

export function guardFormula(text: string): string {
  if (!FORMULA.test(text)) return text;
  const [opening, closing] = apostrophes(text);
  if (closing === 0) return `'${text}`;
  if (opening === 0) return "'".repeat(closing + 2) + text;
  return opening > closing ? `''${text}` : text;
}

export function unguardFormula(text: string): string {
  if (text[0] !== "'" || !FORMULA.test(text)) return text;
  const [opening, closing] = apostrophes(text);
  if (opening <= closing) return text;
  if (closing === 0 || opening === closing + 1) return text.slice(1);
  return text.slice(opening === closing + 2 ? opening : 2);
}

/** A column's texts without their guards. If one lacks the guard that it needs, the apostrophes of the rest are data. */
export function unguardColumn(texts: readonly string[]): readonly string[] {
  if (!texts.some((text) => unguardFormula(text) !== text)) return texts;
  return texts.some((text) => text[0] !== "'" && FORMULA.test(text)) ? texts : texts.map(unguardFormula);
}

const SPECIAL = /[",;|\p{Cc}]|^[\s#]|\s$|^sep=/iu;

/** Whether a reader that has to guess the separator might misread the text without quotes. */
export const needsQuotes = (text: string): boolean => SPECIAL.test(text) || MISSING.includes(text);
