import { EmbeddedActionsParser, type IToken, type TokenType } from "chevrotain";
import { type Argument, type Chain, formulaError, type RNode, type Summand, type TermNode } from "./syntax";
import * as T from "./tokens";

const unquote = ({ image }: IToken): string => image.slice(1, -1).replace(/\\([\s\S])/g, "$1");
const nameOf = (token: IToken): string => (token.tokenType === T.Backticked ? unquote(token) : token.image);
const numberOf = ({ image }: IToken): number => Number(image.replace("L", ""));

function operation(token: IToken, ...operands: RNode[]): RNode {
  return { kind: "operator", operator: token.image, operands, at: token.startOffset };
}

const prefixed = (signs: IToken[], node: RNode): RNode =>
  signs.reduceRight((inner, sign) => operation(sign, inner), node);

/** Terms follow Spark's precedence (`^`, `:`, `%in%`, `*` and `/`, then `+` and `-`); what stands inside a call follows R's. */
export class FormulaGrammar extends EmbeddedActionsParser {
  /** The formula being read, for messages. */
  text = "";

  constructor() {
    super(T.TOKENS, { maxLookahead: 2 });
    this.performSelfAnalysis();
  }

  readonly formula = this.RULE("formula", (): { response: RNode | null; terms: TermNode } => {
    const response = this.OPTION(() => this.SUBRULE(this.variable)) ?? null;
    this.CONSUME(T.Tilde);
    return { response, terms: this.SUBRULE(this.sum) };
  });

  private readonly sum = this.RULE("sum", (): TermNode => {
    const lead = this.OPTION(() => this.CONSUME(T.Sign));
    const parts: Summand[] = [{ subtract: lead?.image === "-", node: this.SUBRULE(this.cross) }];
    this.MANY(() => parts.push({ subtract: this.CONSUME2(T.Sign).image === "-", node: this.SUBRULE2(this.cross) }));
    return { kind: "sum", parts };
  });

  private readonly cross = this.RULE("cross", (): TermNode => this.chain(T.Product, this.nested));
  private readonly nested = this.RULE("nested", (): TermNode => this.chain(T.In, this.interaction));
  private readonly interaction = this.RULE("interaction", (): TermNode => this.chain(T.Colon, this.power));

  private chain(operator: TokenType, rule: () => TermNode): TermNode {
    const factors = [this.SUBRULE(rule)];
    const operators: Chain["operators"][number][] = [];
    this.MANY(() => {
      const { image, startOffset } = this.CONSUME(operator);
      operators.push({ symbol: image, at: startOffset });
      factors.push(this.SUBRULE2(rule));
    });
    return factors.length === 1 ? factors[0] : { kind: "chain", factors, operators };
  }

  private readonly power = this.RULE("power", (): TermNode => {
    const base = this.SUBRULE(this.term);
    const exponent = this.OPTION(() => {
      this.CONSUME(T.Caret);
      return this.CONSUME(T.Numeral);
    });
    return this.ACTION(() => {
      if (!exponent) return base;
      const degree = numberOf(exponent);
      if (Number.isInteger(degree) && degree >= 1) return { kind: "power", base, degree };
      const fault = "^ crosses terms, so it takes a whole number of at least 1. For arithmetic, write I(x^0.5).";
      throw formulaError(this.text, exponent.startOffset, fault);
    });
  });

  private readonly term = this.RULE("term", (): TermNode => {
    return this.OR<TermNode>([
      { ALT: () => ({ kind: "variable", node: this.SUBRULE(this.variable) }) },
      { ALT: () => this.CONSUME(T.Dot) && { kind: "dot" } },
      { ALT: () => this.intercept(this.CONSUME(T.Numeral)) },
      { ALT: () => this.bracketed(() => this.SUBRULE(this.sum)) },
    ]);
  });

  private intercept({ image, startOffset }: IToken): TermNode {
    return this.ACTION(() => {
      if (image === "0" || image === "1") return { kind: "intercept", present: image === "1" };
      const advice = "Put arithmetic in I(), and a name that starts with a digit in backticks.";
      throw formulaError(this.text, startOffset, `Only 0 and 1 can stand as terms, for the intercept. ${advice}`);
    });
  }

