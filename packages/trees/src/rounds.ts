import { type Job, progress } from "@tildeml/compute";
import type { Bags } from "./bags";
import { mapOrder } from "./map-order";
import type { TreeSettings } from "./settings";
import { reserveScratch, type TreeWorkspace } from "./workspace";

/** A node's fixed cost, measured in list entries, for dividing work among threads. */
const NODE_COST = 200;
/** A round with less work than this stays on the calling thread. */
const MIN_PARALLEL_WORK = 50_000;
/** A batch of nodes that share a pass over the table has up to this many entries for each row, in this much memory. */
const MAX_BATCH_ENTRIES_PER_ROW = 2.6;
const MAX_ITEM_BYTES = 2 ** 27;
/** A thread's share of a round is divided into at most this many tasks. */
const MAX_TASKS_PER_THREAD = 24;

/** The nodes that are still to be split: one stack for the whole forest, as in Spark. */
class OpenNodes {
  length = 0;
  /** Each node's address, tree and number of entries. */
  private words = new Uint32Array(3 * 1024);

  push(node: number, tree: number, entries: number): void {
    if (3 * this.length === this.words.length) {
      const larger = new Uint32Array(2 * this.words.length);
      larger.set(this.words);
      this.words = larger;
    }
    const at = 3 * this.length++;
    this.words[at] = node;
    this.words[at + 1] = tree;
    this.words[at + 2] = entries;
  }

  /** Removes the top `count` nodes, writing their addresses to `queue` in popped order. */
  pop(count: number, queue: Uint32Array): { trees: Uint32Array; entries: Uint32Array } {
    const trees = new Uint32Array(count);
    const entries = new Uint32Array(count);
    for (let position = 0; position < count; position++) {
      const at = 3 * --this.length;
      queue[position] = this.words[at];
      trees[position] = this.words[at + 1];
      entries[position] = this.words[at + 2];
    }
    return { trees, entries };
  }
}

/** What decides where Spark ends a round, which matters only if nodes draw their features. */
export interface Budget {
  /** The bins that a round's histograms may have. */
  readonly bins: number;
  /** The smallest and the largest number of bins that one node can draw. */
  readonly minPerNode: number;
  readonly maxPerNode: number;
}

/**
 * Grows every tree, round by round. Spark's order of nodes only decides which random features each one draws, so the
 * nodes of a round are split in parallel.
 */
export class Rounds {
  private readonly open = new OpenNodes();
  private readonly nodeBytes: number;
  private readonly taskStarts: Uint32Array;
  private queue: Uint32Array = new Uint32Array(0);
  private opened: Uint32Array = this.queue;
  private nodeBinCounts: Float64Array = new Float64Array(0);
  private draws = 0;

  constructor(
    private readonly workspace: TreeWorkspace,
    private readonly rows: number,
    private readonly budget: Budget,
  ) {
    this.nodeBytes = workspace.call("nodeSize");
    this.taskStarts = workspace.array(Uint32Array, MAX_TASKS_PER_THREAD * workspace.lanes + 2);
  }

  *grow({ lists, sizes }: Bags, { maxDepth, sparkVersion }: TreeSettings): Job<void> {
    const { workspace, open, nodeBytes, taskStarts, rows } = this;
    const entries = sizes.reduce((a, b) => a + b);
    const wanted =
      Math.min(entries, MAX_BATCH_ENTRIES_PER_ROW * rows) * workspace.call("maxItemBytes") +
      64 * Math.min(entries, 1024);
    workspace.set({
      spillEntries: sizes.reduce((a, b) => Math.max(a, b)),
      itemCapacity: Math.ceil(Math.min(wanted, MAX_ITEM_BYTES, workspace.addressesLeft / 8 / workspace.lanes)),
    });
    reserveScratch(workspace, workspace.call("scratchSize"));
    const roots = workspace.reserve(nodeBytes * lists.length);
    workspace.set({ roots, taskStarts });
    for (const [tree, list] of lists.entries()) {
      workspace.call("initRoot", roots + tree * nodeBytes, list, sizes[tree]);
      open.push(roots + tree * nodeBytes, tree, sizes[tree]);
    }
    const total = Math.max(1, entries * Math.max(1, maxDepth));
    for (let done = 0; open.length > 0; ) {
      yield progress("growing trees", Math.min(done, total - 1), total);
      done += yield* this.round(sparkVersion);
    }
    yield progress("growing trees", total, total);
  }

