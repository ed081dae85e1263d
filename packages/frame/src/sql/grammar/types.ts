import { TildemlError } from "@tildeml/core";
import { castType } from "../../expression/cast-types";
import type { CastType } from "../../expression/tree";
import { MAX_NESTING } from "../lex";
import * as T from "../tokens";
import { BaseGrammar } from "./base";

const INTERVAL_FIELDS = T.wordSet("year month day hour minute second");

/** The types of casts. */
export abstract class TypeGrammar extends BaseGrammar {
  protected readonly type = this.RULE("type", (): CastType => {
    const first = this.peek();
    let arrays = 0;
    while (this.acceptAll("array", "<")) {
      if (++arrays > MAX_NESTING) throw this.fault(first, `Types nest at most ${MAX_NESTING} deep.`, true);
    }
    const item = this.SUBRULE(this.plainType);
    // `>>` and `>>>` are single tokens.
    let open = arrays;
    while (open > 0) open -= this.expect(...[">", ">>", ">>>"].slice(0, open)).word.length;
    return this.ACTION(() =>
      this.pointingAt(first, () => castType("array<".repeat(arrays) + item + ">".repeat(arrays))),
    );
  });

  private readonly plainType = this.RULE("plainType", (): string => {
    this.require(this.peek().tokenType === T.Word, "a type");
    const token = this.take(T.Word);
    if (token.word === "map" || token.word === "struct") {
      throw this.fault(token, `The type ${token.word} is not supported. Keep its parts in columns or arrays.`);
    }
    if (token.word === "interval" && INTERVAL_FIELDS.has(this.peek().word)) {
      const from = this.skip().word;
      return this.accept("to") ? `interval ${from} to ${this.expect(...INTERVAL_FIELDS).word}` : `interval ${from}`;
    }
    if (!this.sees("(")) return token.image;
    const sizes = this.bracketed(() => (this.sees(")") ? [] : this.list(() => this.take(T.Numeral).image)));
    return sizes.length > 0 ? `${token.image}(${sizes})` : token.image;
  });

  /** Gives a place in the text to an error of code that does not know the text. */
  protected pointingAt<Result>(token: T.Token, read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      throw error instanceof TildemlError ? this.fault(token, error.message) : error;
    }
  }
}
