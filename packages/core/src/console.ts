// Helpers for what `console.log` prints: short, rounded, and no wider than the terminal.
import { displayWidth } from "./wording";

const DEFAULT_WIDTH = 80;
const MIN_WIDTH = 20;
const DIGITS = 4;

/** The terminal's width in characters, or 80 where the output is no terminal. */
export function terminalWidth(): number {
  return Math.max(process.stdout?.columns || DEFAULT_WIDTH, MIN_WIDTH);
}

/** A number to four significant digits: `0.1235`, `1.43e-66`. Digits before the point all stay: `123457`. */
export function shortNumber(value: number): string {
  if (!Number.isFinite(value) || Number.isSafeInteger(value)) return String(value);
  const size = Math.abs(value);
  if (size < 1e-4 || size > Number.MAX_SAFE_INTEGER) return value.toExponential(DIGITS - 1).replace(/\.?0+e/, "e");
  return size >= 10 ** (DIGITS - 1) ? value.toFixed(0) : String(Number(value.toPrecision(DIGITS)));
}

/** The longest start of `text` that fits, and at least one character of it. */
function startOf(text: string, width: number): string {
  let start = "";
  let used = 0;
  for (const character of text) {
    used += displayWidth(character);
    if (used > width && start !== "") break;
    start += character;
  }
  return start;
}

/** One line, cut with `…` if it is wider than `width`. */
export function fitLine(text: string, width: number = terminalWidth()): string {
  if (displayWidth(text) <= width) return text;
  return width < 2 ? "…" : `${startOf(text, width - 1)}…`;
}

function wrapLine(text: string, width: number, indent: string): string[] {
  const lines: string[] = [];
  let rest = text;
  let margin = "";
  while (displayWidth(margin + rest) > width && rest !== "") {
    const start = startOf(rest, width - margin.length);
    const space = rest.lastIndexOf(" ", start.length);
    const end = space > rest.search(/\S/) ? space : start.length;
    lines.push(margin + rest.slice(0, end).trimEnd());
    rest = rest.slice(end).trimStart();
    margin = indent;
  }
  return rest === "" && lines.length > 0 ? lines : [...lines, margin + rest];
}

/** Breaks text at spaces into lines that fit. The lines that this adds start with `indent`, or so many spaces. */
export function wrapText(text: string, width: number = terminalWidth(), indent: string | number = ""): string {
  const margin = typeof indent === "number" ? " ".repeat(indent) : indent;
  return text
    .split("\n")
    .flatMap((line) => wrapLine(line, width, margin))
    .join("\n");
}
