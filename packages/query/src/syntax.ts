// A query as it was written. Names are not yet looked up, and each `at` is an offset in the text, for messages.
import type { Expr, JoinKind, SortKey } from "@tildeml/frame";

/** A name as written, without its backticks. */
export interface Identifier {
  readonly name: string;
  readonly at: number;
}

/** `AS t` or `AS t(a, b)`. */
export interface TableAlias extends Identifier {
  readonly columns?: readonly Identifier[];
}

/** `GROUP BY a, ROLLUP (b, c)` has two elements. `WITH ROLLUP` and `WITH CUBE` give one. */
export type GroupingElement =
  | { readonly kind: "key"; readonly expr: Expr }
  | { readonly kind: "rollup" | "cube"; readonly sets: readonly (readonly Expr[])[] }
  | {
      readonly kind: "sets";
      readonly elements: readonly (readonly Expr[] | GroupingElement)[];
      /** In `GROUP BY a, b GROUPING SETS (…)`, a and b. They are keys, in that order, even if no set has them. */
      readonly keys?: readonly Expr[];
    };

/** One value of a PIVOT's list, which has an expression for each of its FOR columns. */
export interface PivotValue {
  readonly exprs: readonly Expr[];
  readonly name?: string;
}

/** One entry of an UNPIVOT's list, which has a column for each of its value columns. */
export interface UnpivotEntry {
  readonly columns: readonly Expr[];
  readonly name?: string;
}

/** What stands after FROM. A comma is a cross join. */
export type Relation = { readonly at: number } & (
  | { readonly kind: "table"; readonly parts: readonly string[] }
  | { readonly kind: "query"; readonly query: Query; readonly lateral: boolean }
  | { readonly kind: "values"; readonly rows: readonly (readonly Expr[])[] }
  /** `range(10)`, `explode(array(1, 2))` */
  | { readonly kind: "function"; readonly call: Expr; readonly lateral: boolean }
  | { readonly kind: "alias"; readonly input: Relation; readonly alias: TableAlias }
  | {
      readonly kind: "join";
      readonly left: Relation;
      readonly right: Relation;
      readonly how: JoinKind;
      readonly natural: boolean;
      readonly on?: Expr;
      readonly using?: readonly Identifier[];
    }
  | {
      readonly kind: "lateralView";
      readonly input: Relation;
      readonly generator: Expr;
      readonly outer: boolean;
      readonly table?: Identifier;
      readonly columns: readonly Identifier[];
    }
  | {
      readonly kind: "pivot";
      readonly input: Relation;
      readonly aggregates: readonly Expr[];
      readonly columns: readonly Expr[];
      readonly values: readonly PivotValue[];
    }
  | {
      readonly kind: "unpivot";
      readonly input: Relation;
      readonly includeNulls: boolean;
      readonly valueColumns: readonly Identifier[];
      readonly nameColumn: Identifier;
      readonly entries: readonly UnpivotEntry[];
    }
  /** `TABLESAMPLE (10 PERCENT) REPEATABLE (1)` or `TABLESAMPLE (5 ROWS)` */
  | {
      readonly kind: "sample";
      readonly input: Relation;
      readonly amount: { readonly percent: number } | { readonly rows: Expr };
      readonly seed?: string;
    }
);

/** The parser has already put each definition of the WINDOW clause where its name was used. */
export interface Select {
  readonly kind: "select";
  readonly at: number;
  readonly distinct: boolean;
  readonly items: readonly Expr[];
  readonly from?: Relation;
  readonly where?: Expr;
  readonly groupBy?: "all" | readonly GroupingElement[];
  readonly having?: Expr;
}

/** A chain of them leans left, and may be thousands long. */
export interface SetOperation {
  readonly kind: "union" | "except" | "intersect";
  readonly at: number;
  readonly all: boolean;
  readonly left: QueryBody;
  readonly right: QueryBody;
}

/** `TABLE t` and a bare `VALUES` are read as `SELECT * FROM` them. */
export type QueryBody = Select | SetOperation | Query;

export interface CommonTable {
  readonly alias: TableAlias;
  readonly query: Query;
}

export interface Query {
  readonly kind: "query";
  readonly at: number;
  readonly with: readonly CommonTable[];
  readonly body: QueryBody;
  /** `ORDER BY ALL` is one key on a column of that name. */
  readonly orderBy: readonly SortKey[];
  readonly limit?: Expr;
  readonly offset?: Expr;
}
