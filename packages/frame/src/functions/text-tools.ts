import { formatCount, plural } from "@tildeml/core";
import { RowError } from "../expression/scope";
import { type FunctionTable, onlyText, perRow } from "./define";
import { characters, joined, substring, withinLimit } from "./strings";

const MAX_COMPARISONS = 100_000_000;

/** The fewest insertions, deletions and replacements of code points that turn one text into the other. */
function levenshtein(first: string, second: string, threshold = Infinity): number | RowError {
  const a = characters(first);
  const b = characters(second);
  if (Math.abs(a.length - b.length) > threshold) return -1;
  if (a.length * b.length > MAX_COMPARISONS) {
    return new RowError(`the product of the two lengths is at most ${formatCount(MAX_COMPARISONS)}.`);
  }
  const edits = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    let diagonal = edits[0]++;
    for (let j = 0; j < b.length; j++) {
      const replacing = diagonal + Number(a[i] !== b[j]);
      diagonal = edits[j + 1];
      edits[j + 1] = Math.min(replacing, diagonal + 1, edits[j] + 1);
    }
  }
  return edits[b.length] > threshold ? -1 : edits[b.length];
}

/** A letter's digit is the position of its group, from 1. */
const SOUND_GROUPS = ["BFPV", "CGJKQSXZ", "DT", "L", "MN", "R"];

/** American Soundex. A text that does not start with a letter from A to Z stays as it is. */
function soundex(text: string): string {
  if (!/^[a-z]/i.test(text)) return text;
  const letters = text.replace(/[^a-z]/gi, " ").toUpperCase();
  const digitOf = (letter: string): number => SOUND_GROUPS.findIndex((group) => group.includes(letter)) + 1;
  let code = letters[0];
  let previous = digitOf(letters[0]);
  for (const letter of letters.slice(1).replace(/[HW]/g, "")) {
    const digit = digitOf(letter);
    if (digit > 0 && digit !== previous) code += digit;
    if (code.length === 4) break;
    previous = digit;
  }
  return code.padEnd(4, "0");
}

type Mask = string | null;

/** A missing mask keeps its kind of character. As in Spark, a character beyond U+FFFF counts as two of the other kind. */
function mask(
  text: Mask,
  upper: Mask = "X",
  lower: Mask = "x",
  digit: Mask = "n",
  other: Mask = null,
): Mask | RowError {
  if ([upper, lower, digit, other].some((given) => given !== null && given.length !== 1)) {
    return new RowError("each mask is one character, or NULL.");
  }
  const maskOf = (unit: string): Mask => {
    if (/\p{Lu}/u.test(unit)) return upper;
    if (/\p{Ll}/u.test(unit)) return lower;
    return /\p{Nd}/u.test(unit) ? digit : other;
  };
  return text?.replace(/./gs, (unit) => maskOf(unit) ?? unit) ?? null;
}

function overlay(text: string, patch: string, position: number, length = -1): string | RowError {
  const covered = length >= 0 ? length : characters(patch).length;
  return joined([substring(text, 1, position - 1), patch, substring(text, position + covered)], "");
}

function elt(position: number | null, ...texts: (string | null)[]): string | null | RowError {
  if (position === null) return null;
  if (position >= 1 && position <= texts.length) return texts[position - 1];
  return new RowError(`there is no text ${position} among ${plural(texts.length, "text")}.`);
}

function passesLuhn(text: string): boolean {
  if (!/^\d+$/.test(text)) return false;
  let sum = 0;
  for (let i = 0; i < text.length; i++) {
    const term = Number(text[text.length - 1 - i]) * (1 + (i % 2));
    sum += term > 9 ? term - 9 : term;
  }
  return sum % 10 === 0;
}

export const TEXT_TOOLS: FunctionTable = {
  ascii: perRow("string", "integer", (text: string) => text.codePointAt(0) ?? 0),
  "char chr": perRow("bigint", "string", (code: number | bigint) =>
    code < 0 ? "" : String.fromCharCode(Number(BigInt(code) % 256n)),
  ),
  space: perRow("integer", "string", (count: number) => withinLimit(count, () => " ".repeat(Math.max(count, 0)))),
  overlay: perRow("string string integer integer?", "string", overlay),
  elt: perRow("integer string string*", "string", elt, { seesNulls: true }),
  find_in_set: perRow("string string", "integer", (item: string, list: string) => list.split(",").indexOf(item) + 1),
  levenshtein: perRow("string string integer?", "integer", levenshtein),
  soundex: onlyText(perRow("string", "string", soundex)),
  mask: onlyText(perRow("string string? string? string? string?", "string", mask, { seesNulls: true })),
  luhn_check: perRow("string", "boolean", passesLuhn),
};
