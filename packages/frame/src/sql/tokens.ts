import { createToken, type IToken, Lexer, type TokenType, tokenMatcher } from "chevrotain";
import { isDateOrTimestamp } from "../column";

const token = (name: string, pattern: RegExp | string, ...categories: TokenType[]): TokenType =>
  createToken({ name, pattern, categories, line_breaks: false });

/** A token type that the lexer never produces: a category, or a keyword that `markKeywords` assigns afterwards. */
const marker = (name: string, ...categories: TokenType[]): TokenType => token(name, Lexer.NA, ...categories);

/** chevrotain rebuilds a pattern without its `u` flag, so Unicode classes need a matcher of their own. */
const WORD = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*/uy;
function matchWord(text: string, offset: number): RegExpExecArray | null {
  WORD.lastIndex = offset;
  return WORD.exec(text);
}

/** Scans for the closing quote, since a pattern would run out of stack on long text. */
function quoted(name: string, marks: string, ...categories: TokenType[]): TokenType {
  const pattern = (text: string, offset: number): [string] | null => {
    const raw = marks !== "`" && /[rR]/.test(text[offset]);
    const mark = text[offset + Number(raw)];
    if (!marks.includes(mark)) return null;
    for (let at = offset + Number(raw) + 1; at < text.length; at++) {
      if (text[at] === "\\" && mark !== "`" && !raw) at++;
      else if (text[at] === mark && (mark !== "`" || text[++at] !== mark)) {
        return [text.slice(offset, mark === "`" ? at : at + 1)];
      }
    }
    return null;
  };
  return createToken({ name, pattern, categories, line_breaks: false });
}

export const Name = marker("Name");
export const Additive = marker("Additive");
export const Multiplicative = marker("Multiplicative");
export const Prefix = marker("Prefix");
export const Word = createToken({ name: "Word", pattern: matchWord, line_breaks: false, categories: [Name] });
export const Backticked = quoted("Backticked", "`", Name);
export const Text = quoted("Text", "'\"");
export const Numeral = createToken({
  name: "Numeral",
  pattern: /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?:[bB][dD]|[lLdDsSyYfF])?/,
  longer_alt: Word,
});
export const Comparison = token("Comparison", /<=>|<>|[<>=]=?|!=/);
export const Star = token("Star", "*", Multiplicative);
export const Open = token("Open", "(");
export const Close = token("Close", ")");
export const Comma = token("Comma", ",");
export const Dot = token("Dot", ".");
export const Colons = token("Colons", "::");
export const Not = token("Not", "!");

export const And = marker("And");
export const Or = marker("Or");
export const Is = marker("Is");
export const In = marker("In");
export const Between = marker("Between");
export const Like = marker("Like");
export const Escape = marker("Escape");
export const When = marker("When");
export const Then = marker("Then");
export const Else = marker("Else");
export const End = marker("End");
export const As = marker("As");
export const From = marker("From");
export const Direction = marker("Direction");
export const Nulls = marker("Nulls");
export const Case = marker("Case");
export const Cast = marker("Cast");
export const Constant = marker("Constant");
export const Distinct = marker("Distinct");
export const Typed = marker("Typed");
export const Extract = marker("Extract");
const Div = marker("Div", Multiplicative);

const AFTER_OPERAND = new Map(
  Object.entries({
    is: Is,
    in: In,
    between: Between,
    like: Like,
    ilike: Like,
    rlike: Like,
    regexp: Like,
    escape: Escape,
    when: When,
    else: Else,
    end: End,
    as: As,
    from: From,
    div: Div,
    asc: Direction,
    desc: Direction,
    nulls: Nulls,
  }),
).set("then", Then);
const RESERVED = new Map(
  Object.entries({ and: And, or: Or, not: Not, null: Constant, true: Constant, false: Constant }),
);

export const TOKENS: TokenType[] = [
  createToken({ name: "Space", pattern: /\s+|--[^\n]*/, group: Lexer.SKIPPED, line_breaks: false }),
  Name,
  Additive,
  Multiplicative,
  Prefix,
  Text,
  Backticked,
  Numeral,
  Word,
  Comparison,
  Star,
  Open,
  Close,
  Comma,
  Dot,
  Colons,
  Not,
  token("Sign", /[+-]/, Additive, Prefix),
  token("Bars", "||", Additive),
  token("Slash", /[/%]/, Multiplicative),
  ...new Set([...AFTER_OPERAND.values(), And, Or, Case, Cast, Constant, Distinct, Typed, Extract]),
];

export const endsOperand = (found: IToken): boolean =>
  [Name, Text, Numeral, Constant, Close, End].some((type) => tokenMatcher(found, type));

function startsOperand(found: IToken | undefined): boolean {
  if (found?.tokenType !== Word) return [Backticked, Text, Numeral, Open].some((type) => found?.tokenType === type);
  const word = found.image.toLowerCase();
  return !AFTER_OPERAND.has(word) && word !== "and" && word !== "or";
}

/** As in Spark, a word is a keyword only where one can stand, so columns may be called `case`, `end` or `date`. */
export function markKeywords(tokens: IToken[]): void {
  let afterOperand = false;
  let openCases = 0;
  for (const [i, found] of tokens.entries()) {
    const word = found.image.toLowerCase();
    const previous = tokens[i - 1]?.tokenType;
    const next = tokens[i + 1];
    const keyword = (): TokenType | undefined => {
      if (previous === Dot || previous === As) return undefined;
      if (RESERVED.has(word)) return RESERVED.get(word);
      if (word === "distinct") return previous === Open || previous === Is || previous === Not ? Distinct : undefined;
      if (afterOperand || previous === Direction) return AFTER_OPERAND.get(word);
      if (word === "when" && previous === Case) return When;
      if (word === "from" && previous === Distinct) return From;
      if (word === "case") {
        const searched = openCases === 0 || previous !== Case;
        return startsOperand(next) || (searched && next?.image.toLowerCase() === "when") ? Case : undefined;
      }
      if (next?.tokenType === Text) return isDateOrTimestamp(word) ? Typed : undefined;
      if (next?.tokenType !== Open) return undefined;
      return word === "cast" || word === "try_cast" ? Cast : word === "extract" ? Extract : undefined;
    };
    const type = found.tokenType === Word ? keyword() : undefined;
    if (type) tokens[i] = { ...found, tokenType: type, tokenTypeIdx: type.tokenTypeIdx as number };
    openCases += Number(type === Case) - Number(type === End);
    if (tokens[i].tokenType !== Not) afterOperand = endsOperand(tokens[i]);
  }
}
