import { displayWidth, fitLine, terminalWidth, wrapText } from "@tildeml/core";
import { printable } from "@tildeml/frame";

export const MAX_ERROR_LINES = 12;

/** Besides control characters: those that break a line, or reorder the text around them. */
const LAYOUT_CHARACTERS = /[\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Text that a terminal only shows, and does not act on. */
export const escapeForTerminal = (text: string): string => printable(text).replace(LAYOUT_CHARACTERS, unicodeEscape);

/** At most `count` lines. If there were more, the last one ends in `…`. */
export function cutLines(lines: readonly string[], count: number): string[] {
  if (lines.length <= count) return [...lines];
  return [...lines.slice(0, count - 1), fitLine(`${lines[count - 1]} …`)];
}

/** Text as lines that fit the terminal, all but the first of them indented. */
export function paragraph(text: string, maxLines: number, indent = 0): string[] {
  const width = terminalWidth();
  // Cut first, since wrapping a very long text is slow.
  const start = fitLine(escapeForTerminal(text), width * (maxLines + 1));
  return cutLines(wrapText(start, width, indent).split("\n"), maxLines);
}

/** A line of a formula and the caret under it. Wrapping would separate them, so both are cut from the left instead. */
function pointerLines(formula: string, caret: string): string[] {
  const characters = [...escapeForTerminal(formula)];
  let removed = 0;
  while (caret.length - removed > terminalWidth() - 2 && characters.length > 0) {
    removed += displayWidth(characters.shift() as string);
  }
  return [fitLine(characters.join("")), fitLine(caret.slice(removed))];
}

export function errorLines(message: string, maxLines = MAX_ERROR_LINES): string[] {
  const lines = message.split("\n");
  const hasPointer = lines.length > 2 && /^ +\^$/.test(lines[lines.length - 1]);
  const [formula, caret] = hasPointer ? lines.splice(-2) : [];
  const text = lines.flatMap((line) => paragraph(line, maxLines));
  return cutLines(hasPointer ? [...text, ...pointerLines(formula, caret)] : text, maxLines);
}

export function print(stream: NodeJS.WriteStream, lines: readonly string[]): void {
  stream.write(`${lines.join("\n")}\n`);
}
