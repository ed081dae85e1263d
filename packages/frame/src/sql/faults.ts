// Says in plain words why a text could not be parsed.
import { pointAt, quote, TildemlError } from "@tildeml/core";
import { isName, type Token, Word, wordSet } from "./tokens";

/** A message with the line at fault under it, and that line's number if there are several. */
export function withPlace(text: string, at: number, fault: string): string {
  const lines = text.slice(0, at).split("\n");
  const column = lines[lines.length - 1].length + 1;
  const place = text.trim().includes("\n") ? ` (line ${lines.length}, column ${column})` : "";
  return `${fault}${place}\n${pointAt(text, at)}`;
}

export function sqlError(text: string, at: number, fault: string, limit = false): TildemlError {
  return new TildemlError(limit ? "LIMIT_EXCEEDED" : "INVALID_EXPRESSION", withPlace(text, at, fault));
}

/** Where the parser stopped. */
export interface Stop {
  readonly tokens: readonly Token[];
  /** The index of the token that did not fit, or the number of tokens if the text ended early. */
  readonly index: number;
  /** Such as `a value`. It is empty where the text could have ended. */
  readonly expected: string;
  readonly openCases: number;
}

const COMPARISONS = wordSet("= == < > <= >= != <> <=>");

/** Recognises the habits of other languages, and what of Spark's expressions we lack. */
export function knownMistake({ tokens, index, expected }: Stop): string | undefined {
  const last = tokens[index - 1]?.word;
  const word = tokens[index]?.word;
  if (last === "=" && word === ">") return "Named arguments are not supported. Give the arguments in order.";
  if (COMPARISONS.has(last) && COMPARISONS.has(word)) return "Compare with =, !=, <= or >=.";
  if (last === "*" && word === "*") return "For a power, write pow(x, y).";
  if (last === "&" && word === "&") return "Write AND.";
  if (last === "in" && word === "[") return "Write a list in round brackets, as in x IN ('a', 'b').";
  if (last === "not" && word === "null") return "Write IS NOT NULL.";
  if (word === "." && (last === "]" || last === ")")) return "Structs and their fields are not supported.";
  if (word === "->") return "A function such as x -> x + 1 stands only as an argument of transform and its like.";
  if (word === "collate" || (last === "collate" && tokens[index]?.tokenType === Word)) {
    return "COLLATE is not supported. To ignore case, compare lower(x).";
  }
  if (word === "[" && expected === "a value") {
    return "Write an array as array(1, 2), and a name with spaces in backticks.";
  }
  return undefined;
}

/** `whole` is what the text is called: `expression` or `query`. */
export function plainFault({ tokens, index, expected, openCases }: Stop, whole: string): string {
  const token = tokens[index] as Token | undefined;
  const found = token ? quote(token.image) : `the end of the ${whole}`;
  if (!token && openCases > 0 && /WHEN|THEN|END/.test(expected)) return "A CASE needs WHEN, THEN and END.";
  if (!token && expected === ")") return "A bracket is still open: expected ).";
  if (expected !== "" && expected !== ")") return `Expected ${expected}, but found ${found}.`;
  if (token?.word === ")") return "This ) closes nothing.";
  if (token && isName(token)) return `Expected an operator before ${found}. Put a name with spaces in backticks.`;
  const afterTwoWords = index > 1 && tokens.slice(index - 2, index).every(({ tokenType }) => tokenType === Word);
  return `${found} cannot stand here.${afterTwoWords ? " Put a name with spaces in backticks." : ""}`;
}
