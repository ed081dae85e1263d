import { type Expr, isName, Numeral, wordSet } from "@tildeml/frame";
import type { Relation, TableAlias } from "../syntax";
import { BEFORE_BY, QueryExpressionGrammar, SET_WORDS, valuesOf } from "./expressions";

export const JOIN_WORDS = wordSet("join inner cross left right full outer semi anti natural");
const NEVER_ALIASES = new Set([...JOIN_WORDS, ...SET_WORDS, ...wordSet("on using lateral where having select")]);

/** These start a clause, unless what follows them could only follow an alias. */
const SELDOM_ALIASES = wordSet("limit offset window qualify pivot unpivot tablesample fetch");
const AFTER_ALIAS = new Set([...JOIN_WORDS, ...wordSet(", ) on using where")]);

/** The things that FROM joins: tables, subqueries, VALUES and functions, each with its sample and alias. */
export abstract class TableGrammar extends QueryExpressionGrammar {
  protected abstract readonly relation: () => Relation;

  /** Whether the next word can be a table's alias without AS. */
  protected seesTableAlias(): boolean {
    const { word } = this.peek();
    if (!isName(this.peek()) || NEVER_ALIASES.has(word)) return false;
    if (BEFORE_BY.has(word)) return this.peek(1).word !== "by";
    const next = this.peek(1).word;
    return !SELDOM_ALIASES.has(word) || (AFTER_ALIAS.has(next) && this.peek(2).word !== "(");
  }

  /** `t` or `t(a, b)` */
  protected tableAlias(): TableAlias {
    const name = this.identifier();
    if (!this.sees("(") || this.seesSubquery()) return name;
    return { ...name, columns: this.bracketed(() => this.list(() => this.identifier())) };
  }

  protected aliased(input: Relation): Relation {
    if (!(this.accept("as") || this.seesTableAlias())) return input;
    return { kind: "alias", at: input.at, input, alias: this.tableAlias() };
  }

  protected tableName(): Relation {
    const first = this.peek();
    const isClause = this.startsClause(first) && !SELDOM_ALIASES.has(first.word);
    this.require(isName(first) && !isClause, "a table");
    return { kind: "table", at: first.startOffset, parts: this.nameParts() };
  }

  protected values(): Relation {
    const at = this.expect("values").startOffset;
    return this.aliased({ kind: "values", at, rows: this.expressions().map(valuesOf) });
  }

  protected functionCall(): Expr {
    const first = this.peek();
    const call = this.called(this.nameParts().join(".").toLowerCase(), first);
    if (call.kind !== "call" || call.distinct || call.filter || call.ignoreNulls || call.withinGroup) {
      throw this.fault(first, "A function in FROM takes no DISTINCT, FILTER, IGNORE NULLS, WITHIN GROUP or OVER.");
    }
    return call;
  }

  protected table(): Relation {
    const lateral = this.peek(1).word !== "view" && this.accept("lateral") !== undefined;
    const first = this.peek();
    const at = first.startOffset;
    if (this.seesSubquery()) return this.aliased(this.sampled({ kind: "query", at, query: this.subquery(), lateral }));
    if (first.word === "values" && this.startsValues()) return this.values();
    if (isName(first) && this.peek(1).word === "(" && first.word !== "identifier") {
      return this.aliased({ kind: "function", at, call: this.functionCall(), lateral });
    }
    this.require(!lateral, "a subquery or a function such as explode");
    const input = this.sees("(") ? this.bracketed(() => this.SUBRULE(this.relation)) : this.tableName();
    return this.aliased(this.sampled(input));
  }

  /** A table may be named `values`. */
  private startsValues(): boolean {
    const next = this.peek(1);
    if (!isName(next)) return this.startsOperand(next) || ["-", "+", ":"].includes(next.word);
    return !NEVER_ALIASES.has(next.word) && (this.peek(2).word === "(" || /^['"]/.test(this.peek(2).word));
  }

  private sampled(input: Relation): Relation {
    const at = this.peek().startOffset;
    if (!this.accept("tablesample")) return input;
    const amount = this.bracketed(() => this.sampleAmount());
    if (!this.acceptAll("repeatable", "(")) return { kind: "sample", at, input, amount };
    this.require(/^\d{1,18}$/.test(this.peek().word), "a whole number");
    const seed = this.skip().word;
    this.expect(")");
    return { kind: "sample", at, input, amount, seed };
  }

  private sampleAmount(): { percent: number } | { rows: Expr } {
    const first = this.peek();
    const number = (): number => Number(this.take(Numeral).word);
    let percent: number;
    if (this.accept("bucket")) {
      const share = number();
      this.expect("out");
      this.expect("of");
      percent = (100 * share) / number();
      if (this.sees("on")) throw this.fault(this.peek(), "BUCKET … ON is not supported. Write a PERCENT.");
    } else if (first.tokenType === Numeral && this.peek(1).word === "percent") {
      percent = number();
      this.skip();
    } else {
      const rows = this.SUBRULE(this.expression);
      if (this.expect("rows", "percent").word === "rows") return { rows };
      percent = Number.NaN;
    }
    if (!(percent <= 100)) throw this.fault(first, "A sample's share must be a number from 0 to 100 percent.");
    return { percent };
  }
}
