import { type Job, PAUSE } from "@tildeml/compute";
import {
  type Column,
  cellText,
  columnsRead,
  type Expr,
  evaluate,
  type FeatureInfo,
  type NumberColumn,
  rowsWhere,
  type Table,
  type VectorColumn,
  withArraysAsVectors,
  withListsAsText,
  withPlainNumbers,
} from "@tildeml/frame";
import { distinctCodes } from "./distinct-codes";
import { countMarked, missingRows } from "./invalid";
import { quantiles } from "./quantiles";

export interface MissingCounts {
  readonly rows: number;
  readonly missing: readonly number[];
}

/** All that fitting a formula asks of a table, so that a cluster can answer as well as local columns. */
export interface TrainingData {
  /** The columns, with or without their rows. */
  readonly table: Table;
  with(name: string, expr: Expr): TrainingData;
  /** The rows at which none of the expressions is missing. */
  complete(exprs: readonly Expr[]): TrainingData;
  /** How often each value occurs, keyed by its cast to text. Missing values are left out. */
  countValues(expr: Expr): Job<Map<string, number>>;
  /** The count and sum of the values of a double expression that are not missing. */
  total(expr: Expr): Job<{ count: number; sum: number }>;
  /** The median of the values of a double expression, or NaN if it has none. */
  median(expr: Expr): Job<number>;
  /** Quantiles of a double expression, interpolated linearly, or NaN if it has no value. 0 and 1 give its range. */
  quantiles(expr: Expr, probabilities: readonly number[]): Job<number[]>;
  /** The number of rows, and at how many of them each expression is missing. */
  countMissing(exprs: readonly Expr[]): Job<MissingCounts>;
  describeVector(name: string): Job<{ size: number; features?: FeatureInfo }>;
}

export class LocalData implements TrainingData {
  constructor(readonly table: Table) {}

  private compute(expr: Expr): Column {
    const names = columnsRead(expr);
    return evaluate(expr, withListsAsText(withPlainNumbers(this.table, names), names));
  }

  with(name: string, expr: Expr): TrainingData {
    return new LocalData(this.table.with(name, this.compute(expr)));
  }

  complete(exprs: readonly Expr[]): TrainingData {
    const missing = missingRows(exprs.map((expr) => this.compute(expr)));
    return missing ? new LocalData(this.table.take(rowsWhere(missing, 0))) : this;
  }

  *countValues(expr: Expr): Job<Map<string, number>> {
    yield PAUSE;
    return countValues(this.compute(expr));
  }

  /** Neumaier's compensated sum, since R sums in extended precision. */
  *total(expr: Expr): Job<{ count: number; sum: number }> {
    yield PAUSE;
    let count = 0;
    let sum = 0;
    let compensation = 0;
    for (const value of (this.compute(expr) as NumberColumn).values) {
      if (Number.isNaN(value)) continue;
      const next = sum + value;
      compensation += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
      sum = next;
      count++;
    }
    return { count, sum: sum + compensation };
  }

  *median(expr: Expr): Job<number> {
    return (yield* this.quantiles(expr, [0.5]))[0];
  }

  *quantiles(expr: Expr, probabilities: readonly number[]): Job<number[]> {
    yield PAUSE;
    const { values } = this.compute(expr) as NumberColumn;
    return quantiles(values, probabilities);
  }

  *countMissing(exprs: readonly Expr[]): Job<MissingCounts> {
    const missing: number[] = [];
    for (const expr of exprs) {
      yield PAUSE;
      missing.push(countMarked(missingRows([this.compute(expr)])));
    }
    return { rows: this.table.rows, missing };
  }

  *describeVector(name: string): Job<{ size: number; features?: FeatureInfo }> {
    yield PAUSE;
    const { block, features } = withArraysAsVectors(name, this.table.column(name)) as VectorColumn;
    return { size: block.width, features };
  }
}

function countValues(column: Column): Map<string, number> {
  const { codes, examples } = distinctCodes(column);
  const counts = new Int32Array(examples.length + 1);
  for (let row = 0; row < codes.length; row++) counts[codes[row] + 1]++;
  const byText = new Map<string, number>();
  for (const [code, row] of examples.entries())
    if (row >= 0) byText.set(cellText(column, row) as string, counts[code + 1]);
  return byText;
}