  private bracketed<Inner>(inner: () => Inner): Inner {
    this.CONSUME(T.Open);
    const result = inner();
    this.CONSUME(T.Close);
    return result;
  }

  private readonly variable = this.RULE("variable", (): RNode => {
    const token = this.CONSUME(T.AnyName);
    const member = this.OPTION2(() => {
      this.CONSUME(T.Namespace);
      return this.CONSUME(T.Name);
    });
    const args = this.OPTION(() => {
      const list: Argument[] = [];
      this.bracketed(() => this.MANY_SEP({ SEP: T.Comma, DEF: () => list.push(this.SUBRULE(this.argument)) }));
      return list;
    });
    const name = member ? `${token.image}::${member.image}` : nameOf(token);
    const at = token.startOffset;
    return args ? { kind: "call", name, args, at } : { kind: "name", name, at };
  });

  private readonly argument = this.RULE("argument", (): Argument => {
    const name = this.OPTION(() => {
      const token = this.CONSUME(T.Name);
      this.CONSUME(T.Equals);
      return token.image;
    });
    return { name, value: this.SUBRULE(this.disjunction) };
  });

  private leftToRight(operator: TokenType, operand: () => RNode): RNode {
    let node = this.SUBRULE(operand);
    this.MANY(() => {
      node = operation(this.CONSUME(operator), node, this.SUBRULE2(operand));
    });
    return node;
  }

  private prefixes(operator: TokenType): IToken[] {
    const tokens: IToken[] = [];
    this.MANY2(() => tokens.push(this.CONSUME2(operator)));
    return tokens;
  }

  private readonly disjunction = this.RULE("disjunction", (): RNode => this.leftToRight(T.Or, this.conjunction));
  private readonly conjunction = this.RULE("conjunction", (): RNode => this.leftToRight(T.And, this.negation));
  private readonly negation = this.RULE("negation", (): RNode => {
    return prefixed(this.prefixes(T.Not), this.leftToRight(T.Comparison, this.addition));
  });
  private readonly addition = this.RULE("addition", (): RNode => this.leftToRight(T.Sign, this.multiplication));
  private readonly multiplication = this.RULE("multiplication", (): RNode => this.leftToRight(T.Product, this.lookup));
  private readonly lookup = this.RULE("lookup", (): RNode => this.leftToRight(T.In, this.range));
  private readonly range = this.RULE("range", (): RNode => this.leftToRight(T.Colon, this.exponentiation));

  /** `^` groups from the right and binds tighter than a sign: `-a^-b^c` is `-(a^(-(b^c)))`. */
  private readonly exponentiation = this.RULE("exponentiation", (): RNode => {
    const links: { signs: IToken[]; node: RNode }[] = [];
    this.AT_LEAST_ONE_SEP({
      SEP: T.Caret,
      DEF: () => links.push({ signs: this.prefixes(T.Sign), node: this.SUBRULE(this.operand) }),
    });
    return this.ACTION(() => {
      let result: RNode | undefined;
      for (const { signs, node } of links.reverse()) {
        result = prefixed(
          signs,
          result ? { kind: "operator", operator: "^", operands: [node, result], at: node.at } : node,
        );
      }
      return result as RNode;
    });
  });

  private readonly operand = this.RULE("operand", (): RNode => {
    const at = this.ACTION(() => this.LA(1).startOffset);
    const logical = this.ACTION(() => /^(TRUE|FALSE)$/.test(this.LA(1).image));
    return this.OR<RNode>([
      {
        ALT: () => {
          const node = this.SUBRULE(this.variable);
          return logical && node.kind === "name" ? { kind: "constant", value: node.name === "TRUE", at } : node;
        },
      },
      { ALT: () => ({ kind: "constant", value: numberOf(this.CONSUME(T.Numeral)), at }) },
      { ALT: () => ({ kind: "constant", value: unquote(this.CONSUME(T.Text)), at }) },
      { ALT: () => ({ kind: "brackets", inner: this.bracketed(() => this.SUBRULE(this.disjunction)), at }) },
    ]);
  });
}
