import { call, castTo, type Expr } from "../../expression/tree";
import { MAX_NESTING, TOO_DEEP } from "../lex";
import { numberLiteral } from "../literals";
import * as T from "../tokens";
import type { Choice } from "./base";
import { WordedCallGrammar } from "./worded-calls";

const PREFIXES = new Map(Object.entries({ "-": "negative", "+": "positive", "~": "~" }));

/** What stands between two operators. */
export abstract class OperandGrammar extends WordedCallGrammar {
  declare private operands: { DEF: Choice<Expr>[]; ERR_MSG: string } | undefined;
  private everyCaseEnds: boolean | undefined;

  protected override forget(): void {
    super.forget();
    this.everyCaseEnds = undefined;
  }

  /** The operands that only some grammars have. They are tried first. */
  protected moreOperands(): Choice<Expr>[] {
    return [];
  }

  /** An operand with its signs before it, and its casts and subscripts after it. */
  protected readonly signed = this.RULE("signed", (): Expr => {
    const signs: T.Token[] = [];
    while (PREFIXES.has(this.peek().word)) signs.push(this.skip());
    const first = this.peek();
    this.operands ??= { DEF: this.operandChoices(), ERR_MSG: "a value" };
    let expr = this.placed(first, this.OR(this.operands));
    // A minus sign is part of the number after it. Otherwise the smallest long, -2^63, would overflow.
    if (first.tokenType === T.Numeral && signs.at(-1)?.word === "-") {
      expr = this.placed(signs.pop() as T.Token, numberLiteral(`-${first.image}`));
    }
    while (this.sees("::") || this.sees("[")) {
      const sign = this.skip();
      expr = this.placed(sign, sign.word === "[" ? this.subscript(expr) : castTo(expr, this.SUBRULE(this.type)));
    }
    return signs.reduceRight((inner, sign) => this.placed(sign, call(PREFIXES.get(sign.word) ?? "", inner)), expr);
  });

  private subscript(array: Expr): Expr {
    const index = this.SUBRULE(this.value);
    this.expect("]");
    return call("getitem", array, index);
  }

  private operandChoices(): Choice<Expr>[] {
    return [
      ...this.moreOperands(),
      ...this.literalChoices(),
      ...this.wordedCallChoices(),
      { GATE: () => this.sees("case") && this.startsCase(), ALT: () => this.SUBRULE(this.cases) },
      { GATE: () => T.isName(this.peek()), ALT: () => this.named() },
      {
        ALT: () => {
          const args = this.bracketed(() => this.expressions());
          return args.length === 1 ? args[0] : { kind: "call", name: "struct", args };
        },
      },
    ];
  }

  /** Tells CASE from a column named `case`, as in `CASE case WHEN 1 THEN case END`. */
  private startsCase(): boolean {
    const next = this.peek(1);
    if (next.word === "when") return this.tokenAt(next.index - 2).word !== "case" || this.ownsNextWhen();
    // In `SELECT case label, …` none of CASE's keywords follows.
    if (this.startsOperand(next)) return !T.isName(next) || this.endOfSubject(next).tokenType === T.Word;
    // The subject may have a sign, or be a column named like a keyword.
    if (PREFIXES.has(next.word)) return this.endOfSubject(next).word === "when" && this.ownsNextWhen();
    return this.openCases === 0 && ["end", "from", "desc"].includes(next.word) && this.peek(2).word === "when";
  }

  /** Within a CASE, a WHEN could be the outer one's. It is not, if the text has an END for every `case`. */
  private ownsNextWhen(): boolean {
    const count = (keyword: string): number => this.tokens.filter(({ word }) => word === keyword).length;
    this.everyCaseEnds ??= count("end") >= count("case");
    return this.openCases === 0 || this.everyCaseEnds;
  }

  private endOfSubject(from: T.Token): T.Token {
    let token = from;
    while (!/^(case|when|then|[,)]|)$/.test(token.word)) token = this.tokenAt((token.closer ?? token.index) + 1);
    return token;
  }

  private readonly cases = this.RULE("cases", (): Expr => {
    const keyword = this.take(T.Word);
    if (++this.openCases + keyword.depth > MAX_NESTING) throw this.fault(keyword, TOO_DEEP, true);
    const subject = this.sees("when") ? undefined : this.SUBRULE(this.expression);
    const args: Expr[] = [];
    this.expect("when");
    do {
      const test = this.SUBRULE(this.expression);
      this.expect("then");
      args.push(subject ? call("==", subject, test) : test, this.SUBRULE(this.expression));
    } while (this.accept("when"));
    const otherwise = this.accept("else");
    if (otherwise) args.push(this.SUBRULE(this.expression));
    this.expect(...(otherwise ? ["end"] : ["when", "else", "end"]));
    this.openCases--;
    return { kind: "call", name: "when", args };
  });

  /** A function's call, a lambda's parameter or a column. */
  private named(): Expr {
    const first = this.peek();
    const parts = this.nameParts();
    const whole = parts.join(".").toLowerCase();
    if (this.sees("(")) return this.called(whole, first);
    const variable = this.variables.findLast((name) => name.toLowerCase() === whole);
    return variable === undefined ? this.column(parts) : { kind: "variable", name: variable };
  }
}
