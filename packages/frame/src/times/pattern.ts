// Spark's patterns for times, such as `dd MMM yyyy[ HH:mm]`.
import { formatCount, quote, TildemlError } from "@tildeml/core";

/** A run of one letter. */
export interface PatternField {
  readonly letter: string;
  readonly count: number;
}

/** A field, text that stands for itself, or an optional section. */
export type PatternPart = PatternField | string | PatternPart[];

export const isField = (part: PatternPart | undefined): part is PatternField =>
  typeof part === "object" && !Array.isArray(part);

/** How often Spark lets each letter be repeated. */
const COUNTS: Readonly<Record<string, string>> = {
  G: "1234",
  y: "123456",
  D: "123",
  M: "1234",
  L: "1234",
  d: "12",
  Q: "1234",
  q: "1234",
  E: "1234",
  F: "1",
  a: "1",
  h: "12",
  K: "12",
  k: "12",
  H: "12",
  m: "12",
  s: "12",
  S: "123456789",
  V: "2",
  z: "1234",
  O: "14",
  X: "12345",
  x: "12345",
  Z: "12345",
};

/** Unlike in Spark, these may be repeated up to nine times. A number gets more zeros, and the others stay the same. */
const PADDED = "yDdHhms";
const UNCHANGED = "MEaX";

const MAX_LENGTH = 1000;

export function patternError(pattern: string, fault: string): TildemlError {
  return new TildemlError("INVALID_EXPRESSION", `The pattern ${quote(pattern)} ${fault}`);
}

function adviceFor(letter: string): string {
  if (letter === "Y") return "The year is yyyy. For the year of an ISO week, use extract(yearofweek FROM x).";
  if ("wWuec".includes(letter)) return "Spark has no letters for weeks. Use weekofyear, dayofweek or the letter E.";
  if (letter in COUNTS) return `Write ${Array.from(COUNTS[letter], (count) => letter.repeat(+count)).join(" or ")}.`;
  return `Its letters are ${Object.keys(COUNTS).join(" ")}, as in "yyyy-MM-dd HH:mm:ss". Put other text in quotes.`;
}

/** Spark's letters for those that follow % in R's patterns. */
const FROM_R: Readonly<Record<string, string>> = {
  Y: "yyyy",
  y: "yy",
  m: "MM",
  b: "MMM",
  B: "MMMM",
  d: "dd",
  j: "DDD",
  a: "EEE",
  A: "EEEE",
  H: "HH",
  I: "hh",
  M: "mm",
  S: "ss",
  p: "a",
  z: "Z",
  F: "yyyy-MM-dd",
  T: "HH:mm:ss",
};

function adviceForR(pattern: string): string | undefined {
  if (!/%[a-z]/i.test(pattern)) return undefined;
  const translated = pattern.replace(/%(.)|[a-z]+/gi, (whole, code) => (code ? (FROM_R[code] ?? whole) : `'${whole}'`));
  const form = translated.includes("%") ? 'one such as "yyyy-MM-dd HH:mm:ss"' : quote(translated);
  return `It is a pattern of R. In Spark, write ${form}.`;
}

function fieldOf(pattern: string, letters: string): PatternField {
  const letter = letters[0];
  const count = letters.length;
  if (count < 10) {
    if (COUNTS[letter]?.includes(String(count)) || PADDED.includes(letter)) return { letter, count };
    if (UNCHANGED.includes(letter)) return { letter, count: Number(COUNTS[letter].at(-1)) };
  }
  throw patternError(pattern, `cannot hold ${letters}. ${adviceForR(pattern) ?? adviceFor(letter)}`);
}

/** What three or more of these letters mean in Excel and other tools. */
const LOOKALIKES: Readonly<Record<string, string>> = {
  d: "The day is dd, and its name EEE or EEEE.",
  m: "Minutes are mm, and the month's name MMM or MMMM.",
  s: "Seconds are ss, and their fraction SSS.",
};

/** Refuses `dddd` and its like, for which a number with leading zeros is not what was meant. */
export function refuseLookalikes(pattern: string, fields: readonly PatternField[]): void {
  const field = fields.find(({ letter, count }) => count > 2 && letter in LOOKALIKES);
  if (field)
    throw patternError(pattern, `cannot hold ${field.letter.repeat(field.count)}. ${LOOKALIKES[field.letter]}`);
}

export function patternParts(pattern: string): PatternPart[] {
  if (pattern.length > MAX_LENGTH) {
    throw new TildemlError("LIMIT_EXCEEDED", `A pattern for times has at most ${formatCount(MAX_LENGTH)} characters.`);
  }
  const open: PatternPart[][] = [[]];
  for (const [whole, quoted, letter] of pattern.matchAll(/'((?:[^']|'')*)'(?!')|([a-zA-Z])\2*|./gs)) {
    const parts = open[open.length - 1];
    if (quoted !== undefined) parts.push(quoted.replaceAll("''", "'") || "'");
    else if (letter) parts.push(fieldOf(pattern, whole));
    else if (whole === "[") {
      open.push([]);
      parts.push(open[open.length - 1]);
    } else if (whole === "]" && open.length > 1) open.pop();
    else if (whole === "'") throw patternError(pattern, "cannot hold ' alone. Close the quote, or write two for one.");
    else if (whole === "]") throw patternError(pattern, `cannot hold ${whole}. Put it in quotes.`);
    else parts.push(whole);
  }
  return open[0];
}

/** The fields, with those of optional sections. */
export const fieldsIn = (parts: readonly PatternPart[]): PatternField[] =>
  parts.flatMap((part) => (Array.isArray(part) ? fieldsIn(part) : isField(part) ? [part] : []));

/** Four letters ask for the full names, and fewer for the short ones. */
export const namesFor = (names: readonly string[], count: number): string[] =>
  names.map((name) => (count === 4 ? name : name.slice(0, 3)));

export const erasFor = (count: number): string[] => (count === 4 ? ["Before Christ", "Anno Domini"] : ["BC", "AD"]);
