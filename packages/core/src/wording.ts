import { distance } from "fastest-levenshtein";
import { valueText } from "#value-text";

const MAX_QUOTE_LENGTH = 80;
const MAX_QUOTED_ITEMS = 8;

/** A value as a message shows it: text in quotes, anything long cut short. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > MAX_QUOTE_LENGTH ? `${value.slice(0, MAX_QUOTE_LENGTH)}…` : value);
  }
  const text = valueText(value, MAX_QUOTED_ITEMS);
  return text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text;
}

/** `"a", "b" and 7 more` */
export function quoteList(values: readonly unknown[], maxListed = 10): string {
  const shown = values.slice(0, maxListed).map(quote).join(", ");
  return values.length > maxListed ? `${shown} and ${formatCount(values.length - maxListed)} more` : shown;
}

/** `1,000,000`, without the cost of starting Intl. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `1 row`, `2,000 rows` */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

const simplify = (name: string): string =>
  name
    .slice(0, 200)
    .normalize()
    .toLowerCase()
    .replace(/[_.\s-]/g, "");

const sortedLetters = (name: string): string => [...name].sort().join("");

/** The candidate that `name` most likely misspells, ignoring case and separators. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = simplify(name);
  let nearest: string | undefined;
  let minEdits = Math.min(wanted.length, Math.max(2, Math.floor(wanted.length / 3)) + 1) || 1;
  for (const candidate of candidates) {
    const simplified = simplify(candidate);
    let edits = distance(wanted, simplified);
    // Two letters that changed places are one typo, not two.
    if (edits === 2 && sortedLetters(wanted) === sortedLetters(simplified)) edits = 1;
    if (edits < minEdits) {
      nearest = candidate;
      minEdits = edits;
    }
  }
  return nearest;
}

/** The sentence that follows "no such name": the nearest one, or else what there is. */
export function suggest(name: string, candidates: readonly string[], kinds: string, maxListed = 25): string {
  const nearest = nearestName(name, candidates);
  if (nearest !== undefined) return `Did you mean ${quote(nearest)}?`;
  return candidates.length > 0 ? `The ${kinds} are ${quoteList(candidates, maxListed)}.` : `There are no ${kinds}.`;
}

/** The line of `text` that holds `offset`, trimmed to a terminal's width, with a caret under that place. */
export function pointAt(text: string, offset: number): string {
  const margin = 60;
  const lineStart = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  const lineEnd = text.indexOf("\n", offset) < 0 ? text.length : text.indexOf("\n", offset);
  const from = Math.max(lineStart, offset - margin);
  const to = Math.min(lineEnd, offset + margin);
  const before = (from > lineStart ? "…" : "") + text.slice(from, offset);
  const line = (before + text.slice(offset, to) + (to < lineEnd ? "…" : "")).replace(/\p{Cc}/gu, " ");
  return `  ${line}\n  ${" ".repeat(displayWidth(before))}^`;
}

const FULL_WIDTH =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6]/g;

/** Terminal cells that `text` takes: East Asian full-width characters take two. */
export function displayWidth(text: string): number {
  return text.length + (text.match(FULL_WIDTH)?.length ?? 0);
}

/** A type's name with its article: `a double`, `an integer`. */
export function withArticle(name: string): string {
  return `${/^[aeiou]/i.test(name) ? "an" : "a"} ${name}`;
}
