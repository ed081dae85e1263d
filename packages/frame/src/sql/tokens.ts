import { createToken, type IToken, Lexer, type TokenType } from "chevrotain";

/** No word is reserved, so a keyword is a `Word` like any other, and the grammar tells them apart by their place. */
export interface Token extends IToken {
  /** The image in lower case. Quotes are kept, so only a bare word or a symbol can equal a keyword. */
  word: string;
  index: number;
  /** How many brackets are open around it. */
  depth: number;
  /** For an opening bracket, the index of the one that closes it. */
  closer?: number;
}

const token = (name: string, pattern: RegExp | string, label?: string, ...categories: TokenType[]): TokenType =>
  createToken({ name, pattern, label, categories, line_breaks: false });

/** chevrotain rebuilds a pattern without its `u` flag, so Unicode classes need a matcher of their own. */
const WORD = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*/uy;
function matchWord(text: string, offset: number): RegExpExecArray | null {
  WORD.lastIndex = offset;
  return WORD.exec(text);
}

/** Scans for the closing quote, since a pattern would run out of stack on long text. */
function quoted(name: string, marks: string, label: string, ...categories: TokenType[]): TokenType {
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
  return createToken({ name, pattern, label, categories, line_breaks: false });
}

/** Comments nest. A hint is a comment too. */
function matchComment(text: string, offset: number): [string] | null {
  if (!text.startsWith("/*", offset)) return null;
  let depth = 0;
  for (let at = offset; at < text.length; at++) {
    const change = Number(text.startsWith("/*", at)) - Number(text.startsWith("*/", at));
    if (change === 0) continue;
    at++;
    depth += change;
    if (depth === 0) return [text.slice(offset, at + 1)];
  }
  return null;
}

export const Name = token("Name", Lexer.NA, "a name");
export const Word = createToken({
  name: "Word",
  pattern: matchWord,
  label: "a word",
  line_breaks: false,
  categories: [Name],
});
export const Backticked = quoted("Backticked", "`", "a name", Name);
export const Text = quoted("Text", "'\"", "text in quotes");
export const Numeral = createToken({
  name: "Numeral",
  pattern: /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?(?:[bB][dD]|[lLdDsSyYfF])?/,
  label: "a number",
  longer_alt: Word,
});
export const Open = token("Open", "(", "(");
export const Close = token("Close", ")", ")");
/** Every other mark. A slash before a star is left out, since that starts a comment. */
export const Sign = token("Sign", /<=>|<>|<<|>>>?|[<>=]=?|![=<>]?|->|::?|\|\|?|\/(?!\*)|[-+*%&^~,.;[\]]/);

export const TOKENS: TokenType[] = [
  // As in Spark, a comment that ends in a backslash takes in the next line.
  createToken({ name: "Space", pattern: /\s+|--(?:[^\r\n]*\\\n)*[^\r\n]*/, group: Lexer.SKIPPED, line_breaks: false }),
  createToken({ name: "Comment", pattern: matchComment, group: Lexer.SKIPPED, line_breaks: false }),
  Name,
  Text,
  Backticked,
  Numeral,
  Word,
  Open,
  Close,
  Sign,
];

export const wordSet = (text: string): ReadonlySet<string> => new Set(text.split(" "));

/** These are never names, unless they follow a dot or AS. */
export const RESERVED = wordSet("and or not null true false");

/** The words that go on from a complete operand, and so cannot be an expression's alias without AS. */
export const AFTER_OPERAND = wordSet(
  "and or is in between like ilike rlike regexp escape when then else end as from div asc desc nulls",
);

export const isName = ({ tokenType, word }: Token): boolean =>
  tokenType === Backticked || (tokenType === Word && !RESERVED.has(word));

/** A name without its backticks. */
export const nameOf = ({ image }: IToken): string =>
  image[0] === "`" ? image.slice(1, -1).replaceAll("``", "`") : image;
