// The grammar of queries goes on from that of expressions, as a chain of classes: expressions, tables, reshaping,
// relations, selects and queries.
import {
  type Choice,
  type Expr,
  isName,
  Open,
  OperatorGrammar,
  Sign,
  Text,
  type Token,
  type WindowCall,
  Word,
  wordSet,
} from "@tildeml/frame";
import type { Identifier, Query } from "../syntax";

export const SET_WORDS = wordSet("union except minus intersect");
export const BEFORE_BY = wordSet("group order sort cluster distribute");
const ONE_WORD_CLAUSES = wordSet("where having qualify window limit offset");

/** After one of these, the word before it was a column or an alias, whatever else it could mean. */
export const AFTER_NAME = wordSet(", ) . = == != <> < <= > >= <=> / % || :: [ as from and or is in between like when");

/** A use of a window's name. Its definition comes later in the text, and is then put into `node`. */
interface WindowUse {
  readonly name: Token;
  readonly node: WindowCall;
}

export type NameParameter = (parameter: string, at: number) => string;

/** What an expression has only in a query: places, qualified names, parameters, subqueries and named windows. */
export abstract class QueryExpressionGrammar extends OperatorGrammar {
  /** Gives the text of a parameter that stands for a name. */
  nameParameter?: NameParameter;
  protected windowUses: WindowUse[] = [];
  protected abstract readonly query: () => Query;

  protected override forget(): void {
    super.forget();
    this.windowUses = [];
    this.nameParameter = undefined;
  }

  protected override placed({ startOffset: at }: Token, expr: Expr): Expr {
    if (expr.at !== undefined) return expr;
    return expr.kind === "star" ? { parts: [], ...expr, at } : { ...expr, at };
  }

  protected column(parts: string[]): Expr {
    return { kind: "column", name: parts.join("."), parts };
  }

  /** `IDENTIFIER(:name)` and `IDENTIFIER('name')` stand for a name, whatever the text holds. */
  protected override nameParts(): string[] {
    if (!this.sees("identifier", "(")) return super.nameParts();
    const keyword = this.skip();
    this.skip();
    const isParameter = this.sees(":") && isName(this.peek(1)) && this.peek(2).word === ")";
    if (!isParameter && (this.peek().tokenType !== Text || this.peek(1).word !== ")")) {
      throw this.fault(keyword, "IDENTIFIER takes one parameter or one text, as in identifier(:name).");
    }
    const at = this.peek().startOffset;
    if (isParameter) this.skip();
    const text = isParameter ? (this.nameParameter as NameParameter)(this.name(), at) : this.SUBRULE(this.quotedText);
    this.skip();
    return partsOfName(text);
  }

  protected identifier(): Identifier {
    return { at: this.peek().startOffset, name: this.name() };
  }

  /** `a` or `(a, b)` */
  protected oneOrSeveral<Item>(item: () => Item): Item[] {
    return this.sees("(") ? this.bracketed(() => this.list(item)) : [item()];
  }

  protected seesStar(): boolean {
    let ahead = 0;
    while (this.peek(ahead + 1).word === ".") ahead += 2;
    return this.peek(ahead).word === "*";
  }

  protected namedWindow(child: Expr, name: Token): Expr {
    const node: WindowCall & Expr = { kind: "window", at: child.at, child, partitionBy: [], orderBy: [] };
    this.windowUses.push({ name, node });
    return node;
  }

  protected override startsClause({ word, index }: Token): boolean {
    const next = this.tokenAt(index + 1);
    if (BEFORE_BY.has(word)) return next.word === "by";
    if (word === "lateral") return next.word === "view";
    if (SET_WORDS.has(word)) {
      return ["all", "distinct", ";", ""].includes(next.word) || (next.word !== "from" && this.startsQuery(next));
    }
    if (word !== "from" && word !== "where" && next.word === "") return false;
    return (word === "from" || ONE_WORD_CLAUSES.has(word)) && !AFTER_NAME.has(next.word);
  }

  protected override seesAlias(): boolean {
    const next = this.peek(1);
    if (this.peek().tokenType !== Word) return false;
    return next.word === "," || (next.word === "from" && isName(this.peek(2)) && this.startsOperand(this.peek(2)));
  }

  /**
   * Whether a query starts here. `((SELECT 1) + 1)` is none, and `((SELECT 1) UNION …)` is one. Deciding by the word after
   * the inner bracket means that nothing is read twice.
   */
  protected startsQuery(token: Token): boolean {
    const next = this.tokenAt(token.index + 1);
    switch (token.word) {
      case "(":
        return this.startsQuery(next) && this.goesOnFromQuery(this.afterBrackets(token));
      case "select":
        return next.word === "from" || next.word === "like" || !AFTER_NAME.has(next.word);
      case "with":
      case "table":
        return isName(next) && !AFTER_NAME.has(next.word);
      case "values":
        return this.startsOperand(next);
      case "from":
        return isName(next) && this.startsOperand(next);
      default:
        return false;
    }
  }

  private goesOnFromQuery(token: Token): boolean {
    return [")", ";", ""].includes(token.word) || (token.word !== "from" && this.startsClause(token));
  }

  /** Whether a query in brackets comes `ahead` tokens after the next one. */
  protected seesSubquery(ahead = 0): boolean {
    return this.peek(ahead).tokenType === Open && this.startsQuery(this.peek(ahead + 1));
  }

  protected subquery(): Query {
    return this.bracketed(() => this.SUBRULE(this.query));
  }

  protected override moreOperands(): Choice<Expr>[] {
    return [
      {
        GATE: () => this.sees(":"),
        ALT: () => this.take(Sign) && { kind: "parameter", name: this.name() },
      },
      {
        GATE: () => this.sees("exists") && this.seesSubquery(1),
        ALT: () => this.take(Word) && { kind: "subquery", form: "exists", operands: [], query: this.subquery() },
      },
      {
        GATE: () => this.seesSubquery(),
        ALT: () => ({ kind: "subquery", form: "scalar", operands: [], query: this.subquery() }),
      },
    ];
  }

  protected override membership(left: Expr): Expr {
    // As in Spark, `IN ((SELECT …))` is a list of one value.
    const doubled = this.sees("(", "(") && this.afterBrackets(this.peek(1)).word === ")";
    if (doubled || !this.seesSubquery()) return super.membership(left);
    return { kind: "subquery", form: "in", operands: valuesOf(left), query: this.subquery() };
  }
}

/** Cuts a name at the dots that are not within backticks. */
function partsOfName(text: string): string[] {
  const parts = `.${text}`.matchAll(/\.(?:`((?:[^`]|``)*)`(?=\.|$)|([^.]*))/g);
  return Array.from(parts, ([, quoted, plain]) => quoted?.replaceAll("``", "`") ?? plain);
}

/** The values of `(a, b)`, or else the one value. */
export function valuesOf(expr: Expr): readonly Expr[] {
  return expr.kind === "call" && expr.name === "struct" ? expr.args : [expr];
}
