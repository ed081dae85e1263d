// Computes the windows in some expressions, with one sort for all that share a partition and an order.
import { aggregateOver, argumentsOf, computeArgs } from "../aggregates/compute";
import { containsWindow } from "../aggregates/find";
import { type Column, takeRows } from "../column";
import { draws } from "../expression/draws";
import { compute } from "../expression/evaluate";
import { identityOf, LiftedParts } from "../expression/lifted";
import { type Arg, Scope } from "../expression/scope";
import {
  type Call,
  childrenOf,
  type Expr,
  mapChildren,
  type SortKey,
  sortKey,
  type WindowCall,
} from "../expression/tree";
import { groupRows } from "../keys/codes";
import type { Ordering } from "../keys/sort";
import { Table } from "../table";
import { type Arrangement, arrange, eachPartition, inRowOrder, placesOf } from "./arrangement";
import { checkWindow, coversPartition } from "./check";
import { asDistinctCount } from "./distinct-count";
import { distinctFrames, framesOf } from "./frames";
import { WINDOW_FUNCTIONS } from "./functions";
import { frameOf } from "./spec";

/** A batch's rows in their arrangement. */
interface Sorted {
  readonly arrangement: Arrangement;
  readonly scope: Scope;
  /** The first key of the order, which RANGE measures by. */
  key(): Arg;
  argsOf(child: Call): Arg[];
}

function sortedBy(arrangement: Arrangement, unsorted: Scope, key: Arg): Sorted {
  const scope = unsorted.repeat(arrangement.order);
  const arranged = (arg: Arg): Arg => ({ ...arg, column: takeRows(unsorted.broadcast(arg.column), arrangement.order) });
  // Random numbers and row ids are drawn before the sort, so that a row gets the same as outside the window.
  const argsOf = (child: Call): Arg[] =>
    draws(child) ? computeArgs(unsorted, child).map(arranged) : computeArgs(scope, child);
  return { arrangement, scope, key: () => arranged(key), argsOf };
}

/** A window's value for each place. */
function computeArranged({ arrangement, scope, key, argsOf }: Sorted, node: WindowCall): Column {
  const child = node.child as Call;
  const args = argsOf(child);
  const allFrames = () => framesOf(node, frameOf(node), arrangement, key);
  const [, , run] = WINDOW_FUNCTIONS.get(child.name) ?? [];
  if (run) return run({ ...argumentsOf(scope, child, args), arrangement, frames: allFrames });
  if (!coversPartition(node)) {
    const { frames, frameOf: frameAt } = distinctFrames(allFrames());
    return takeRows(aggregateOver(scope, child, frames, args), frameAt);
  }
  const codes = new Int32Array(scope.rows);
  let size = 0;
  eachPartition(arrangement, (from, to) => codes.fill(size++, from, to));
  return takeRows(aggregateOver(scope, child, { codes, size }, args), codes);
}

/** The windows in batches that share a partition and an order, in the sequence in which Spark computes them. */
function batchesOf(windows: readonly WindowCall[]): WindowCall[][] {
  const bySpec = new Map<string, WindowCall[]>();
  for (const node of windows) {
    const spec = [...node.partitionBy, ...node.orderBy].map(identityOf).join();
    if (!bySpec.has(spec)) bySpec.set(spec, []);
    bySpec.get(spec)?.push(node);
  }
  const isCoarser = ({ partitionBy: keys }: WindowCall, { partitionBy: others }: WindowCall): boolean =>
    keys.length < others.length && keys.every((key) => others.some((other) => identityOf(other) === identityOf(key)));
  const batches: WindowCall[][] = [];
  for (const batch of bySpec.values()) {
    // A batch goes ahead of those that split its partitions further.
    const position = batches.findLastIndex(([earlier]) => !isCoarser(batch[0], earlier)) + 1;
    batches.splice(position, 0, batch);
  }
  return batches;
}

/** A column for each window, none of which has another inside it. */
function computeAll(scope: Scope, windows: readonly WindowCall[]): Column[] {
  for (const node of windows) checkWindow(node);
  const orderingOf = (key: SortKey): Ordering & { arg: Arg } => {
    const arg = scope.broadcastArg(compute(scope, key.child));
    return { ...key, arg, column: () => arg.column };
  };
  const results = new Map<WindowCall, Column>();
  // Spark sorts the rows again for each batch, so peers stay in the order that the batch before left.
  let lastOrder: readonly Ordering[] = [];
  for (const batch of batchesOf(windows)) {
    const partitionBy = batch[0].partitionBy.map((key) => orderingOf(sortKey(key)));
    const orderBy = batch[0].orderBy.map(orderingOf);
    if (orderBy.length === 0 && lastOrder.length === 0 && batch.every(coversPartition)) {
      // These are plain groups, which need no sort.
      const groups = groupRows(
        partitionBy.map(({ column }) => column()),
        scope.rows,
      );
      for (const node of batch)
        results.set(node, takeRows(aggregateOver(scope, node.child as Call, groups), groups.codes));
      lastOrder = partitionBy;
      continue;
    }
    const arrangement = arrange(scope.rows, partitionBy, orderBy, lastOrder);
    const sorted = sortedBy(arrangement, scope, orderBy[0]?.arg);
    for (const node of batch) results.set(node, inRowOrder(arrangement, computeArranged(sorted, node)));
    const places = (): Column => ({ type: "integer", values: new Float64Array(placesOf(arrangement)) });
    lastOrder = [{ column: places, descending: false, nullsFirst: true }];
  }
  return windows.map((node) => results.get(node) as Column);
}

/**
 * Adds to the table a column for each window, and gives the expressions with those columns in the windows' place. So a
 * window sees every row, even inside a branch of CASE. `describeRow` says where a row came from, for messages.
 */
export function computeWindows(
  table: Table,
  exprs: readonly Expr[],
  describeRow?: (row: number) => string,
): { table: Table; exprs: readonly Expr[] } {
  if (!exprs.some(containsWindow)) return { table, exprs };
  const parts = new LiftedParts(table.names);
  const liftInnermost = (expr: Expr): Expr => {
    const isInnermost = expr.kind === "window" && !childrenOf(expr).some(containsWindow);
    const window = isInnermost ? expr : asDistinctCount(expr);
    return window ? parts.lift(window, expr) : mapChildren(expr, liftInnermost);
  };
  const rest = exprs.map(liftInnermost);
  const columns = computeAll(Scope.of(table, describeRow), parts.exprs as WindowCall[]);
  return computeWindows(table.beside(Table.of(parts.names, columns, table.rows)), rest, describeRow);
}
