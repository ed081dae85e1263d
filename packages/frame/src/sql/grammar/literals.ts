import { quote } from "@tildeml/core";
import { type Expr, NULL, textLiteral } from "../../expression/tree";
import { intervalLiteral } from "../../intervals/literal";
import { formatTimestamp } from "../../time";
import { parseTimeAs } from "../../time-text";
import { numberLiteral, unquote } from "../literals";
import * as T from "../tokens";
import type { Choice } from "./base";
import { TypeGrammar } from "./types";

const CONSTANTS = T.wordSet("null true false");
const TYPED = T.wordSet("date timestamp timestamp_ltz timestamp_ntz x");
const INTERVAL_UNIT = /^(year|month|week|day|hour|minute|(milli|micro|nano)?second)s?$/;

export function constant(word: string): Expr {
  return word === "null" ? NULL : { kind: "literal", type: "boolean", value: word === "true" };
}

/** Values that are written out. */
export abstract class LiteralGrammar extends TypeGrammar {
  protected literalChoices(): Choice<Expr>[] {
    return [
      {
        ALT: () => {
          const { image } = this.take(T.Numeral);
          return this.ACTION(() => numberLiteral(image));
        },
      },
      { ALT: () => textLiteral(this.SUBRULE(this.quotedText)) },
      { GATE: () => CONSTANTS.has(this.peek().word), ALT: () => constant(this.take(T.Word).word) },
      {
        GATE: () => TYPED.has(this.peek().word) && this.peek(1).tokenType === T.Text,
        ALT: () => this.SUBRULE(this.typed),
      },
      { GATE: () => this.sees("interval") && this.startsInterval(), ALT: () => this.SUBRULE(this.interval) },
    ];
  }

  /** Texts side by side are one. So, as in Spark, `'it''s'` is `its`. */
  protected readonly quotedText = this.RULE("quotedText", (): string => {
    const parts: string[] = [];
    this.AT_LEAST_ONE({ DEF: () => parts.push(unquote(this.take(T.Text).image)), ERR_MSG: "text in quotes" });
    return parts.join("");
  });

  private readonly typed = this.RULE("typed", (): Expr => {
    const first = this.take(T.Word);
    const text = this.take(T.Text);
    return this.ACTION(() => {
      if (first.word === "x") throw this.fault(first, "Binary values such as X'1F' are not supported.");
      const type = first.word === "date" ? "date" : "timestamp";
      const value = parseTimeAs(first.word, unquote(text.image), true);
      if (Number.isNaN(value)) throw this.fault(text, `${quote(unquote(text.image))} is not a ${type}.`);
      if (first.word !== "timestamp_ntz") return { kind: "literal", type, value };
      return { kind: "literal", type, value, written: `TIMESTAMP_NTZ '${formatTimestamp(value)}'` };
    });
  });

  private isAmount(ahead: number): boolean {
    return [T.Numeral, T.Text].includes(this.peek(ahead).tokenType);
  }

  /** How many tokens an amount with its sign and unit takes here, or 0. */
  private lengthOfAmount(ahead: number): number {
    const signs = Number(["+", "-"].includes(this.peek(ahead).word));
    return this.isAmount(ahead + signs) && INTERVAL_UNIT.test(this.peek(ahead + signs + 1).word) ? signs + 2 : 0;
  }

  /** `interval - 1`, without a unit, is arithmetic on a column. */
  private startsInterval(): boolean {
    return this.isAmount(1) || this.lengthOfAmount(1) > 0;
  }

  /** Finds where the interval ends. `intervalLiteral` reads it. */
  private readonly interval = this.RULE("interval", (): Expr => {
    const keyword = this.take(T.Word);
    return this.ACTION(() => {
      let length = 0;
      while (this.lengthOfAmount(length) > 0) {
        length += this.lengthOfAmount(length);
        if (this.peek(length).word === "to" && INTERVAL_UNIT.test(this.peek(length + 1).word)) length += 2;
      }
      if (length === 0 && this.peek().tokenType === T.Numeral) throw this.stopAt(this.peek(1), "a unit such as DAY");
      const images = Array.from({ length: length || 1 }, () => this.skip().image);
      const written = images.map((image) => (image === "-" || image === "+" ? image : `${image} `)).join("");
      return this.pointingAt(keyword, () => intervalLiteral(written.trimEnd()));
    });
  });
}
