import { pointAt, quote, TildemlError } from "@tildeml/core";
import { EmbeddedActionsParser, type IToken, type TokenType } from "chevrotain";
import { castType } from "../expression/cast-types";
import { aliased, call, castTo, chain, columnRef, type Expr, NULL, sortKey, textLiteral } from "../expression/tree";
import { parseTime, startOfDay } from "../time-text";
import { numberLiteral, unquote } from "./literals";
import * as T from "./tokens";

export function sqlError(text: string, at: number, fault: string, limit = false): TildemlError {
  return new TildemlError(limit ? "LIMIT_EXCEEDED" : "INVALID_EXPRESSION", `${fault}\n${pointAt(text, at)}`);
}

const lower = ({ image }: IToken): string => image.toLowerCase();
const nameOf = ({ image }: IToken): string => (image[0] === "`" ? image.slice(1, -1).replaceAll("``", "`") : image);
const notIf = (negated: unknown, expr: Expr): Expr => (negated ? call("not", expr) : expr);

function operation(token: IToken, left: Expr, right: Expr): Expr {
  const name = lower(token);
  if (name === "!=" || name === "<>") return call("not", call("==", left, right));
  return call(name === "=" ? "==" : name === "||" ? "concat" : name, left, right);
}

function constant(token: IToken): Expr {
  return lower(token) === "null" ? NULL : { kind: "literal", type: "boolean", value: lower(token) === "true" };
}

/** The grammar of Spark SQL's expressions, with its rules in order from the lowest precedence to the highest. */
export class SqlGrammar extends EmbeddedActionsParser {
  /** The text being read, for messages. */
  text = "";

  constructor() {
    super(T.TOKENS, { maxLookahead: 2 });
    this.performSelfAnalysis();
  }

  readonly whole = this.RULE("whole", (): Expr => {
    let expr = this.SUBRULE(this.argument);
    this.OPTION(() => {
      this.OPTION2(() => this.CONSUME(T.As));
      expr = aliased(expr, nameOf(this.CONSUME(T.Name)));
    });
    const direction = this.OPTION3(() => this.CONSUME(T.Direction));
    const nulls = this.OPTION4(() => this.CONSUME(T.Nulls) && this.CONSUME(T.Word));
    return this.ACTION(() => {
      if (nulls && !/^(first|last)$/.test(lower(nulls))) throw this.fault(nulls, "Expected FIRST or LAST.");
      if (!direction && !nulls) return expr;
      return sortKey(expr, direction && lower(direction) === "desc", nulls && lower(nulls) === "first");
    });
  });

  private fault(token: IToken, message: string): TildemlError {
    return sqlError(this.text, token.startOffset, message);
  }

  private readonly argument = this.RULE("argument", (): Expr => {
    return this.OR<Expr>([
      { ALT: () => this.CONSUME(T.Star) && { kind: "star" } },
      { ALT: () => this.SUBRULE(this.disjunction) },
    ]);
  });

