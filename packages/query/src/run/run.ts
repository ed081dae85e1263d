import { formatCount, TildemlError } from "@tildeml/core";
import { type applyStep, columnsRead, stackValues, Table } from "@tildeml/frame";
import { asStepExpr } from "../expressions";
import type { Fault } from "../fault";
import type { Plan, PlanOf } from "../plan/plan";
import { foldNodes, nodesOf } from "../plan/walk";
import { blame } from "./blame";
import { completingStep, stepsOf, unionStep } from "./steps";

const MAX_UNION_ROWS = 250_000_000;

function rangeTable({ start, step, count, columns }: PlanOf<"range">): Table {
  const values = new Float64Array(count);
  for (let row = 0; row < count; row++) values[row] = start + row * step;
  return Table.of(columns, [{ type: "integer", values, isBigint: true }], count);
}

function valuesTable({ rows, columns }: PlanOf<"values">): Table {
  const oneRow = Table.of([], [], 1);
  const stacked = columns.map((_, i) =>
    stackValues(
      oneRow,
      rows.map((row) => asStepExpr(row[i])),
      `column ${i + 1} of VALUES`,
    ),
  );
  return Table.of(columns, stacked, rows.length);
}

/** Has the engine carry out plans, and makes its errors point into the text. */
export class Runner {
  constructor(
    private readonly apply: typeof applyStep,
    private readonly fault: Fault,
  ) {}

  run(plan: Plan): Table {
    return foldNodes<Table>(nodesOf([plan]), (node, inputs) => this.result(node, inputs));
  }

  /** Runs the nodes on no rows, which finds the faults of types and arguments. */
  check(nodes: readonly Plan[]): void {
    try {
      foldNodes<Table>(nodes, (node, inputs) =>
        this.result(node.kind === "range" ? { ...node, count: 0 } : node, inputs).limit(0),
      );
    } catch (error) {
      // A value that cannot be computed is a fault only if the query needs it.
      if (!(error instanceof TildemlError) || error.code !== "INVALID_DATA") throw error;
    }
  }

  private blaming(node: Plan, work: () => Table): Table {
    try {
      return work();
    } catch (error) {
      throw error instanceof TildemlError ? blame(error, node, this.fault) : error;
    }
  }

  private result(node: Plan, inputs: readonly Table[]): Table {
    if (node.kind === "scan") return node.table.pick(node.names, node.columns);
    if (node.kind === "range") return rangeTable(node);
    if (node.kind === "union") return this.union(node, inputs);
    const [first, ...others] = inputs;
    if (node.kind === "join" && node.lookup === "checked") this.refuseSeveralMatches(node, first, others[0]);
    const table = this.blaming(node, () => {
      if (node.kind === "values") return valuesTable(node);
      return stepsOf(node, others).reduce((input, step) => this.apply(input, step), first);
    });
    return node.kind === "reshape" ? table.pick(table.names, node.columns) : table;
  }

  /** A correlated subquery may have several rows for outer values that a filter has since dropped. */
  private refuseSeveralMatches(node: PlanOf<"join">, outer: Table, found: Table): void {
    const cols = node.exprs.flatMap(columnsRead).filter((id) => found.has(id));
    const repeats = (table: Table): boolean => this.apply(table, { verb: "dropDuplicates", cols }).rows < table.rows;
    const [askedFor] = stepsOf({ ...node, how: "semi" }, [outer]);
    const hasSeveral = cols.length === 0 ? found.rows > 1 : repeats(found) && repeats(this.apply(found, askedFor));
    if (!hasSeveral) return;
    const fault = "This subquery stands for one value, but gives more than one row.";
    throw this.fault(node.at, `${fault} Use an aggregate such as max, or LIMIT 1, or compare with IN.`, "INVALID_DATA");
  }

  /** Unites the inputs by halves, so that each row is copied only a few times. */
  private union(node: Plan, inputs: readonly Table[]): Table {
    if (inputs.reduce((sum, { rows }) => sum + rows, 0) > MAX_UNION_ROWS) {
      throw this.fault(node.at, `A UNION gives at most ${formatCount(MAX_UNION_ROWS)} rows.`, "LIMIT_EXCEEDED");
    }
    const unite = (from: number, to: number): Table => {
      if (to - from === 1) return inputs[from];
      const middle = Math.ceil((from + to) / 2);
      const left = unite(from, middle);
      const right = unite(middle, to);
      return this.blaming({ ...node, at: node.inputs[middle].at ?? node.at }, () => this.apply(left, unionStep(right)));
    };
    const united = unite(0, inputs.length);
    return this.apply(united, completingStep(united, node.columns));
  }
}
