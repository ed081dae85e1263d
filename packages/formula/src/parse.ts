import { formatCount, quote, TildemlError } from "@tildeml/core";
import { EOF, type IRecognitionException, type IToken, Lexer, tokenMatcher } from "chevrotain";
import { FormulaGrammar } from "./grammar";
import { formulaError, type ParsedFormula } from "./syntax";
import * as T from "./tokens";

const MAX_CHARACTERS = 4_000_000;
const MAX_BRACKET_DEPTH = 100;
const MAX_TOKENS_IN_CALL = 1000;

let parser: { lexer: Lexer; grammar: FormulaGrammar } | undefined;

export function checkFormulaText(text: unknown): string {
  if (typeof text !== "string") {
    throw new TildemlError("INVALID_FORMULA", `The formula must be a string such as "y ~ x + z", not ${quote(text)}.`);
  }
  if (text.length > MAX_CHARACTERS) {
    throw new TildemlError("LIMIT_EXCEEDED", `A formula has at most ${formatCount(MAX_CHARACTERS)} characters.`);
  }
  return text;
}

/** Reads a formula's text. It does not yet know what columns there are. */
export function parseFormula(text: string): ParsedFormula {
  checkFormulaText(text);
  parser ??= {
    lexer: new Lexer(T.TOKENS, { positionTracking: "onlyOffset", safeMode: true, recoveryEnabled: false }),
    grammar: new FormulaGrammar(),
  };
  const { lexer, grammar } = parser;
  const { tokens, errors } = lexer.tokenize(text);
  if (errors.length > 0) throw strayCharacter(text, errors[0].offset);
  checkNesting(text, tokens);
  grammar.text = text;
  grammar.input = tokens;
  const parsed = grammar.formula();
  if (grammar.errors.length > 0) throw syntaxError(text, tokens, grammar.errors[0]);
  return { text, ...parsed };
}

function strayCharacter(text: string, at: number): TildemlError {
  const operator = /^%[^%\s]{0,10}%/.exec(text.slice(at, at + 12))?.[0];
  if (operator)
    return formulaError(text, at, `A formula has no operator ${operator}. Compute it first, with withColumn.`);
  const character = String.fromCodePoint(text.codePointAt(at) as number);
  if ("`'\"".includes(character)) return formulaError(text, at, `This ${character} is never closed.`);
  if (character === "$")
    return formulaError(
      text,
      at,
      'A formula cannot hold "$" here. Write a column without its table, or if $ is in its name, in backticks.',
    );
  return formulaError(text, at, `A formula cannot hold ${quote(character)} here. Put a name like that in backticks.`);
}

/** Bounds the depth of every tree that is built from the tokens, before the parser recurses into them. */
function checkNesting(text: string, tokens: readonly IToken[]): void {
  let depth = 0;
  let call: { depth: number; start: number } | undefined;
  for (const [i, { tokenType, startOffset }] of tokens.entries()) {
    if (tokenType === T.Open) {
      if (i > 0 && tokenMatcher(tokens[i - 1], T.AnyName)) call ??= { depth, start: i };
      depth++;
    } else if (tokenType === T.Close && --depth === call?.depth) call = undefined;
    if (depth > MAX_BRACKET_DEPTH) {
      throw formulaError(text, startOffset, `Brackets nest at most ${MAX_BRACKET_DEPTH} deep.`, "LIMIT_EXCEEDED");
    }
    if (call && i - call.start > MAX_TOKENS_IN_CALL) {
      const fault = `A transform holds at most ${formatCount(MAX_TOKENS_IN_CALL)} names, numbers and operators.`;
      throw formulaError(text, startOffset, fault, "LIMIT_EXCEEDED");
    }
  }
}

function syntaxError(text: string, tokens: readonly IToken[], { token, name }: IRecognitionException): TildemlError {
  const ended = token.tokenType === EOF;
  const before = tokens.slice(0, ended ? undefined : tokens.indexOf(token));
  const count = (image: string): number => before.filter((earlier) => earlier.image === image).length;
  const open = count("(") - count(")");
  const afterOperand =
    before.length > 0 &&
    [T.AnyName, T.Numeral, T.Text, T.Dot, T.Close].some((type) => tokenMatcher(before[before.length - 1], type));
  const found = ended ? "the end of the formula" : quote(token.image);
  const explain = (): string => {
    if (!tokens.some(({ image }) => image === "~")) return 'A formula needs a ~ after its response, as in "y ~ x".';
    if (token.image === "~" && count("~") > 0) return "A formula has only one ~.";
    if (token.tokenType === T.Text && !afterOperand) return "Put a column's name in backticks, not in quotes.";
    if (afterOperand && tokenMatcher(token, T.AnyName)) {
      return `Expected an operator before ${found}. Put a name with spaces in backticks.`;
    }
    if (count("~") === 0 && open === 0) return "The response must be one column or one transform, such as I(a + b).";
    if (!afterOperand || name === "NoViableAltException") {
      return `Expected ${before.at(-1)?.image === "^" ? "a number" : "a term"}, but found ${found}.`;
    }
    if (ended) return "A bracket is still open: expected ).";
    if (token.image === ")") return "This ) closes nothing.";
    return `${found} cannot stand here. Terms are joined by + - : * / ^ %in%, and arithmetic goes in I().`;
  };
  return formulaError(text, ended ? text.trimEnd().length : token.startOffset, explain());
}
