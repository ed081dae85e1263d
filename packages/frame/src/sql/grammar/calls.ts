import { type Call, call, type Expr, type SortKey, textLiteral } from "../../expression/tree";
import * as T from "../tokens";
import { WindowGrammar } from "./windows";

const TIME_UNITS = T.wordSet("year quarter month week day dayofyear hour minute second millisecond microsecond");

/** With three arguments, these take a unit first, and are all one of two functions. */
const WITH_UNIT = new Map([
  ...["timestampadd", "dateadd", "date_add"].map((name) => [name, "timestampadd"] as const),
  ...["timestampdiff", "datediff", "date_diff", "timediff"].map((name) => [name, "timestampdiff"] as const),
]);

/** Calls of functions, with their arguments and the clauses that may follow them. */
export abstract class CallGrammar extends WindowGrammar {
  /** The parameters of the lambdas that are being read, innermost last. */
  protected variables: string[] = [];

  /** A column, by the parts of its name. */
  protected abstract column(parts: string[]): Expr;

  /** Whether `*` or `t.*` comes next. */
  protected abstract seesStar(): boolean;

  protected override forget(): void {
    super.forget();
    this.variables = [];
  }

  /** An expression or a star. */
  protected argument(): Expr {
    return this.SUBRULE(this.seesStar() ? this.star : this.expression);
  }

  private readonly star = this.RULE("star", (): Expr => {
    const first = this.peek();
    const parts = this.sees("*") ? undefined : this.nameParts();
    if (parts) this.expect(".");
    this.expect("*");
    const star: Expr = { kind: "star", ...(parts && { parts }) };
    if (this.startsClause(this.peek()) || !this.acceptAll("except", "(")) return this.placed(first, star);
    const except = this.list(() => this.placed(this.peek(), this.column(this.nameParts())));
    this.take(T.Close);
    return this.placed(first, { ...star, except });
  });

  private seesLambda(): boolean {
    const first = this.peek();
    return (first.tokenType === T.Open ? this.afterBrackets(first) : this.peek(1)).word === "->";
  }

  private readonly lambda = this.RULE("lambda", (): Expr => {
    const first = this.peek();
    const parameters = this.SUBRULE(this.names);
    this.expect("->");
    const outer = this.variables;
    this.ACTION(() => {
      if (parameters.length > 3)
        throw this.fault(first, "A function such as (x, y) -> x + y has at most 3 parameters.");
      if (new Set(parameters.map((name) => name.toLowerCase())).size < parameters.length) {
        throw this.fault(first, "Two parameters of this function have the same name.");
      }
      this.variables = [...outer, ...parameters];
    });
    const child = this.SUBRULE(this.expression);
    this.variables = outer;
    return this.placed(first, { kind: "lambda", parameters, child });
  });

  /** `a` or `(a, b)` */
  protected readonly names = this.RULE("names", (): string[] =>
    this.OR({
      DEF: [{ ALT: () => [this.name()] }, { ALT: () => this.bracketed(() => this.list(() => this.name())) }],
      ERR_MSG: "a name",
    }),
  );

  /** Reads IGNORE NULLS or RESPECT NULLS if it is there. `first(x) ignore NULLS LAST` has an alias and a sort order. */
  private ignoresNulls(): boolean {
    if (["first", "last"].includes(this.peek(2).word) && this.peek(3).word === "") return false;
    return !this.acceptAll("respect", "nulls") && this.acceptAll("ignore", "nulls");
  }

  /** Reads DISTINCT or ALL before a call's arguments, unless it is a column or a function. */
  private isDistinct(): boolean {
    const next = this.peek(1);
    if (this.sees("all", "*", ")") || (next.word !== "(" && this.startsOperand(next))) this.accept("all");
    return next.word !== ")" && next.word !== "," && this.accept("distinct") !== undefined;
  }

  private withinGroup(): SortKey[] {
    this.expect("order");
    this.expect("by");
    return this.SUBRULE(this.sortKeys);
  }

  private filter(): Expr {
    this.expect("where");
    return this.SUBRULE(this.expression);
  }

  /** What stands after a function's name, from its opening bracket on. */
  protected called(name: string, nameToken: T.Token): Expr {
    this.take(T.Open);
    const distinct = this.isDistinct();
    const first = this.peek();
    const args = this.sees(")")
      ? []
      : this.list(() => (this.seesLambda() ? this.SUBRULE(this.lambda) : this.argument()));
    const ignoredInside = this.ignoresNulls();
    this.take(T.Close);
    const withinGroup = this.acceptAll("within", "group") && this.bracketed(() => this.withinGroup());
    const filter = this.peek(1).word === "(" && this.accept("filter") ? this.bracketed(() => this.filter()) : undefined;
    const ignoreNulls = this.ignoresNulls() || ignoredInside;
    const node: Call = {
      ...this.withUnit({ kind: "call", name, args }, first),
      ...(distinct && { distinct }),
      ...(withinGroup && { withinGroup }),
      ...(filter && { filter }),
      ...(ignoreNulls && { ignoreNulls }),
    };
    return this.overWindow(this.placed(nameToken, node));
  }

  /** In `datediff(DAY, a, b)` the first word is a unit, though in `datediff(day, b)` it is a column. */
  private withUnit(node: Call, first: T.Token): Call {
    const name = WITH_UNIT.get(node.name);
    if (!name || node.args.length !== 3) return node;
    if (!TIME_UNITS.has(first.word) || this.tokenAt(first.index + 1).word !== ",") {
      throw this.fault(first, `Expected a unit without quotes: ${[...TIME_UNITS].join(", ").toUpperCase()}.`);
    }
    return call(name, textLiteral(first.image), node.args[1], node.args[2]);
  }
}
