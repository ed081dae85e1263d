import { MISSING } from "../text/raw-column";

// Spreadsheets run a cell that starts with one of these characters as a formula, unless an apostrophe comes first. Text
// that already starts with apostrophes gets one more, so that reading can always remove exactly one.
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r])/;

export const guardFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);
export const unguardFormula = (text: string): string => (text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text);

const SPECIAL = /[",;|\p{Cc}]|^[\s#]|\s$|^sep=/iu;

/** Whether a reader that has to guess the separator might misread the text without quotes. */
export const needsQuotes = (text: string): boolean => SPECIAL.test(text) || MISSING.includes(text);
