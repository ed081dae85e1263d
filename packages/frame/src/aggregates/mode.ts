import { TildemlError } from "@tildeml/core";
import { type Column, takeRows } from "../column";
import { type Aggregation, flagArgument } from "./aggregation";
import { onlySortKey } from "./clauses";
import { ranked } from "./ranked";
import { type RowSets, slide, spansOf } from "./row-sets";

/**
 * Each set's commonest value. The values play a knockout tournament by their counts, so a changed count replays only
 * log n matches. Node i of the tree has the winner's count of nodes 2i and 2i + 1.
 */
function commonest(sets: RowSets, column: Column, greatestWins: boolean): Column {
  const { ranks, rowOf, missing } = ranked(column);
  const leaves = 2 ** (32 - Math.clz32(rowOf.length));
  const tree = new Int32Array(2 * leaves);
  const change = (row: number, step: number): void => {
    let node = leaves + ranks[row];
    tree[node] += step;
    for (node >>= 1; node > 0; node >>= 1) {
      const best = Math.max(tree[2 * node], tree[2 * node + 1]);
      if (tree[node] === best) break;
      tree[node] = best;
    }
  };
  const rows = new Int32Array(sets.size).fill(-1);
  const findWinner = (set: number): void => {
    if (tree[1] === 0) return;
    let node = 1;
    while (node < leaves) {
      const favoured = 2 * node + Number(greatestWins);
      node = tree[favoured] === tree[1] ? favoured : favoured ^ 1;
    }
    rows[set] = rowOf[node - leaves];
  };
  slide(spansOf(sets, missing), change, findWinner);
  return takeRows(column, rows);
}

/** Of values that are equally common, the first in the order of WITHIN GROUP wins, or else the least. */
export function mode(aggregation: Aggregation): Column {
  const { node, sets } = aggregation;
  if (node.args.length === 0) {
    const { descending } = onlySortKey(node, "mode(x), or mode()");
    return commonest(sets, aggregation.sortArg(0).column, descending);
  }
  if (node.withinGroup) throw new TildemlError("INVALID_EXPRESSION", "With WITHIN GROUP, mode takes no arguments.");
  flagArgument(aggregation, 1);
  return commonest(sets, aggregation.arg(0).column, false);
}
