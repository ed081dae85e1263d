import { messageOf, plural, quote, TildemlError } from "@tildeml/core";
import { RowError } from "../expression/scope";
import { type FunctionTable, memoizeLast, perRow, type SqlFunction } from "./define";
import { characters, joined, slice } from "./strings";

const ANY_TEXT = 0;
const ANY_CHARACTER = 1;

/** The key is the escape character and then the pattern. */
const likeParts = memoizeLast((key): (string | number)[] => {
  const [escapeMark, ...written] = key;
  const parts: (string | number)[] = [];
  for (let i = 0; i < written.length; i++) {
    if (written[i] !== escapeMark)
      parts.push(written[i] === "%" ? ANY_TEXT : written[i] === "_" ? ANY_CHARACTER : written[i]);
    else if (["%", "_", escapeMark].includes(written[++i])) parts.push(written[i]);
    else {
      const fault = `In the LIKE pattern ${quote(written.join(""))}, ${escapeMark} must come before %, _ or itself.`;
      throw new TildemlError("INVALID_EXPRESSION", fault);
    }
  }
  return parts;
});

/** Matches by hand, backtracking only to the last %, because a regular expression could take exponential time. */
function like(whole: string, pattern: string, escapeMark = "\\"): boolean | RowError {
  if (characters(escapeMark).length !== 1) return new RowError("the escape must be one character.");
  const text = characters(whole);
  const parts = likeParts(escapeMark + pattern);
  let at = 0;
  let part = 0;
  let retryAt = 0;
  let retryPart = -1;
  while (at < text.length) {
    if (parts[part] === ANY_TEXT) {
      retryAt = at;
      retryPart = ++part;
    } else if (parts[part] === ANY_CHARACTER || parts[part] === text[at]) {
      at++;
      part++;
    } else if (retryPart >= 0) {
      at = ++retryAt;
      part = retryPart;
    } else return false;
  }
  while (parts[part] === ANY_TEXT) part++;
  return part === parts.length;
}

/** `LIKE ANY` or `LIKE ALL`; with `fits` false, `NOT LIKE`. */
function likeList(any: boolean, fits: boolean): SqlFunction {
  return perRow("string string string*", "boolean", (text: string, ...patterns: string[]) => {
    const holds = (pattern: string): boolean => like(text, pattern) === fits;
    return any ? patterns.some(holds) : patterns.every(holds);
  });
}

const JAVA_CLASSES = new Map(
  Object.entries({
    Alpha: "a-zA-Z",
    Digit: "0-9",
    Alnum: "a-zA-Z0-9",
    Upper: "A-Z",
    Lower: "a-z",
    Space: " \\t-\\r",
    Punct: "!-\\/:-@\\[-`\\{-~",
  }),
);

/** Translates a Java regular expression. Unicode mode throws on unknown syntax, so nothing is silently misread. */
export const regExp = memoizeLast((pattern): RegExp => {
  const [lead, flags] = /^\(\?([ims]+)\)/.exec(pattern) ?? ["", ""];
  let inSet = false;
  const source = pattern
    .slice(lead.length)
    .replace(/\\p\{(\w+)\}|\\([\s\S])|\{\d+,?\d*\}|[[\]}]/gu, (piece, name, escaped) => {
      const members = JAVA_CLASSES.get(name);
      if (members) return inSet ? members : `[${members}]`;
      if (escaped && !/[a-zA-Z\d]/.test(escaped)) return `\\u{${escaped.codePointAt(0).toString(16)}}`;
      if (escaped === "A" || escaped === "z") return escaped === "A" ? "(?<![^])" : "(?![^])";
      if (piece === "}" || (piece === "]" && !inSet)) return `\\${piece}`;
      if (piece === "[" || piece === "]") inSet = piece === "[";
      return piece;
    });
  try {
    const compiled = new RegExp(source, `gu${flags}`);
    compiled.test("");
    return compiled;
  } catch (error) {
    const reason = messageOf(error).split(": ").at(-1);
    throw new TildemlError("INVALID_EXPRESSION", `${quote(pattern)} is not a regular expression: ${reason}.`);
  }
});

function firstMatch(text: string, pattern: string): RegExpExecArray | null {
  const compiled = regExp(pattern);
  compiled.lastIndex = 0;
  return compiled.exec(text);
}

const noGroup = (match: readonly unknown[]): RowError =>
  new RowError(`the pattern has ${plural(match.length - 1, "group")}.`);

function extract(text: string, pattern: string, group = 1): string | RowError {
  const match = firstMatch(text, pattern);
  return match && (group < 0 || group >= match.length) ? noGroup(match) : (match?.[group] ?? "");
}

/** In Java's replacements, `$1` is a group and a backslash escapes the next character. */
function replace(text: string, pattern: string, replacement: string, position = 1): string | RowError {
  if (position < 1) return new RowError("positions count from 1.");
  const compiled = regExp(pattern);
  compiled.lastIndex = slice(text, 0, position - 1).length;
  const parts: string[] = [];
  let done = 0;
  let fault: RowError | undefined;
  for (const match of text.matchAll(compiled)) {
    const filled = replacement.replace(/\\([\s\S])|\$(\d?)/g, (_, escaped, group) => {
      if (!escaped && !(group && Number(group) < match.length)) fault = noGroup(match);
      return escaped ?? match[Number(group)] ?? "";
    });
    parts.push(text.slice(done, match.index), filled);
    done = match.index + match[0].length;
  }
  return fault ?? joined([...parts, text.slice(done)], "");
}

export const PATTERNS: FunctionTable = {
  like: perRow("string string string?", "boolean", like),
  ilike: perRow("string string string?", "boolean", (text: string, pattern: string, escapeMark?: string) =>
    like(text.toLowerCase(), pattern.toLowerCase(), escapeMark),
  ),
  likeany: likeList(true, true),
  likeall: likeList(false, true),
  notlikeany: likeList(true, false),
  notlikeall: likeList(false, false),
  "rlike regexp regexp_like": perRow(
    "string string",
    "boolean",
    (text: string, pattern: string) => firstMatch(text, pattern) !== null,
  ),
  regexp_extract: perRow("string string integer?", "string", extract),
  regexp_replace: perRow("string string string integer?", "string", replace),
};
