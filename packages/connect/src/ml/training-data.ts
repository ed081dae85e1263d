import { type Job, waitFor } from "@tildeml/compute";
import { formatCount, quote, TildemlError } from "@tildeml/core";
import type { MissingCounts, TrainingData } from "@tildeml/formula";
import {
  cellAt,
  cellText,
  type Expr,
  type FeatureInfo,
  resultName,
  type Table,
  type VectorColumn,
  withArraysAsVectors,
} from "@tildeml/frame";
import { aggregate, allOf, double, filter, fn, int, limit, named, project, ref } from "../plan/build";
import { columnNamed, emptyTable, type Plan } from "../plan/plan";
import { formulaScope } from "../plan/scope";
import { withOutput } from "../plan/steps";
import { fetchTable, totals } from "../plan/transfer";
import { computed, expressionOf } from "../plan/translate";
import type { Run } from "../wire/client";
import { exactQuantiles } from "./quantiles";
import { asVector, vectorSize } from "./vectors";

/** No formula may have more features than this. */
const MAX_LEVELS = 1_000_000;

/** Answers what a formula asks of its training data with aggregations on the server. */
export class RemoteData implements TrainingData {
  constructor(
    private readonly run: Run,
    /** The frame's own columns. Those that `with` adds are used only in aggregations. */
    readonly table: Table,
    private readonly plan: () => Promise<Plan>,
  ) {}

  static of(run: Run, plan: Plan): RemoteData {
    return new RemoteData({ ...run, stage: "fitting the formula" }, emptyTable(plan), async () => plan);
  }

  private derive(change: (plan: Plan) => Plan | Promise<Plan>): TrainingData {
    let derived: Promise<Plan> | undefined;
    return new RemoteData(this.run, this.table, () => (derived ??= this.plan().then(change)));
  }

  private query<T>(compute: (plan: Plan) => Promise<T>): Job<T> {
    return waitFor(this.plan().then(compute));
  }

  with(name: string, expr: Expr): TrainingData {
    return this.derive((plan) => withOutput(this.run, plan, computed(expr, formulaScope(plan), name)));
  }

  complete(exprs: readonly Expr[]): TrainingData {
    return this.derive((plan) => {
      const present = exprs.map((expr) => fn("isnotnull", expressionOf(expr, formulaScope(plan))));
      return { ...plan, relation: filter(plan.relation, allOf(present)) };
    });
  }

  countValues(expr: Expr): Job<Map<string, number>> {
    return this.query(async (plan) => {
      const values = project(plan.relation, [named("value", expressionOf(expr, formulaScope(plan)))]);
      const present = filter(values, fn("isnotnull", ref("value")));
      const counted = aggregate(present, [ref("value")], [named("rows", fn("count", int(1)))]);
      const { rows, columns } = await fetchTable(this.run, limit(counted, MAX_LEVELS + 1));
      if (rows > MAX_LEVELS) {
        const fault = `Column ${quote(resultName(expr))} has more than ${formatCount(MAX_LEVELS)} levels.`;
        throw new TildemlError("LIMIT_EXCEEDED", `${fault} If it is an identifier, leave it out.`);
      }
      return new Map(
        Array.from({ length: rows }, (_, row) => [
          cellText(columns[0], row) as string,
          Number(cellAt(columns[1], row)),
        ]),
      );
    });
  }

  /**
   * Spark's sum loses digits that the local one keeps. Rounded to a grid that is coarse enough, the values add up
   * exactly in any order, and what is left of them is tiny (Rump, Ogita and Oishi 2008).
   */
  total(expr: Expr): Job<{ count: number; sum: number }> {
    return this.query(async (plan) => {
      const value = expressionOf(expr, formulaScope(plan));
      const { relation } = plan;
      const [count, size] = await totals(this.run, relation, [fn("count", value), fn("sum", fn("abs", value))]);
      if (size > 2 ** 1000) return { count, sum: Infinity };
      const grid = double(2 ** (Math.ceil(Math.log2(size)) + 2));
      const high = fn("-", fn("+", value, grid), grid);
      const [highs, lows] = await totals(this.run, relation, [fn("sum", high), fn("sum", fn("-", value, high))]);
      return { count, sum: highs + lows };
    });
  }

  median(expr: Expr): Job<number> {
    return this.query(async (plan) => {
      const value = expressionOf(expr, formulaScope(plan));
      const [count, median] = await totals(this.run, plan.relation, [fn("count", value), fn("median", value)]);
      return count > 0 ? median : NaN;
    });
  }

  quantiles(expr: Expr, probabilities: readonly number[]): Job<number[]> {
    return this.query((plan) =>
      exactQuantiles(this.run, plan.relation, expressionOf(expr, formulaScope(plan)), probabilities),
    );
  }

  countMissing(exprs: readonly Expr[]): Job<MissingCounts> {
    return this.query(async (plan) => {
      const counts = exprs.map((expr) => fn("count", expressionOf(expr, formulaScope(plan))));
      const [rows, ...present] = await totals(this.run, plan.relation, [fn("count", int(1)), ...counts]);
      return { rows, missing: present.map((count) => rows - count) };
    });
  }

  describeVector(name: string): Job<{ size: number; features?: FeatureInfo }> {
    return this.query(async (plan) => {
      const column = columnNamed(plan, name);
      const { block, features } = withArraysAsVectors(name, column.shape) as VectorColumn;
      if (block.width > 0) return { size: block.width, features };
      const first = limit(filter(plan.relation, fn("isnotnull", ref(column.id))), 1);
      const [size] = await totals(this.run, first, [fn("max", vectorSize(asVector(column)))]);
      return { size };
    });
  }
}
