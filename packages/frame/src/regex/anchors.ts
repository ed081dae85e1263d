// Java's line ends and word boundaries, in JavaScript's syntax. There, `^` and `$` are the ends of the whole text.
import { ANY } from "./character-set";
import { UNICODE_WORD } from "./classes";
import type { PatternNode } from "./tree";

const RARE_LINE_ENDS = "\\x85\\u2028\\u2029";

/** The start of a line end. `\r\n` is one, so nothing starts between the two. */
const LINE_END = `(?:\\r\\n?|(?<!\\r)\\n|[${RARE_LINE_ENDS}])`;

const anchor = (source: string): PatternNode => ({ kind: "anchor", source });

export function dot(flags: string): PatternNode {
  const source = flags.includes("d") ? "[^\\n]" : `[^\\n\\r${RARE_LINE_ENDS}]`;
  return { kind: "character", source: flags.includes("s") ? ANY : source };
}

/** `^`. No line starts at the very end of the text. */
export function lineStart(flags: string): PatternNode {
  if (!flags.includes("m")) return anchor("^");
  return anchor(flags.includes("d") ? "(?!$)(?<=^|\\n)" : `(?!$)(?<=^|[\\n${RARE_LINE_ENDS}]|\\r(?!\\n))`);
}

/** `$`. Even without the flag m, it matches before a line end that ends the text. */
export function lineEnd(flags: string): PatternNode {
  const end = flags.includes("d") ? "\\n" : LINE_END;
  return anchor(flags.includes("m") ? `(?=$|${end})` : `(?=${end}?$)`);
}

/** In Java 17, `\b` knows the letters of all languages, with their accents, although `\w` does not. */
function boundary(letter: "b" | "B", flags: string): PatternNode {
  const word = flags.includes("U") ? `[${UNICODE_WORD}]` : "[\\p{L}\\p{Nd}_]";
  const accented = "[\\p{L}\\p{Nd}]\\p{Mn}+";
  const before = `${word}|${accented}`;
  const after = `${word}|\\p{Mn}(?<=${accented})`;
  const between = `(?<=${before})(?!${after})|(?<!${before})(?=${after})`;
  return { kind: "anchor", source: letter === "b" ? `(?=${between})` : `(?!${between})`, onAscii: `\\${letter}` };
}

/** The place that a backslash and this letter stand for, if they stand for one. */
export function escapedAnchor(letter: string, flags: string): PatternNode | undefined {
  if (letter === "A" || letter === "z") return anchor(letter === "A" ? "^" : "$");
  if (letter === "Z") return lineEnd(flags.replaceAll("m", ""));
  return letter === "b" || letter === "B" ? boundary(letter, flags) : undefined;
}
