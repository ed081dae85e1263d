import { aliased, call, chain, type Expr, textLiteral } from "../../expression/tree";
import { unquote } from "../literals";
import * as T from "../tokens";
import { constant } from "./literals";
import { OperandGrammar } from "./operands";

/** From the loosest to the tightest. All group from the left. */
const LEVELS = ["= == != <> < <= > >= <=> !< !>", "|", "^", "&", "<< >> >>>", "+ - ||", "* / % div"];
const PRECEDENCE = new Map(LEVELS.flatMap((level, i) => level.split(" ").map((word) => [word, i])));
const SPELLINGS = new Map(Object.entries({ "=": "==", "||": "concat", "!<": ">=", "!>": "<=" }));
const PREDICATES = T.wordSet("in between like ilike rlike regexp");
const NOTS = ["not", "!"];

const notIf = (negated: unknown, expr: Expr): Expr => (negated ? call("not", expr) : expr);

function operation(word: string, left: Expr, right: Expr): Expr {
  if (word === "!=" || word === "<>") return call("not", call("==", left, right));
  return call(SPELLINGS.get(word) ?? word, left, right);
}

/** `x LIKE ANY (…)`. Spark has one function for a list of plain texts, and spells out any other list. */
function likeList(name: string, negated: boolean, all: boolean, subject: Expr, patterns: Expr[]): Expr {
  if (!patterns.every((pattern) => pattern.kind === "literal" && pattern.type === "string")) {
    const tests = patterns.map((pattern) => notIf(negated, call(name, subject, pattern)));
    return chain(all ? "and" : "or", tests);
  }
  const args = [subject, ...patterns].map((arg) => (name === "ilike" ? call("lower", arg) : arg));
  return { kind: "call", name: `${negated ? "not" : ""}like${all ? "all" : "any"}`, args };
}

/** Operators and predicates. Chains of them are read in loops, so that only brackets make the stack grow. */
export abstract class OperatorGrammar extends OperandGrammar {
  /** Whether the operator that comes next is really an alias, as in `SELECT x div FROM t`. */
  protected seesAlias(): boolean {
    return false;
  }

  protected readonly expression = this.RULE("expression", (): Expr => {
    const first = this.peek();
    const alternatives = [[this.negation()]];
    while (this.sees("and") || this.sees("or")) {
      if (this.skip().word === "or") alternatives.push([]);
      alternatives[alternatives.length - 1].push(this.negation());
    }
    const conjunctions = alternatives.map((operands) => chain("and", operands));
    return this.placed(first, chain("or", conjunctions));
  });

  private negation(): Expr {
    const nots: T.Token[] = [];
    while (NOTS.includes(this.peek().word)) nots.push(this.skip());
    let expr = this.SUBRULE(this.value);
    const next = this.peek();
    if ((next.word === "is" || NOTS.includes(next.word) || PREDICATES.has(next.word)) && !this.seesAlias()) {
      expr = this.placed(next, this.accept("is") ? this.isPredicate(expr) : this.predicate(expr));
    }
    return nots.reduceRight((inner, not) => this.placed(not, call("not", inner)), expr);
  }

  private predicate(left: Expr): Expr {
    const negated = this.accept(...NOTS) !== undefined;
    const { word } = this.expect(...PREDICATES);
    if (word === "in") return notIf(negated, this.membership(left));
    if (word !== "between") return this.like(word.replace("regexp", "rlike"), negated, left);
    const low = this.SUBRULE(this.value);
    this.expect("and");
    return notIf(negated, call("between", left, low, this.SUBRULE(this.value)));
  }

  private isPredicate(left: Expr): Expr {
    const negated = this.accept(...NOTS);
    const word = this.accept("null", "unknown", "true", "false", "distinct");
    if (!word) throw this.stopAt(this.peek(), "NULL, NOT, TRUE, FALSE or DISTINCT FROM");
    if (word === "null" || word === "unknown") return call(negated ? "isnotnull" : "isnull", left);
    if (word !== "distinct") return notIf(negated, call("<=>", left, constant(word)));
    this.expect("from");
    return notIf(!negated, call("<=>", left, this.SUBRULE(this.value)));
  }

  /** What follows IN. */
  protected membership(left: Expr): Expr {
    this.require(this.sees("("), "a list in brackets");
    return { kind: "call", name: "in", args: [left, ...this.bracketed(() => this.expressions())] };
  }

  private like(name: string, negated: boolean, subject: Expr): Expr {
    const quantifier = name !== "rlike" && this.peek(1).word === "(" ? this.accept("any", "some", "all") : undefined;
    if (quantifier) {
      const patterns = this.bracketed(() => this.expressions());
      return likeList(name, negated, quantifier === "all", subject, patterns);
    }
    const args = [subject, this.SUBRULE(this.value)];
    if (!this.seesAlias() && this.accept("escape")) args.push(textLiteral(unquote(this.take(T.Text).image)));
    return notIf(negated, call(name, ...args));
  }

  protected readonly value = this.RULE("value", (): Expr => {
    const operands = [this.SUBRULE(this.signed)];
    const operators: T.Token[] = [];
    /** Applies the waiting operators that bind at least this tightly. */
    const applyFrom = (precedence: number): void => {
      while ((PRECEDENCE.get(operators.at(-1)?.word ?? "") ?? -1) >= precedence) {
        const operator = operators.pop() as T.Token;
        const [left, right] = operands.splice(-2);
        operands.push(this.placed(operator, operation(operator.word, left, right)));
      }
    };
    while (PRECEDENCE.has(this.peek().word) && !this.seesAlias()) {
      const operator = this.skip();
      this.checkNotLogic(operators, operator);
      applyFrom(PRECEDENCE.get(operator.word) as number);
      operators.push(operator);
      operands.push(this.SUBRULE(this.signed));
    }
    applyFrom(0);
    return operands[0];
  });

  /** In R, `a > 1 & b < 2` joins two conditions. In SQL it is `(a > (1 & b)) < 2`, which nobody means. */
  private checkNotLogic(waiting: readonly T.Token[], operator: T.Token): void {
    if (PRECEDENCE.get(operator.word) !== 0 || PRECEDENCE.get(waiting[0]?.word) !== 0) return;
    const bits = waiting.find(({ word }) => word === "&" || word === "|");
    if (bits) throw this.fault(bits, `Write ${bits.word === "&" ? "AND" : "OR"}. To work on bits here, add brackets.`);
  }

  /** The expression under its alias, if it has one. `isBare` says whether a name without AS may be one here. */
  protected withAlias(expr: Expr, isBare: () => boolean): Expr {
    const first = this.peek();
    const several = this.sees("(") && T.isName(this.peek(1)) && this.peek(2).word === ",";
    if (!(this.accept("as") || several || (T.isName(first) && isBare()))) return expr;
    const [name, ...moreNames] = this.SUBRULE(this.names);
    return this.placed(first, { ...aliased(expr, name), ...(moreNames.length > 0 && { moreNames }) });
  }
}
