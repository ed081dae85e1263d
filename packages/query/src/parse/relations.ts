import type { JoinKind } from "@tildeml/frame";
import type { Relation } from "../syntax";
import { ReshapingGrammar } from "./reshaping";
import { JOIN_WORDS } from "./tables";

/** What stands after FROM. */
export abstract class RelationGrammar extends ReshapingGrammar {
  /** As in Spark, a comma binds as tightly as JOIN, so `a, b RIGHT JOIN c` joins c to both. */
  protected readonly relation = this.RULE("relation", (): Relation => {
    let left = this.table();
    for (;;) {
      const { word, startOffset: at } = this.peek();
      if (this.accept(",")) left = { kind: "join", at, left, right: this.table(), how: "cross", natural: false };
      else if (JOIN_WORDS.has(word)) left = this.join(left);
      else if (word === "pivot") left = this.aliased(this.pivot(left));
      else if (word === "unpivot") left = this.aliased(this.unpivot(left));
      else if (word === "lateral") left = this.lateralView(left);
      else return left;
    }
  });

  private joinKind(): JoinKind {
    if (this.sees("outer")) throw this.fault(this.peek(), "Write LEFT, RIGHT or FULL before OUTER JOIN.");
    const side = this.accept("left", "right", "full");
    const kind = side === "left" || !side ? this.accept("semi", "anti") : undefined;
    if (side && !kind) this.accept("outer");
    return (kind ?? side ?? this.accept("inner", "cross") ?? "inner") as JoinKind;
  }

  private join(left: Relation): Relation {
    const first = this.peek();
    const natural = this.accept("natural") !== undefined;
    const how = this.joinKind();
    if (natural && ["cross", "semi", "anti"].includes(how)) {
      throw this.fault(first, `A ${how.toUpperCase()} join cannot be NATURAL. Name its columns with USING.`);
    }
    this.expect("join");
    const join = { kind: "join", at: first.startOffset, left, right: this.table(), how, natural } as const;
    if (natural && (this.sees("on") || this.sees("using"))) {
      throw this.fault(this.peek(), "A NATURAL join finds its own columns, so it takes no ON or USING.");
    }
    if (this.accept("on")) return { ...join, on: this.SUBRULE(this.expression) };
    return this.accept("using") ? { ...join, using: this.bracketed(() => this.list(() => this.identifier())) } : join;
  }
}
