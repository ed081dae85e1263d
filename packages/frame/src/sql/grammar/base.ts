// The grammar is a chain of classes, each with the rules of one job: base, types, literals, windows, calls, operands and
// operators. The grammar of a lone expression and that of a query both extend the last.
import type { TildemlError } from "@tildeml/core";
import { EmbeddedActionsParser, EOF, type IOrAlt, type IParserErrorMessageProvider, type TokenType } from "chevrotain";
import type { Expr } from "../../expression/tree";
import { type Stop, sqlError } from "../faults";
import { type Dialect, tokenize } from "../lex";
import * as T from "../tokens";

/** A parser's error says only what was expected. `explain` makes a sentence of it. */
const EXPECTATIONS: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.LABEL ?? "",
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? "",
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? "",
  buildNotAllInputParsedMessage: () => "",
};

const END = { tokenType: EOF, image: "", word: "" } as T.Token;

export type Choice<Result> = IOrAlt<Result>;

/**
 * Reading of keywords and lists. Any keyword may also be a name, so rules look at the words ahead to tell which it is.
 * chevrotain first runs each rule once to record it. No token is ahead then, and a rule's result is a dummy, so whatever
 * needs real ones is inside `ACTION`. Each choice of an `OR` must start by taking a token.
 */
export abstract class BaseGrammar extends EmbeddedActionsParser {
  protected text = "";
  protected tokens: T.Token[] = [];
  protected openCases = 0;
  protected abstract readonly dialect: Dialect;
  protected abstract readonly expression: () => Expr;
  /** An expression without AND, OR, NOT or a predicate such as IN. */
  protected abstract readonly value: () => Expr;

  constructor() {
    // Keywords are told apart by gates, which chevrotain's check for ambiguity cannot see.
    super(T.TOKENS, { maxLookahead: 1, skipValidations: true, errorMessageProvider: EXPECTATIONS });
  }

  /** Reads a whole text by one rule. */
  read<Result>(text: string, rule: () => Result): Result {
    try {
      this.text = text;
      this.tokens = tokenize(text, this.dialect);
      // chevrotain adds end marks to the array that it is given.
      this.input = [...this.tokens];
      const result = rule.call(this);
      const [error] = this.errors;
      if (error) throw this.stopAt(error.token as T.Token, error.message);
      return result;
    } finally {
      this.forget();
    }
  }

  /** Lets go of the last text, and of whatever a fault left half done. */
  protected forget(): void {
    this.text = "";
    this.tokens = [];
    this.input = [];
    this.openCases = 0;
  }

  protected abstract explain(stop: Stop): TildemlError;

  protected stopAt(token: T.Token, expected: string): TildemlError {
    const { tokens, openCases } = this;
    return this.explain({ tokens, index: token.tokenType === EOF ? tokens.length : token.index, expected, openCases });
  }

  protected fault(token: T.Token | undefined, message: string, limit = false): TildemlError {
    const at = token && token.tokenType !== EOF ? token.startOffset : this.text.trimEnd().length;
    return sqlError(this.text, at, message, limit);
  }

  /** Gives a node the place of its token, in a grammar that keeps places. */
  protected placed(_token: T.Token, expr: Expr): Expr {
    return expr;
  }

  /** The token that is `ahead` after the next one. */
  protected peek(ahead = 0): T.Token {
    const token = this.LA(ahead + 1) as T.Token;
    return token.tokenType === EOF ? END : token;
  }

  protected tokenAt(index: number | undefined): T.Token {
    return this.tokens[index ?? -1] ?? END;
  }

  /** The token after the bracket that closes this one. */
  protected afterBrackets({ closer }: T.Token): T.Token {
    return this.tokenAt(closer === undefined ? undefined : closer + 1);
  }

  /** Whether these words or signs come next. */
  protected sees(...words: string[]): boolean {
    return words.every((word, ahead) => this.peek(ahead).word === word);
  }

  /** Whether a clause, rather than a column of the same name, starts at this token. */
  protected startsClause(_token: T.Token): boolean {
    return false;
  }

  /** Whether this token could only start an operand, and not go on from one. */
  protected startsOperand(token: T.Token): boolean {
    if (token.tokenType === T.Word) return !T.AFTER_OPERAND.has(token.word) && !this.startsClause(token);
    return [T.Backticked, T.Text, T.Numeral, T.Open].includes(token.tokenType);
  }

  protected take(type: TokenType): T.Token {
    const token = this.CONSUME(type) as T.Token;
    return this.RECORDING_PHASE ? END : token;
  }

  /** Reads the next token, which the caller has already looked at. */
  protected skip(): T.Token {
    return this.take(this.RECORDING_PHASE ? T.Word : this.peek().tokenType);
  }

  /** Stops at the next token unless it is as expected. */
  protected require(holds: boolean, expected: string): void {
    if (!holds && !this.RECORDING_PHASE) throw this.stopAt(this.peek(), expected);
  }

  /** Reads one of these keywords or signs. */
  protected expect(...choices: string[]): T.Token {
    if (!choices.includes(this.peek().word)) {
      const listed = choices.map((word) => (word === "," ? "a comma" : word.toUpperCase())).join(", ");
      this.require(false, listed.replace(/, (?!.*, )/, " or "));
    }
    return this.skip();
  }

  /** Reads one of these keywords or signs if it comes next, and gives it. */
  protected accept(...choices: string[]): string | undefined {
    return choices.includes(this.peek().word) ? this.skip().word : undefined;
  }

  /** Reads these keywords if they all come next. */
  protected acceptAll(...words: string[]): boolean {
    if (!this.sees(...words)) return false;
    for (const _ of words) this.skip();
    return true;
  }

  /** One or more, with commas between them. */
  protected list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  protected bracketed<Inner>(inner: () => Inner): Inner {
    this.take(T.Open);
    const result = inner();
    this.take(T.Close);
    return result;
  }

  protected expressions(): Expr[] {
    return this.list(() => this.SUBRULE(this.expression));
  }

  protected name(): string {
    return T.nameOf(this.take(T.Name));
  }

  /** The parts of `a.b.c`. It stops before the dot of `a.*`. */
  protected nameParts(): string[] {
    const parts = [this.name()];
    while (this.peek(1).word !== "*" && this.accept(".")) parts.push(this.name());
    return parts;
  }
}
