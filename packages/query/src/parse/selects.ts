import { type Expr, Numeral, nameOf, type Token, type WindowDefinition } from "@tildeml/frame";
import type { Relation, Select } from "../syntax";
import { AFTER_NAME } from "./expressions";
import { GroupingGrammar } from "./grouping";

const keyOf = (name: Token): string => nameOf(name).toLowerCase();

/** One SELECT, up to its WINDOW clause. */
export abstract class SelectGrammar extends GroupingGrammar {
  protected selectAll(from: Relation): Select {
    const { at } = from;
    return { kind: "select", at, distinct: false, items: [{ kind: "star", at, parts: [] }], from };
  }

  /** `from` is given in the form `FROM t SELECT …`. */
  protected select(from?: Relation): Select {
    const firstUse = this.windowUses.length;
    const at = this.expect("select").startOffset;
    const distinct = this.isDistinctSelect();
    const items = this.list(() => this.item());
    const relation = from ?? (this.accept("from") ? this.SUBRULE(this.relation) : undefined);
    const where = this.accept("where") ? this.SUBRULE(this.expression) : undefined;
    const groupBy = this.acceptBy("group") ? this.groupBy() : undefined;
    const having = this.accept("having") ? this.SUBRULE(this.expression) : undefined;
    this.windowClause(firstUse);
    return {
      kind: "select",
      at,
      distinct,
      items,
      ...(relation && { from: relation }),
      ...(where && { where }),
      ...(groupBy && { groupBy }),
      ...(having && { having }),
    };
  }

  /** Reads DISTINCT or ALL, unless it is a column. */
  private isDistinctSelect(): boolean {
    const next = this.peek(1);
    if (this.sees("distinct", "on", "(")) {
      throw this.fault(this.peek(), "DISTINCT ON is not Spark SQL. Keep the rows where row_number() OVER (…) is 1.");
    }
    const isColumn =
      next.word === "from"
        ? this.startsClause(next)
        : AFTER_NAME.has(next.word) && !/^(in|is|like|between|when)$/.test(next.word);
    const distinct = !isColumn && this.accept("distinct", "all") === "distinct";
    if (this.sees("top") && this.peek(1).tokenType === Numeral) {
      throw this.fault(this.peek(), "TOP is not Spark SQL. End the query with LIMIT.");
    }
    return distinct;
  }

  private item(): Expr {
    // Spark would read `SELECT a, FROM t` as a column named "from" with the alias t.
    this.require(!(this.sees("from") && this.startsClause(this.peek()) && this.peek(2).word !== "from"), "a value");
    const expr = this.argument();
    if (expr.kind === "star") return expr;
    return this.withAlias(expr, () => !this.startsClause(this.peek()));
  }

  /** Reads a WINDOW clause if one comes next, and puts its definitions where they were used, from `firstUse` on. */
  protected windowClause(firstUse: number): void {
    if (!this.accept("window")) return;
    const definitions = new Map<string, WindowDefinition | Token>();
    this.list(() => {
      const name = this.peek();
      this.name();
      if (definitions.has(keyOf(name))) throw this.fault(name, "Two windows have this name.");
      this.expect("as");
      definitions.set(keyOf(name), this.SUBRULE(this.window));
    });
    const definitionOf = (name: Token): WindowDefinition => {
      const found = definitions.get(keyOf(name));
      if (!found) throw this.unknownWindow(name);
      if (!("image" in found)) return found;
      const other = definitions.get(keyOf(found));
      if (!other) throw this.unknownWindow(found);
      if ("image" in other) throw this.fault(found, "This window is itself only a name for another. Name that one.");
      return other;
    };
    for (const name of definitions.values()) if ("image" in name) definitionOf(name);
    for (const { name, node } of this.windowUses.splice(firstUse)) Object.assign(node, definitionOf(name));
  }

  protected unknownWindow(name: Token): Error {
    return this.fault(name, `No WINDOW clause defines this window. Add WINDOW ${name.image} AS (…) to its SELECT.`);
  }
}
