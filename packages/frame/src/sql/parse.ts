import { formatCount, quote, TildemlError } from "@tildeml/core";
import { EOF, type IToken, Lexer, tokenMatcher } from "chevrotain";
import { bounded, type Expr } from "../expression/tree";
import { SqlGrammar, sqlError } from "./grammar";
import * as T from "./tokens";

const MOST_CHARACTERS = 4_000_000;
const DEEPEST_BRACKETS = 100;

let tools: { lexer: Lexer; grammar: SqlGrammar } | undefined;

/** Reads one Spark SQL expression, with its alias or sort order. It does not yet know what columns there are. */
export function parseSql(text: string): Expr {
  if (text.length > MOST_CHARACTERS) {
    throw new TildemlError("LIMIT_EXCEEDED", `An expression has at most ${formatCount(MOST_CHARACTERS)} characters.`);
  }
  tools ??= {
    lexer: new Lexer(T.TOKENS, { positionTracking: "onlyOffset", safeMode: true, recoveryEnabled: false }),
    grammar: new SqlGrammar(),
  };
  const { lexer, grammar } = tools;
  const { tokens, errors } = lexer.tokenize(text);
  if (errors.length > 0) throw strayCharacter(text, errors[0].offset);
  T.markKeywords(tokens);
  checkNesting(text, tokens);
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
    $: "Name a column without its frame.",
  }),
);

function strayCharacter(text: string, at: number): TildemlError {
  const character = String.fromCodePoint(text.codePointAt(at) as number);
  if ("`'\"".includes(character)) return sqlError(text, at, `This ${character} is never closed.`);
  const advice = ADVICE.get(character) ?? "Put a name like that in backticks.";
  return sqlError(text, at, `An expression cannot hold ${quote(character)} here. ${advice}`);
}

/** Bounds the parser's recursion. */
function checkNesting(text: string, tokens: readonly IToken[]): void {
  let depth = 0;
  for (const { tokenType, startOffset } of tokens) {
    if (tokenType === T.Open || tokenType === T.Case) depth++;
    else if (tokenType === T.Close || tokenType === T.End) depth--;
    if (depth > DEEPEST_BRACKETS) {
      throw sqlError(text, startOffset, `Brackets and CASEs nest at most ${DEEPEST_BRACKETS} deep.`, true);
    }
  }
}

function syntaxError(text: string, tokens: readonly IToken[], token: IToken): TildemlError {
  const ended = token.tokenType === EOF;
  const before = tokens.slice(0, ended ? undefined : tokens.indexOf(token));
  const count = (type: unknown): number => before.filter(({ tokenType }) => tokenType === type).length;
  const last = before.at(-1);
  const found = ended ? "the end of the expression" : quote(token.image);
  const explain = (): string => {
    if (last?.image.toLowerCase() === "over") return "Window functions are not supported. Use groupBy and join.";
    if (last?.image.toLowerCase() === "interval") return "Intervals are not supported. Use date_add or add_months.";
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
    return `${found} cannot stand here.`;
  };
  return sqlError(text, ended ? text.trimEnd().length : token.startOffset, explain());
}
