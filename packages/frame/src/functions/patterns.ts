import { quote, TildemlError } from "@tildeml/core";
import { RowError } from "../expression/scope";
import { type FunctionTable, memoizeLast, perRow, type SqlFunction } from "./define";
import { characters } from "./strings";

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

export const PATTERNS: FunctionTable = {
  like: perRow("string string string?", "boolean", like),
  ilike: perRow("string string string?", "boolean", (text: string, pattern: string, escapeMark?: string) =>
    like(text.toLowerCase(), pattern.toLowerCase(), escapeMark),
  ),
  likeany: likeList(true, true),
  likeall: likeList(false, true),
  notlikeany: likeList(true, false),
  notlikeall: likeList(false, false),
};