  private separated(separator: TokenType, rule: () => Expr): Expr[] {
    const operands: Expr[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: separator, DEF: () => operands.push(this.SUBRULE9(rule)) });
    return operands;
  }

  private readonly disjunction = this.RULE(
    "disjunction",
    (): Expr => chain("or", this.separated(T.Or, this.conjunction)),
  );
  private readonly conjunction = this.RULE(
    "conjunction",
    (): Expr => chain("and", this.separated(T.And, this.negation)),
  );

  private readonly negation = this.RULE("negation", (): Expr => {
    const nots: IToken[] = [];
    this.MANY(() => nots.push(this.CONSUME(T.Not)));
    const operand = this.SUBRULE(this.comparison);
    const tested = this.OPTION(() => this.SUBRULE(this.predicate, { ARGS: [operand] })) ?? operand;
    return nots.reduce((inner) => call("not", inner), tested);
  });

  private readonly predicate = this.RULE("predicate", (left: Expr): Expr => {
    return this.OR([
      { ALT: () => this.CONSUME(T.Is) && this.SUBRULE(this.isPredicate, { ARGS: [left] }) },
      {
        ALT: () => {
          const negated = this.OPTION(() => this.CONSUME(T.Not));
          return notIf(negated, this.SUBRULE(this.membership, { ARGS: [left] }));
        },
      },
    ]);
  });

  private readonly isPredicate = this.RULE("isPredicate", (left: Expr): Expr => {
    const negated = this.OPTION(() => this.CONSUME(T.Not));
    return this.OR([
      {
        ALT: () => {
          const value = constant(this.CONSUME(T.Constant));
          if (value === NULL) return call(negated ? "isnotnull" : "isnull", left);
          return notIf(negated, call("<=>", left, value));
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.Distinct);
          this.CONSUME(T.From);
          return notIf(!negated, call("<=>", left, this.SUBRULE(this.comparison)));
        },
      },
    ]);
  });

  private readonly membership = this.RULE("membership", (left: Expr): Expr => {
    return this.OR<Expr>([
      {
        ALT: () => {
          this.CONSUME(T.In);
          const list = this.bracketed(() => this.separated(T.Comma, this.disjunction));
          return { kind: "call", name: "in", args: [left, ...list] };
        },
      },
      {
        ALT: () => {
          const low = this.CONSUME(T.Between) && this.SUBRULE(this.comparison);
          return call("between", left, low, this.CONSUME(T.And) && this.SUBRULE2(this.comparison));
        },
      },
      {
        ALT: () => {
          const name = lower(this.CONSUME(T.Like)).replace("regexp", "rlike");
          const args = [left, this.SUBRULE3(this.comparison)];
          this.OPTION(() => args.push(this.CONSUME(T.Escape) && textLiteral(unquote(this.CONSUME(T.Text).image))));
          return call(name, ...args);
        },
      },
    ]);
  });

  private bracketed<Inner>(inner: () => Inner): Inner {
    this.CONSUME(T.Open);
    const result = inner();
    this.CONSUME(T.Close);
    return result;
  }

  private leftToRight(operator: TokenType, operand: () => Expr): Expr {
    let expr = this.SUBRULE(operand);
    this.MANY(() => {
      expr = operation(this.CONSUME(operator), expr, this.SUBRULE2(operand));
    });
    return expr;
  }

  private readonly comparison = this.RULE("comparison", (): Expr => this.leftToRight(T.Comparison, this.sum));
  private readonly sum = this.RULE("sum", (): Expr => this.leftToRight(T.Additive, this.product));
  private readonly product = this.RULE("product", (): Expr => this.leftToRight(T.Multiplicative, this.signed));

  private readonly signed = this.RULE("signed", (): Expr => {
    const signs: string[] = [];
    this.MANY(() => signs.push(this.CONSUME(T.Prefix).image));
    const first = this.ACTION(() => this.LA(1));
    let expr = this.SUBRULE(this.operand);
    // A minus sign is part of the number after it. Otherwise the smallest long, -2^63, would overflow.
    if (first?.tokenType === T.Numeral && signs.at(-1) === "-") expr = numberLiteral(signs.pop() + first.image);
    this.MANY2(() => {
      const type = this.CONSUME(T.Colons) && this.SUBRULE(this.type);
      expr = this.ACTION(() => castTo(expr, castType(type)));
    });
    return signs.reduceRight((inner, sign) => call(sign === "-" ? "negative" : "positive", inner), expr);
  });

  private readonly operand = this.RULE("operand", (): Expr => {
    this.operands ??= [
      { ALT: () => this.SUBRULE(this.named) },
      {
        ALT: () => {
          const { image } = this.CONSUME(T.Numeral);
          return this.ACTION(() => numberLiteral(image));
        },
      },
      {
        ALT: () => {
          const parts: string[] = [];
          this.AT_LEAST_ONE(() => parts.push(unquote(this.CONSUME(T.Text).image)));
          return textLiteral(parts.join(""));
        },
      },
      { ALT: () => constant(this.CONSUME(T.Constant)) },
      { ALT: () => this.bracketed(() => this.SUBRULE(this.disjunction)) },
      ...[this.time, this.cases, this.cast, this.extract].map((rule) => ({ ALT: () => this.SUBRULE2(rule) })),
    ];
    return this.OR(this.operands);
  });
  declare private operands: { ALT: () => Expr }[] | undefined;

  private readonly time = this.RULE("time", (): Expr => {
    const type = lower(this.CONSUME(T.Typed)) as "date" | "timestamp";
    const text = this.CONSUME(T.Text);
    return this.ACTION(() => {
      const value = parseTime(unquote(text.image));
      if (Number.isNaN(value)) throw this.fault(text, `${quote(unquote(text.image))} is not a ${type}.`);
      return { kind: "literal", type, value: type === "date" ? startOfDay(value) : value };
    });
  });

  private readonly cases = this.RULE("cases", (): Expr => {
    this.CONSUME(T.Case);
    const subject = this.OPTION(() => this.SUBRULE(this.disjunction));
    const args: Expr[] = [];
    this.AT_LEAST_ONE(() => {
      const test = this.CONSUME(T.When) && this.SUBRULE2(this.disjunction);
      args.push(subject ? call("==", subject, test) : test, this.CONSUME(T.Then) && this.SUBRULE3(this.disjunction));
    });
    this.OPTION2(() => args.push(this.CONSUME(T.Else) && this.SUBRULE4(this.disjunction)));
    this.CONSUME(T.End);
    return { kind: "call", name: "when", args };
  });

  private readonly cast = this.RULE("cast", (): Expr => {
    const lenient = lower(this.CONSUME(T.Cast)) === "try_cast";
    return this.bracketed(() => {
      const child = this.SUBRULE(this.disjunction);
      const type = this.CONSUME(T.As) && this.SUBRULE(this.type);
      return this.ACTION(() => castTo(child, castType(type), lenient));
    });
  });

  private readonly type = this.RULE("type", (): string => {
    const { image } = this.CONSUME(T.Word);
    const sizes: string[] = [];
    this.OPTION(() =>
      this.bracketed(() => this.MANY_SEP({ SEP: T.Comma, DEF: () => sizes.push(this.CONSUME(T.Numeral).image) })),
    );
    return sizes.length > 0 ? `${image}(${sizes})` : image;
  });

  private readonly extract = this.RULE("extract", (): Expr => {
    this.CONSUME(T.Extract);
    return this.bracketed(() => {
      const field = textLiteral(this.CONSUME(T.Word).image);
      return call("date_part", field, this.CONSUME(T.From) && this.SUBRULE(this.disjunction));
    });
  });

  /** A function's call, or a column. Dots belong to the name, as in R's `Sepal.Length`. */
  private readonly named = this.RULE("named", (): Expr => {
    const parts: string[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: T.Dot, DEF: () => parts.push(nameOf(this.CONSUME(T.Name))) });
    const name = parts.join(".");
    const called = this.OPTION(() =>
      this.bracketed((): Expr => {
        const distinct = this.OPTION2(() => this.CONSUME(T.Distinct));
        const args: Expr[] = [];
        this.MANY_SEP({ SEP: T.Comma, DEF: () => args.push(this.SUBRULE(this.argument)) });
        return { kind: "call", name: name.toLowerCase(), args, ...(distinct && { distinct: true }) };
      }),
    );
    return called ?? columnRef(name);
  });
}
