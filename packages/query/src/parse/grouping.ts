import type { Expr } from "@tildeml/frame";
import type { GroupingElement, Select } from "../syntax";
import { valuesOf } from "./expressions";
import { RelationGrammar } from "./relations";

/** What stands after GROUP BY. */
export abstract class GroupingGrammar extends RelationGrammar {
  protected groupBy(): Select["groupBy"] {
    const next = this.peek(1);
    const endsAfterOne = [")", ";", ""].includes(next.word) || this.startsClause(next);
    if (endsAfterOne && this.accept("all")) return "all";
    const elements = this.list(
      (): GroupingElement => this.analytics() ?? { kind: "key", expr: this.SUBRULE(this.expression) },
    );
    const suffix = this.peek();
    if (!this.sees("with") && !this.sees("grouping", "sets")) return elements;
    const keys = elements.map((element) => {
      if (element.kind === "key") return element.expr;
      throw this.fault(suffix, "This cannot follow ROLLUP, CUBE or GROUPING SETS. Put a comma between two of them.");
    });
    if (!this.accept("with")) return [{ kind: "sets", elements: this.sets(), keys }];
    const kind = this.expect("rollup", "cube").word as "rollup" | "cube";
    return [{ kind, sets: keys.map((key) => [key]) }];
  }

  /** ROLLUP, CUBE or GROUPING SETS, if one comes next. */
  private analytics(): GroupingElement | undefined {
    if (this.sees("grouping", "sets")) return { kind: "sets", elements: this.sets() };
    if (!this.sees("rollup", "(") && !this.sees("cube", "(")) return undefined;
    const kind = this.skip().word as "rollup" | "cube";
    return { kind, sets: this.bracketed(() => this.expressions().map(valuesOf)) };
  }

  private sets(): (readonly Expr[] | GroupingElement)[] {
    this.acceptAll("grouping", "sets");
    const set = (): readonly Expr[] => (this.acceptAll("(", ")") ? [] : valuesOf(this.SUBRULE(this.expression)));
    return this.bracketed(() => this.list(() => this.analytics() ?? set()));
  }
}
