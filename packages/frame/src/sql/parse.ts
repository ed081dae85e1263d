import { formatCount, quote, TildemlError } from "@tildeml/core";
import { EOF, type IToken, Lexer, type TokenType, tokenMatcher } from "chevrotain";
import { bounded, type Expr } from "../expression/tree";
import { SqlGrammar, sqlError } from "./grammar";
import * as T from "./tokens";

const MAX_CHARACTERS = 4_000_000;
const MAX_BRACKET_DEPTH = 100;

export const NO_WINDOWS = "Window functions are not supported. Use groupBy and join.";

const LIST_ADVICE = "Write a list in round brackets, as in x IN ('a', 'b').";

let parser: { lexer: Lexer; grammar: SqlGrammar } | undefined;

/** Reads one Spark SQL expression, with its alias or sort order. It does not yet know what columns there are. */
export function parseSql(text: string): Expr {
  if (text.length > MAX_CHARACTERS) {
    throw new TildemlError("LIMIT_EXCEEDED", `An expression has at most ${formatCount(MAX_CHARACTERS)} characters.`);
  }
  parser ??= {
    lexer: new Lexer(T.TOKENS, { positionTracking: "onlyOffset", safeMode: true, recoveryEnabled: false }),
    grammar: new SqlGrammar(),
  };
  const { lexer, grammar } = parser;
  const { tokens, errors } = lexer.tokenize(text);
  if (errors.length > 0) throw unexpectedCharacter(text, errors[0].offset);
  T.markKeywords(tokens);
  checkNesting(text, tokens);
  // Without this check, R's `a %in% b` would parse as `a % in % b`, with a column named "in".
  const fromR = tokens.find(({ image, startOffset }) => image === "%" && text.startsWith("%in%", startOffset));
  if (fromR) throw sqlError(text, fromR.startOffset, `%in% is R's. ${LIST_ADVICE}`);
  grammar.text = text;
  grammar.input = tokens;
  const expr = grammar.whole();
  if (grammar.errors.length > 0) throw syntaxError(text, tokens, grammar.errors[0].token);
  return bounded(expr);
}

const ADVICE = new Map(
  Object.entries({
    "&": "Write AND.",
    "|": "Write OR.",
    "^": "Write pow(x, y).",
    "[": "For one class's probability, predict with probabilityColumns: true. Put a name like that in backticks.",
    "?": "Write if(condition, a, b). For a value from your program, use col(name).eq(value).",
    ";": "Give one expression, without a semicolon.",
    $: "Name a column without its frame.",
  }),
);

function unexpectedCharacter(text: string, at: number): TildemlError {
  const character = String.fromCodePoint(text.codePointAt(at) as number);
  if ("`'\"".includes(character)) return sqlError(text, at, `This ${character} is never closed.`);
  if (character === "[" && /\bin$/i.test(text.slice(0, at).trimEnd())) return sqlError(text, at, LIST_ADVICE);
  const advice = ADVICE.get(character) ?? "Put a name like that in backticks.";
  return sqlError(text, at, `An expression cannot hold ${quote(character)} here. ${advice}`);
}

/** Bounds the parser's recursion. */
function checkNesting(text: string, tokens: readonly IToken[]): void {
  let depth = 0;
  for (const { tokenType, startOffset } of tokens) {
    if (tokenType === T.Open || tokenType === T.Case) depth++;
    else if (tokenType === T.Close || tokenType === T.End) depth--;
    if (depth > MAX_BRACKET_DEPTH) {
      throw sqlError(text, startOffset, `Brackets and CASEs nest at most ${MAX_BRACKET_DEPTH} deep.`, true);
    }
  }
}

/** Recognises Spark syntax that we do not support at token `i`. The parser's own error would blame something else. */
function unsupported(tokens: readonly IToken[], i: number): string | undefined {
  const wordAt = (position: number): string | undefined => tokens[position]?.image.toLowerCase();
  const before = wordAt(i - 1);
  const word = wordAt(i);
  const next = wordAt(i + 1);
  const afterNext = wordAt(i + 2);
  if (next === undefined) return undefined;
  const nextIs = (...types: TokenType[]): boolean => types.some((type) => tokenMatcher(tokens[i + 1], type));
  if (word === "over" && (before === ")" || before === "nulls") && nextIs(T.Open, T.Name)) return NO_WINDOWS;
  if (word === "interval" && nextIs(T.Numeral, T.Text))
    return "Intervals are not supported. Use date_add or add_months.";
  if (
    word === "select" &&
    (before ?? "(") === "(" &&
    (nextIs(T.Name, T.Numeral) || (next === "*" && afterNext === "from"))
  ) {
    return "Queries are not supported inside an expression. Use a verb such as select or join.";
  }
  if (word === "ignore" && next === "nulls") return "IGNORE NULLS is not supported. Write first(x, true).";
  if (word === "filter" && before === ")" && afterNext === "where") {
    return "FILTER (WHERE …) is not supported. Put the condition inside the aggregate, as in sum(if(condition, x, NULL)).";
  }
  return undefined;
}

function syntaxError(text: string, tokens: readonly IToken[], token: IToken): TildemlError {
  for (const [i, { startOffset }] of tokens.entries()) {
    const fault = unsupported(tokens, i);
    if (fault) return sqlError(text, startOffset, fault);
  }
  const ended = token.tokenType === EOF;
  const before = tokens.slice(0, ended ? undefined : tokens.indexOf(token));
  const count = (type: unknown): number => before.filter(({ tokenType }) => tokenType === type).length;
  const last = before.at(-1);
  const found = ended ? "the end of the expression" : quote(token.image);
  const explain = (): string => {
    if (last?.tokenType === T.Comparison && token.tokenType === T.Comparison) return "Compare with =, !=, <= or >=.";
    if (last?.tokenType === T.Star && token.tokenType === T.Star) return "For a power, write pow(x, y).";
    if (last?.tokenType === T.Is) return `Expected NULL, NOT, TRUE, FALSE or DISTINCT FROM, but found ${found}.`;
    if (last?.tokenType === T.Not && token.image.toLowerCase() === "null") return "Write IS NOT NULL.";
    if (last?.tokenType === T.As) return `Expected a name, but found ${found}.`;
    if (last?.tokenType === T.In) return `Expected a list in brackets, but found ${found}.`;
    if (!last || !T.endsOperand(last)) return `Expected a value, but found ${found}.`;
    const open = count(T.Open) > count(T.Close);
    if (ended && open) return "A bracket is still open: expected ).";
    if (ended) return count(T.Case) > count(T.End) ? "A CASE needs WHEN, THEN and END." : "The expression ends early.";
    if (token.tokenType === T.Close && !open) return "This ) closes nothing.";
    if (token.tokenType === T.Comma && !open) return "Give each expression as an argument of its own.";
    if (tokenMatcher(token, T.Name))
      return `Expected an operator before ${found}. Put a name with spaces in backticks.`;
    const afterTwoWords = before.length > 1 && before.slice(-2).every(({ tokenType }) => tokenType === T.Word);
    return `${found} cannot stand here.${afterTwoWords ? " Put a name with spaces in backticks." : ""}`;
  };
  return sqlError(text, ended ? text.trimEnd().length : token.startOffset, explain());
}
