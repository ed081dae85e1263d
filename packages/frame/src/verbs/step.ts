import type { Expr, Literal } from "../expression/tree";
import type { Table } from "../table";

export type JoinKind = "inner" | "left" | "right" | "full" | "semi" | "anti" | "cross";

export interface Pivot {
  readonly column: Expr;
  /** The values that get a column. Without them, all that occur do, in rising order. */
  readonly values?: readonly Literal[];
}

export interface AggregateStep {
  readonly verb: "aggregate";
  readonly keys: readonly Expr[];
  readonly aggregates: readonly Expr[];
  readonly pivot?: Pivot;
  /** Groups once by each of these lists of positions in `keys`. A key that a list leaves out is missing in its rows. */
  readonly groupingSets?: readonly (readonly number[])[];
}

/** With neither `using` nor `condition`, every row meets every other. */
export interface JoinStep<Other> {
  readonly verb: "join";
  readonly other: Other;
  readonly how: JoinKind;
  readonly using?: readonly string[];
  /** Once resolved, it calls the columns of both sides by their `joinedNames`. */
  readonly condition?: Expr;
}

export interface UnionStep<Other> {
  readonly verb: "union";
  readonly other: Other;
  readonly byName: boolean;
  readonly allowMissingColumns: boolean;
}

/** Columns are matched by position. With `all`, repeated rows are counted; without it, each row comes once. */
export interface SetStep<Other> {
  readonly verb: "except" | "intersect";
  readonly other: Other;
  readonly all: boolean;
}

/** Each row becomes one row for each of `values`, whose aliases are their labels. Missing values stay. */
export interface UnpivotStep {
  readonly verb: "unpivot";
  readonly ids: readonly Expr[];
  /** Left out, they are the columns that `ids` do not read. */
  readonly values?: readonly Expr[];
  readonly nameColumn: string;
  readonly valueColumn: string;
}

/** Keeps the rows whose draw lies in [from, to). For `randomSplit` they are `sorted` by every column first. */
export interface SampleStep {
  readonly verb: "sample";
  readonly from: number;
  readonly to: number;
  /** The digits of a signed 64-bit number. */
  readonly seed: string;
  readonly withReplacement: boolean;
  readonly sorted: boolean;
}

/** Keeps a row with the chance that its value of `col` has in `strata`, and no row with any other value. */
export interface SampleByStep {
  readonly verb: "sampleBy";
  readonly col: string;
  readonly strata: readonly { readonly value: Literal; readonly fraction: number }[];
  /** The digits of a signed 64-bit number. */
  readonly seed: string;
}

/** In the column `col`, each value of `from` becomes the constant at the same position of `to`. */
export interface Replacement {
  readonly col: string;
  readonly from: readonly Literal[];
  readonly to: readonly Expr[];
}

/** Without `cols`, it fills every column of the value's kind. */
export interface Fill {
  readonly value: Literal;
  readonly cols?: readonly string[];
  /** Whether the value is cast to each column's type, or else columns of another kind are left alone. */
  readonly cast: boolean;
}

/**
 * One call of a verb as plain data, with its arguments checked. `Other` is the second frame of a join or union.
 * A list of `cols` that is left out means every column.
 */
export type Step<Other> =
  | { readonly verb: "select"; readonly exprs: readonly Expr[] }
  | { readonly verb: "filter"; readonly condition: Expr }
  | { readonly verb: "withColumn"; readonly name: string; readonly expr: Expr }
  | { readonly verb: "rename"; readonly from: string; readonly to: string }
  | { readonly verb: "drop"; readonly cols: readonly string[] }
  | { readonly verb: "orderBy"; readonly keys: readonly Expr[] }
  | { readonly verb: "limit"; readonly rows: number }
  | { readonly verb: "offset"; readonly rows: number }
  | { readonly verb: "tail"; readonly rows: number }
  | { readonly verb: "dropDuplicates"; readonly cols?: readonly string[] }
  | { readonly verb: "dropna"; readonly minNonNulls?: number; readonly cols?: readonly string[] }
  | { readonly verb: "fillna"; readonly fills: readonly Fill[] }
  | { readonly verb: "replace"; readonly replacements: readonly Replacement[] }
  | { readonly verb: "describe"; readonly cols?: readonly string[]; readonly statistics: readonly string[] }
  | { readonly verb: "histogram"; readonly expr: Expr; readonly bins: number }
  | { readonly verb: "freqItems"; readonly cols: readonly string[]; readonly support: number }
  | { readonly verb: "crosstab"; readonly cols: readonly string[] }
  | AggregateStep
  | JoinStep<Other>
  | UnionStep<Other>
  | SetStep<Other>
  | UnpivotStep
  | SampleStep
  | SampleByStep;

/**
 * What a verb asks of its frame: a step, or a function that makes steps once the columns are known. It may read only
 * their names and types, since a remote frame gives it a table without rows.
 */
export type Recipe<Other> = Step<Other> | ((shape: Table) => readonly Step<never>[]);
