import { formatCount, quote, TildemlError } from "@tildeml/core";
import { Lexer } from "chevrotain";
import { sqlError } from "./faults";
import { TOKENS, type Token } from "./tokens";

const MAX_CHARACTERS = 4_000_000;
/** Bounds the parser's recursion. */
export const MAX_NESTING = 100;
export const TOO_DEEP = `Brackets and CASEs nest at most ${MAX_NESTING} deep.`;

/** What a kind of text is called in messages, and what to say about a character that it cannot hold. */
export interface Dialect {
  readonly noun: "An expression" | "A query";
  readonly advice: Readonly<Record<string, string>>;
}

let lexer: Lexer | undefined;

/** Splits a text into tokens, and pairs its brackets. */
export function tokenize(text: string, dialect: Dialect): Token[] {
  if (text.length > MAX_CHARACTERS) {
    throw new TildemlError("LIMIT_EXCEEDED", `${dialect.noun} has at most ${formatCount(MAX_CHARACTERS)} characters.`);
  }
  lexer ??= new Lexer(TOKENS, { positionTracking: "onlyOffset", safeMode: true, recoveryEnabled: false });
  const found = lexer.tokenize(text);
  if (found.errors.length > 0) throw unexpectedCharacter(text, found.errors[0].offset, dialect);
  const tokens = found.tokens as Token[];
  const open: Token[] = [];
  for (const [index, token] of tokens.entries()) {
    const { image, startOffset } = token;
    token.word = image.toLowerCase();
    token.index = index;
    token.depth = open.length;
    if (image === "(" || image === "[") open.push(token);
    else if (open.length > 0 && (image === ")" || image === "]")) (open.pop() as Token).closer = index;
    if (open.length > MAX_NESTING) throw sqlError(text, startOffset, TOO_DEEP, true);
    // Without this check, R's `a %in% b` would parse as `a % in % b`, with a column named "in".
    if (text.startsWith("%in%", startOffset)) {
      throw sqlError(text, startOffset, "%in% is R's. Write a list in round brackets, as in x IN ('a', 'b').");
    }
  }
  return tokens;
}

function unexpectedCharacter(text: string, at: number, { noun, advice }: Dialect): TildemlError {
  if (text.startsWith("/*", at)) return sqlError(text, at, "This comment is never closed.");
  const character = String.fromCodePoint(text.codePointAt(at) as number);
  if ("`'\"".includes(character)) return sqlError(text, at, `This ${character} is never closed.`);
  const help = advice[character] ?? "Put a name like that in backticks.";
  return sqlError(text, at, `${noun} cannot hold ${quote(character)} here. ${help}`);
}
