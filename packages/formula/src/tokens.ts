import { createToken, Lexer, type TokenType } from "chevrotain";
import { PLAIN_NAME } from "./syntax";

const token = (name: string, pattern: RegExp | string, ...categories: TokenType[]): TokenType =>
  createToken({ name, pattern, categories, line_breaks: false });

/** chevrotain rebuilds a pattern without its `u` flag, so Unicode classes need a matcher of their own. */
function matchName(text: string, offset: number): RegExpExecArray | null {
  PLAIN_NAME.lastIndex = offset;
  return PLAIN_NAME.exec(text);
}

const category = (name: string): TokenType => createToken({ name, pattern: Lexer.NA });

export const AnyName = category("AnyName");
export const Sign = category("Sign");
export const Product = category("Product");

export const Name = createToken({ name: "Name", pattern: matchName, line_breaks: false, categories: [AnyName] });
export const Backticked = token("Backticked", /`[^`\\]*(?:\\[\s\S][^`\\]*)*`/, AnyName);
export const Text = token("Text", /"[^"\\]*(?:\\[\s\S][^"\\]*)*"|'[^'\\]*(?:\\[\s\S][^'\\]*)*'/);
export const Numeral = token("Numeral", /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?L?/);
export const Comparison = token("Comparison", /[<>]=?|[=!]=/);
export const Tilde = token("Tilde", "~");
export const Dot = token("Dot", ".");
export const Colon = token("Colon", ":");
export const Namespace = token("Namespace", "::");
export const In = token("In", "%in%");
export const Caret = token("Caret", "^");
export const Open = token("Open", "(");
export const Close = token("Close", ")");
export const Comma = token("Comma", ",");
export const Equals = token("Equals", "=");
export const And = token("And", "&");
export const Or = token("Or", "|");
export const Not = token("Not", "!");

export const TOKENS: TokenType[] = [
  createToken({ name: "Space", pattern: /\s+/, group: Lexer.SKIPPED, line_breaks: false }),
  AnyName,
  Sign,
  Product,
  Name,
  Backticked,
  Text,
  Numeral,
  Comparison,
  Tilde,
  Dot,
  Namespace,
  Colon,
  In,
  Caret,
  Open,
  Close,
  Comma,
  Equals,
  And,
  Or,
  Not,
  token("Plus", "+", Sign),
  token("Minus", "-", Sign),
  token("Star", "*", Product),
  token("Slash", "/", Product),
];
