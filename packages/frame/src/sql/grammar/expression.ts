import type { TildemlError } from "@tildeml/core";
import { type CastType, columnRef, type Expr } from "../../expression/tree";
import { knownMistake, plainFault, type Stop } from "../faults";
import type { Dialect } from "../lex";
import * as T from "../tokens";
import { OperatorGrammar } from "./operators";

const FOR_VALUES = "For a value from your program, use col(name).eq(value).";

/** An expression on its own, as a verb takes it. */
export class ExpressionGrammar extends OperatorGrammar {
  protected readonly dialect: Dialect = {
    noun: "An expression",
    advice: { "?": `Write if(condition, a, b). ${FOR_VALUES}`, $: "Name a column without its frame." },
  };

  constructor() {
    super();
    this.performSelfAnalysis();
  }

  readonly whole = this.RULE("whole", (): Expr => {
    const expr = this.withAlias(this.argument(), () => !T.AFTER_OPERAND.has(this.peek().word));
    return this.sortOrder(expr) ?? expr;
  });

  readonly fields = this.RULE("fields", (): [string, CastType][] =>
    this.list(() => [this.nameParts().join("."), this.SUBRULE(this.type)]),
  );

  /** Dots belong to the name, as in R's `Sepal.Length`. */
  protected column(parts: string[]): Expr {
    return columnRef(parts.join("."));
  }

  protected seesStar(): boolean {
    return this.sees("*");
  }

  protected namedWindow(_child: Expr, name: T.Token): Expr {
    throw this.fault(name, "Only a query can name a window. Write the window out, as in OVER (ORDER BY x).");
  }

  protected explain(stop: Stop): TildemlError {
    const { tokens, index, expected } = stop;
    const select = tokens.find(
      ({ word, index: i }) =>
        word === "select" &&
        (i === 0 || tokens[i - 1].word === "(") &&
        (this.startsOperand(this.tokenAt(i + 1)) || this.tokenAt(i + 2).word === "from"),
    );
    if (select) return this.fault(select, "Queries are not supported inside an expression. Use sql().");
    const word = tokens[index]?.word;
    const advise = (): string | undefined => {
      if (word === ";") return "Give one expression, without a semicolon.";
      if (word === ":" && expected === "a value") return `A named parameter belongs in sql(). ${FOR_VALUES}`;
      return word === "," && expected === "" ? "Give each expression as an argument of its own." : undefined;
    };
    return this.fault(tokens[index], advise() ?? knownMistake(stop) ?? plainFault(stop, "expression"));
  }
}
