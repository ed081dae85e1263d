import { toSql } from "./names";
import { columnRef, type Expr } from "./tree";

/** JSON would write both infinities as null. */
const withInfinities = (_key: string, value: unknown): unknown =>
  value === Infinity || value === -Infinity ? String(value) : value;

/** A text that is equal for equal expressions. */
export const identityOf = (expr: Expr): string => JSON.stringify(expr, withInfinities);

/** Parts of expressions that are computed beforehand, each once, as columns of their own. */
export class LiftedParts {
  readonly names: string[] = [];
  readonly exprs: Expr[] = [];
  private readonly nameOf = new Map<string, string>();
  private readonly taken: Set<string>;

  /** `otherNames` are those of the columns that the parts will stand beside. */
  constructor(otherNames: readonly string[] = []) {
    this.taken = new Set(otherNames);
  }

  /** A reference to the column that will hold this part. It is named after `written`, for error messages. */
  lift(expr: Expr, written = expr): Expr {
    const id = identityOf(expr);
    let name = this.nameOf.get(id);
    if (name === undefined) {
      name = toSql(written);
      // Two trees may have the same SQL.
      while (this.taken.has(name)) name += " ";
      this.taken.add(name);
      this.nameOf.set(id, name);
      this.names.push(name);
      this.exprs.push(expr);
    }
    return columnRef(name);
  }
}
