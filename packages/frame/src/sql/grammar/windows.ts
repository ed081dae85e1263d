import {
  type Expr,
  type FrameBound,
  type SortKey,
  sortKey,
  type WindowCall,
  type WindowFrame,
} from "../../expression/tree";
import * as T from "../tokens";
import { LiteralGrammar } from "./literals";

export type WindowDefinition = Pick<WindowCall, "partitionBy" | "orderBy" | "frame">;

/** Sort keys, and what follows OVER. */
export abstract class WindowGrammar extends LiteralGrammar {
  /** `child OVER name` */
  protected abstract namedWindow(child: Expr, name: T.Token): Expr;

  /** The child as a sort key, if ASC, DESC or NULLS follows it. */
  protected sortOrder(child: Expr): SortKey | undefined {
    const direction = this.accept("asc", "desc");
    const nulls = this.accept("nulls") && this.expect("first", "last").word;
    if (!direction && !nulls) return undefined;
    return sortKey(child, direction === "desc", nulls === undefined ? undefined : nulls === "first");
  }

  protected readonly sortKeys = this.RULE("sortKeys", (): SortKey[] =>
    this.list(() => {
      const first = this.peek();
      const child = this.SUBRULE(this.expression);
      return this.placed(first, this.sortOrder(child) ?? sortKey(child)) as SortKey;
    }),
  );

  /** Reads one of these words and the BY after it, if the word comes next. */
  protected acceptBy(...words: string[]): string | undefined {
    const word = this.accept(...words);
    if (word) this.expect("by");
    return word;
  }

  /** The call with its window, if it has one. Otherwise `over` is an alias. */
  protected overWindow(child: Expr): Expr {
    const next = this.peek(1);
    const named = T.isName(next) && this.startsOperand(next);
    if (!((next.word === "(" || named) && this.accept("over"))) return child;
    const window = this.SUBRULE(this.window);
    return "image" in window ? this.namedWindow(child, window) : { kind: "window", child, ...window };
  }

  /** A window's definition, or the name of one. */
  protected readonly window = this.RULE("window", (): WindowDefinition | T.Token =>
    this.OR<WindowDefinition | T.Token>({
      DEF: [
        { ALT: () => this.take(T.Name) },
        {
          GATE: () => T.isName(this.peek(1)) && this.peek(2).word === ")",
          ALT: () => this.bracketed(() => this.take(T.Name)),
        },
        { ALT: () => this.bracketed(() => this.definition()) },
      ],
      ERR_MSG: "a window in brackets",
    }),
  );

  private definition(): WindowDefinition {
    const partitionBy = this.acceptBy("partition", "distribute", "cluster") ? this.expressions() : [];
    const orderBy = this.acceptBy("order", "sort") ? this.SUBRULE(this.sortKeys) : [];
    const unit = this.accept("rows", "range") as WindowFrame["unit"] | undefined;
    const frame = unit && this.frame(unit);
    this.ACTION(() => {
      const next = this.peek();
      if (next.word === "groups") throw this.fault(next, "GROUPS frames are not supported. Write ROWS or RANGE.");
      if (next.word === "exclude") throw this.fault(next, "A frame's EXCLUDE is not supported.");
      if (T.isName(next) && !frame) {
        const earlier = orderBy.length > 0 ? "" : partitionBy.length > 0 ? "ORDER BY, " : "PARTITION BY, ORDER BY, ";
        throw this.stopAt(next, `${earlier}ROWS, RANGE or )`);
      }
    });
    return { partitionBy, orderBy, ...(frame && { frame }) };
  }

  private frame(unit: WindowFrame["unit"]): WindowFrame {
    const between = this.accept("between");
    const from = this.SUBRULE(this.bound);
    if (!between) return { unit, from, to: { side: "current" } };
    this.expect("and");
    return { unit, from, to: this.SUBRULE(this.bound) };
  }

  private readonly bound = this.RULE("bound", (): FrameBound => {
    if (this.acceptAll("current", "row")) return { side: "current" };
    const offset = this.accept("unbounded") ? undefined : this.SUBRULE(this.value);
    const side = this.expect("preceding", "following").word as FrameBound["side"];
    return offset ? { side, offset } : { side };
  });
}
