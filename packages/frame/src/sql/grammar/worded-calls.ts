import { call, castTo, type Expr, textLiteral } from "../../expression/tree";
import * as T from "../tokens";
import type { Choice } from "./base";
import { CallGrammar } from "./calls";

const TRIMS = new Map(Object.entries({ both: "trim", leading: "ltrim", trailing: "rtrim" }));
/** After these, a word is a name and no keyword, or belongs to IS DISTINCT FROM. */
const BEFORE_NAME = /^(distinct|when|then|else|and|or|not|between|like|[-+*/%.|<>=]+)$/;

/** Calls with keywords between their arguments, such as `SUBSTRING(s FROM 2)`. */
export abstract class WordedCallGrammar extends CallGrammar {
  protected wordedCallChoices(): Choice<Expr>[] {
    const choice = (test: () => boolean, inner: (name: string) => Expr): Choice<Expr> => ({
      GATE: () => this.peek(1).tokenType === T.Open && test(),
      ALT: () => {
        const { word } = this.take(T.Word);
        return this.bracketed(() => inner(word));
      },
    });
    return [
      choice(() => this.sees("cast") || this.sees("try_cast"), this.cast),
      choice(() => this.sees("extract") && this.peek(3).word !== ",", this.extract),
      choice(() => this.sees("trim") && this.holds("from"), this.trim),
      choice(() => (this.sees("substring") || this.sees("substr")) && this.holds("from"), this.substring),
      choice(() => this.sees("position") && this.holds("in"), this.position),
      choice(() => this.sees("overlay") && this.holds("placing"), this.overlay),
    ];
  }

  /** Whether the call that comes next has no comma, and this keyword before an operand. Inner brackets are skipped. */
  private holds(keyword: string): boolean {
    let found = false;
    for (let token = this.peek(2); ![")", ""].includes(token.word); ) {
      if (token.word === ",") return false;
      const next = this.tokenAt((token.closer ?? token.index) + 1);
      if (token.word === keyword && !BEFORE_NAME.test(this.tokenAt(token.index - 1).word)) {
        const first = token === this.peek(2);
        found ||= first ? this.startsOperand(next) : next.word !== ")";
      }
      token = next;
    }
    return found;
  }

  private valueAfter(keyword: string): Expr {
    this.expect(keyword);
    return this.SUBRULE(this.value);
  }

  /** `FROM start FOR length` */
  private span(): Expr[] {
    const start = this.valueAfter("from");
    return this.accept("for") ? [start, this.SUBRULE(this.value)] : [start];
  }

  private readonly cast = (name: string): Expr => {
    const child = this.SUBRULE(this.expression);
    this.expect("as");
    return castTo(child, this.SUBRULE(this.type), name === "try_cast");
  };

  private readonly extract = (): Expr => {
    const field = textLiteral(this.name());
    this.expect("from");
    return call("extract", field, this.SUBRULE(this.expression));
  };

  private readonly trim = (): Expr => {
    const name = TRIMS.get(this.accept(...TRIMS.keys()) ?? "both") as string;
    const characters = this.sees("from") && this.peek(1).word !== "from" ? [] : [this.SUBRULE(this.value)];
    return call(name, ...characters, this.valueAfter("from"));
  };

  private readonly substring = (): Expr => call("substring", this.SUBRULE(this.value), ...this.span());

  private readonly position = (): Expr => call("locate", this.SUBRULE(this.value), this.valueAfter("in"));

  private readonly overlay = (): Expr =>
    call("overlay", this.SUBRULE(this.value), this.valueAfter("placing"), ...this.span());
}
