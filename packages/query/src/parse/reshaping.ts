import { type Expr, isName } from "@tildeml/frame";
import type { Relation } from "../syntax";
import { valuesOf } from "./expressions";
import { TableGrammar } from "./tables";

/** PIVOT, UNPIVOT and LATERAL VIEW. Each reshapes all that stands before it in FROM. */
export abstract class ReshapingGrammar extends TableGrammar {
  private columnName(): Expr {
    return this.placed(this.peek(), this.column(this.nameParts()));
  }

  private label(): { name?: string } {
    return this.accept("as") || isName(this.peek()) ? { name: this.name() } : {};
  }

  private listAfterIn<Item>(item: () => Item): Item[] {
    this.expect("in");
    if (this.seesSubquery()) throw this.fault(this.peek(1), "A subquery is not supported here. List the values.");
    return this.bracketed(() => this.list(item));
  }

  protected pivot(input: Relation): Relation {
    const at = this.expect("pivot").startOffset;
    return this.bracketed(() => {
      const aggregates = this.list(() => this.withAlias(this.SUBRULE(this.expression), () => !this.sees("for")));
      this.expect("for");
      const columns = this.oneOrSeveral(() => this.columnName());
      const values = this.listAfterIn(() => ({ exprs: valuesOf(this.SUBRULE(this.expression)), ...this.label() }));
      return { kind: "pivot", at, input, aggregates, columns, values };
    });
  }

  protected unpivot(input: Relation): Relation {
    const at = this.expect("unpivot").startOffset;
    const nulls = this.accept("include", "exclude");
    if (nulls) this.expect("nulls");
    return this.bracketed(() => {
      const valueColumns = this.oneOrSeveral(() => this.identifier());
      this.expect("for");
      const nameColumn = this.identifier();
      const entries = this.listAfterIn(() => ({
        columns: this.oneOrSeveral(() => this.columnName()),
        ...this.label(),
      }));
      return { kind: "unpivot", at, input, includeNulls: nulls === "include", valueColumns, nameColumn, entries };
    });
  }

  protected lateralView(input: Relation): Relation {
    const at = this.expect("lateral").startOffset;
    this.expect("view");
    const outer = this.accept("outer") !== undefined;
    const generator = this.functionCall();
    this.require(this.seesTableAlias(), "a name for the view, as in LATERAL VIEW explode(x) t AS item");
    const table = this.sees("as") ? {} : { table: this.identifier() };
    const columns = this.accept("as") || this.seesTableAlias() ? this.list(() => this.identifier()) : [];
    return { kind: "lateralView", at, input, generator, outer, ...table, columns };
  }
}
