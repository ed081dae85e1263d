// The functions that take a regular expression. As in Spark, their positions count UTF-16 units.
import { textsPerRow } from "../arrays/per-row";
import { MAX_LIST_LENGTH } from "../column";
import { RowError } from "../expression/scope";
import { javaPattern } from "../regex/java-pattern";
import { noSuchGroup, replacementParts } from "../regex/replacement";
import type { Match } from "../regex/tree";
import { type FunctionTable, perRow } from "./define";
import { withinLimit } from "./strings";

/** Like Spark, this finds fault with a group's number only once there is a match. */
function groupOf(match: Match, pattern: string, group: number): string | RowError {
  return group < 0 || group >= match.length ? noSuchGroup(javaPattern(pattern)) : (match[group] ?? "");
}

function extract(text: string, pattern: string, group = 1): string | RowError {
  const match = javaPattern(pattern).first(text);
  return match ? groupOf(match, pattern, group) : "";
}

function extractAll(text: string, pattern: string, group = 1): string[] | RowError {
  const found: string[] = [];
  for (const match of javaPattern(pattern).all(text)) {
    const part = groupOf(match, pattern, group);
    if (part instanceof RowError) return part;
    if (found.push(part) > MAX_LIST_LENGTH) return new RowError("the text has too many matches.");
  }
  return found;
}

function count(text: string, pattern: string): number {
  let found = 0;
  for (const _ of javaPattern(pattern).all(text)) found++;
  return found;
}

/** The pattern does not see the text before `position`, so `^` matches there. */
function replace(whole: string, pattern: string, replacement: string, position = 1): string | RowError {
  if (position < 1) return new RowError("positions count from 1.");
  const compiled = javaPattern(pattern);
  if (position > 1 && position > whole.length) return whole;
  const text = whole.slice(position - 1);
  let result = whole.slice(0, position - 1);
  let done = 0;
  let parts: ReturnType<typeof replacementParts> | undefined;
  for (const match of compiled.all(text)) {
    parts ??= replacementParts(replacement, compiled);
    if (parts instanceof RowError) return parts;
    result += text.slice(done, match.index);
    for (const part of parts) {
      const longer = appended(result, typeof part === "string" ? part : (match[part] ?? ""));
      if (longer instanceof RowError) return longer;
      result = longer;
    }
    done = match.index + match[0].length;
  }
  return appended(result, text.slice(done));
}

const appended = (text: string, more: string): string | RowError =>
  withinLimit(text.length + more.length, () => text + more);

const first = (text: string, pattern: string): Match | null => javaPattern(pattern).first(text);

export const REGEXPS: FunctionTable = {
  "rlike regexp regexp_like": perRow(
    "string string",
    "boolean",
    (text: string, pattern: string) => first(text, pattern) !== null,
  ),
  regexp_extract: perRow("string string integer?", "string", extract),
  regexp_extract_all: textsPerRow("string string integer?", extractAll),
  regexp_substr: perRow(
    "string string",
    "string",
    (text: string, pattern: string) => first(text, pattern)?.[0] || null,
  ),
  // Spark takes a group's number here, and gives the place of the whole match whatever it is.
  regexp_instr: perRow(
    "string string integer?",
    "integer",
    (text: string, pattern: string) => (first(text, pattern)?.index ?? -1) + 1,
  ),
  regexp_count: perRow("string string", "integer", count),
  regexp_replace: perRow("string string string integer?", "string", replace),
};
