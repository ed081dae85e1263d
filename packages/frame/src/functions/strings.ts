import { formatCount } from "@tildeml/core";
import { RowError } from "../expression/scope";
import { ofBytes, orOnBytes } from "./bytes";
import { type FunctionTable, memoizeLast, perRow } from "./define";
import { initcap } from "./letter-case";

export const MAX_TEXT_LENGTH = 10_000_000;
const TOO_LONG = new RowError(`a computed text has at most ${formatCount(MAX_TEXT_LENGTH)} characters.`);

/** Builds a text only if its length is within the limit. */
export const withinLimit = (length: number, make: () => string): string | RowError =>
  length > MAX_TEXT_LENGTH ? TOO_LONG : make();

/** Spark counts code points, where JS counts an emoji as two. */
export const characters = (text: string): string | string[] => (/[\ud800-\udfff]/.test(text) ? [...text] : text);

export function slice(text: string, from: number, to?: number): string {
  const part = characters(text).slice(from, to);
  return typeof part === "string" ? part : part.join("");
}

export function substring(text: string, position: number, length = 2 ** 31 - 1): string {
  const from = position > 0 ? position - 1 : position < 0 ? characters(text).length + position : 0;
  return slice(text, Math.max(from, 0), Math.max(from + length, 0));
}

/** As in Spark, a missing position finds nothing. */
function locate(part: string | null, text: string | null, position: number | null = 1): number | null {
  if (position === null) return 0;
  if (part === null || text === null) return null;
  if (position < 1 || part === "") return Number(position >= 1);
  const at = text.indexOf(part, slice(text, 0, position - 1).length);
  return at < 0 ? 0 : characters(text.slice(0, at)).length + 1;
}

const characterSet = memoizeLast((text) => new Set(text));

function trim(text: string, unwanted: string, start: boolean, end: boolean): string {
  const all = characters(text);
  const trimmed = characterSet(unwanted);
  let from = 0;
  let to = all.length;
  while (start && from < to && trimmed.has(all[from])) from++;
  while (end && from < to && trimmed.has(all[to - 1])) to--;
  return slice(text, from, to);
}

/** Given two arguments, the first is the set of characters to trim. */
const trimming = (start: boolean, end: boolean) =>
  perRow("string string?", "string", (first: string, second?: string) =>
    second === undefined ? trim(first, " ", start, end) : trim(second, first, start, end),
  );

const padding = (before: boolean) =>
  perRow("string integer string?", "string", (text: string, length: number, pad = " ") => {
    const padLength = length - characters(text).length;
    if (padLength <= 0 || pad === "") return slice(text, 0, Math.max(length, 0));
    return withinLimit(length, () => {
      const size = characters(pad).length;
      const filler = pad.repeat(Math.floor(padLength / size)) + slice(pad, 0, padLength % size);
      return before ? filler + text : text + filler;
    });
  });

export function joined(parts: readonly string[], separator: string): string | RowError {
  return withinLimit(
    parts.reduce((sum, part) => sum + part.length + separator.length, 0),
    () => parts.join(separator),
  );
}

const split = (text: string, separator: string): string[] => (separator === "" ? [text] : text.split(separator));

/** What comes before a separator, or after one that is counted from the end. As in Spark, separators may overlap. */
function substringIndex(text: string, separator: string, count: number): string {
  if (separator === "" || count === 0) return "";
  const starts: number[] = [];
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1)) starts.push(at);
  if (Math.abs(count) > starts.length) return text;
  return count > 0 ? text.slice(0, starts[count - 1]) : text.slice(starts[starts.length + count] + separator.length);
}

function translate(text: string, from: string, to: string): string {
  const replacements = [...to];
  // Where `from` has a character twice, its first place counts.
  const mapping = new Map(Array.from(from, (old, i): [string, string] => [old, replacements[i] ?? ""]).reverse());
  return Array.from(text, (character) => mapping.get(character) ?? character).join("");
}

export const STRINGS: FunctionTable = {
  "upper ucase": perRow("string", "string", (text: string) => text.toUpperCase()),
  "lower lcase": perRow("string", "string", (text: string) => text.toLowerCase()),
  initcap: perRow("string", "string", initcap),
  "length len char_length character_length": orOnBytes(
    perRow("string", "integer", (text: string) => characters(text).length),
    ofBytes({ type: "integer", row: (bytes) => bytes.length }),
  ),
  trim: trimming(true, true),
  ltrim: trimming(true, false),
  rtrim: trimming(false, true),
  btrim: perRow("string string?", "string", (text: string, unwanted = " ") => trim(text, unwanted, true, true)),
  lpad: padding(true),
  rpad: padding(false),
  "substr substring": perRow("string integer integer?", "string", substring),
  left: perRow("string integer", "string", (text: string, length: number) => substring(text, 1, length)),
  right: perRow("string integer", "string", (text: string, length: number) =>
    length > 0 ? substring(text, -length) : "",
  ),
  concat: perRow("string*", "string", (...parts: string[]) => joined(parts, "")),
  concat_ws: perRow(
    "string string*",
    "string",
    (separator: string | null, ...parts: (string | null)[]) =>
      separator === null
        ? null
        : joined(
            parts.filter((part) => part !== null),
            separator,
          ),
    { seesNulls: true },
  ),
  replace: perRow("string string string?", "string", (text: string, old: string, replacement = "") =>
    joined(split(text, old), replacement),
  ),
  translate: perRow("string string string", "string", translate),
  reverse: perRow("string", "string", (text: string) => [...text].reverse().join("")),
  repeat: perRow("string integer", "string", (text: string, count: number) =>
    withinLimit(text.length * count, () => text.repeat(Math.max(count, 0))),
  ),
  instr: perRow("string string", "integer", (text: string, part: string) => locate(part, text)),
  "locate position": perRow("string string integer?", "integer", locate, { seesNulls: true }),
  contains: perRow("string string", "boolean", (text: string, part: string) => text.includes(part)),
  startswith: perRow("string string", "boolean", (text: string, part: string) => text.startsWith(part)),
  endswith: perRow("string string", "boolean", (text: string, part: string) => text.endsWith(part)),
  split_part: perRow("string string integer", "string", (text: string, separator: string, position: number) => {
    if (position === 0) return new RowError("parts count from 1, or back from -1.");
    return split(text, separator).at(position > 0 ? position - 1 : position) ?? "";
  }),
  substring_index: perRow("string string integer", "string", substringIndex),
};