  /** Returns how many entries the round's nodes had. */
  private *round(sparkVersion: 3 | 4): Job<number> {
    const { workspace, open, nodeBytes } = this;
    if (open.length > this.queue.length) {
      const capacity = 2 * open.length;
      this.queue = workspace.array(Uint32Array, capacity);
      this.opened = workspace.array(Uint32Array, 2 * capacity);
      this.nodeBinCounts = workspace.array(Float64Array, capacity);
      workspace.set({ queue: this.queue, opened: this.opened, nodeBinCounts: this.nodeBinCounts });
    }
    workspace.set({ firstDraw: this.draws });
    const count = yield* this.countFitting();
    // As in Spark, the first node that does not fit waits for the next round, but still uses up a random draw.
    this.draws += count + Number(count < open.length);
    const { trees, entries } = open.pop(count, this.queue);
    const children = workspace.reserve(2 * count * nodeBytes);
    const total = entries.reduce((a, b) => a + b);
    workspace.set({ children });
    yield* workspace.run("growNodes", this.splitIntoTasks(entries, total));
    this.pushChildren(trees, children, sparkVersion);
    return total;
  }

  /** How many of the open nodes fit the budget, and so belong to this round. */
  private *countFitting(): Job<number> {
    const { workspace, open, budget, taskStarts, nodeBinCounts } = this;
    if (open.length * budget.maxPerNode <= budget.bins) return open.length;
    const maxCount = Math.min(open.length, Math.max(1, Math.floor(budget.bins / budget.minPerNode)));
    if (budget.minPerNode === budget.maxPerNode || maxCount === 1) return maxCount;
    const tasks = maxCount * NODE_COST < MIN_PARALLEL_WORK ? 1 : 2 * workspace.lanes;
    for (let task = 0; task <= tasks; task++) taskStarts[task] = Math.floor((maxCount * task) / tasks);
    yield* workspace.run("countNodeBins", tasks);
    let count = 1;
    for (let bins = nodeBinCounts[0]; count < maxCount && bins + nodeBinCounts[count] <= budget.bins; count++)
      bins += nodeBinCounts[count];
    return count;
  }

  /**
   * Cuts the queue into tasks, and returns their number. The first are large, so that many nodes share each pass over
   * the table, and the last small, so that the threads end together.
   */
  private splitIntoTasks(entries: Uint32Array, total: number): number {
    const { workspace, taskStarts, rows } = this;
    const work = total + NODE_COST * entries.length;
    const perLane = work / workspace.lanes;
    const minTaskWork = Math.max(
      MIN_PARALLEL_WORK / 2,
      perLane / MAX_TASKS_PER_THREAD,
      Math.min(rows / 2, perLane / 2),
    );
    let tasks = 0;
    let done = 0;
    let taskEnd = -1;
    for (let position = 0; position < entries.length; position++) {
      const cost = entries[position] + NODE_COST;
      if (done + cost / 2 > taskEnd) {
        taskStarts[tasks++] = position;
        const share = Math.max(minTaskWork, (work - done) / (2 * workspace.lanes));
        taskEnd = work < MIN_PARALLEL_WORK || workspace.lanes === 1 ? Infinity : Math.max(done, taskEnd) + share;
      }
      done += cost;
    }
    taskStarts[tasks] = entries.length;
    return tasks;
  }

  /** Pushes the children as Spark does: trees in `mapOrder`, a tree's nodes in popped order, and left before right. */
  private pushChildren(trees: Uint32Array, children: number, sparkVersion: 3 | 4): void {
    const { open, opened, nodeBytes } = this;
    const runsOf = new Map<number, number[]>();
    for (let position = 0; position < trees.length; position++) {
      const tree = trees[position];
      if (position === 0 || tree !== trees[position - 1]) runsOf.set(tree, [...(runsOf.get(tree) ?? []), position]);
    }
    for (const tree of mapOrder([...runsOf.keys()], sparkVersion)) {
      for (const start of runsOf.get(tree) ?? []) {
        for (let slot = 2 * start; slot < 2 * trees.length && trees[slot >> 1] === tree; slot++) {
          if (opened[slot] > 0) open.push(children + slot * nodeBytes, tree, opened[slot]);
        }
      }
    }
  }
}
