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

// With one apostrophe, -1' would look like the label '-1' that Weka writes. Such text gets three instead, and text that
// would then look like it gets two. The first release always wrote one, so there the rest of the column must tell.

export function guardFormula(text: string): string {
  if (!FORMULA.test(text)) return text;
  const [opening, closing] = apostrophes(text);
  if (closing > 0 && opening > closing) return `''${text}`;
  return opening === closing - 1 ? `'''${text}` : `'${text}`;
}

export function unguardFormula(text: string): string {
  if (!looksGuarded(text)) return text;
  const [opening, closing] = apostrophes(text);
  if (closing === 0 || opening <= closing + 1) return text.slice(1);
  return text.slice(opening === closing + 2 ? 3 : 2);
}

const looksGuarded = (text: string): boolean => text[0] === "'" && FORMULA.test(text);

function isLabel(text: string): boolean {
  const [opening, closing] = apostrophes(text);
  return opening > 0 && opening === closing;
}

/** The writer puts no guard on what stands for a missing value, such as - or -999. */
const MAY_BE_NULL_VALUE = /^-+[\d.]*$/;
const lacksGuard = (text: string): boolean => text[0] !== "'" && FORMULA.test(text) && !MAY_BE_NULL_VALUE.test(text);

/** Whether what looks guarded is in single quotes, as are some other texts or all. Weka writes ? for a missing value. */
function areLabels(texts: readonly string[]): boolean {
  const others = texts.filter((text) => !looksGuarded(text) && text !== "?");
  return texts.filter(looksGuarded).every(isLabel) && (others.length === 0 || others.some(isLabel));
}

/** A column's texts without their guards. If they are labels, or one lacks its guard, the apostrophes are data. */
export function unguardColumn(texts: readonly string[]): readonly string[] {
  if (!texts.some(looksGuarded) || texts.some(lacksGuard) || areLabels(texts)) return texts;
  return texts.map(unguardFormula);
}

const SPECIAL = /[",;|\p{Cc}]|^[\s#]|\s$|^sep=/iu;

/** Whether a reader that has to guess the separator might misread the text without quotes. */
export const needsQuotes = (text: string): boolean => SPECIAL.test(text) || MISSING.includes(text);
