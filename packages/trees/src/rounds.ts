import { type Job, progress } from "@tildeml/compute";
import type { Bags } from "./bags";
import { mapOrder } from "./map-order";
import type { TreeSettings } from "./settings";
import { reserveScratch, type Space } from "./space";

/** A node's fixed cost, in list entries, when work is shared out. */
const NODE_COST = 200;
/** A round with less work than this stays on the calling thread. */
const LEAST_SHARED = 50_000;
/** A batch of nodes that share a pass over the table has up to this many entries for each row, in this much memory. */
const BATCH_ROWS = 2.6;
const MAX_ITEM_BYTES = 2 ** 27;
/** No task is smaller than a thread's part of the round over this. */
const MAX_TASKS = 24;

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
  /** The fewest and the most that one node can have. */
  readonly least: number;
  readonly most: number;
}

/** Grows every tree, round by round. Spark's order only decides who gets which draw, so a round's nodes go in parallel. */
export class Rounds {
  private readonly open = new OpenNodes();
  private readonly nodeBytes: number;
  private readonly taskStarts: Uint32Array;
  private queue: Uint32Array = new Uint32Array(0);
  private opened: Uint32Array = this.queue;
  private prices: Float64Array = new Float64Array(0);
  private draws = 0;

  constructor(
    private readonly space: Space,
    private readonly rows: number,
    private readonly budget: Budget,
  ) {
    this.nodeBytes = space.call("nodeSize");
    this.taskStarts = space.array(Uint32Array, MAX_TASKS * space.lanes + 2);
  }

  *grow({ lists, sizes }: Bags, { maxDepth, sparkVersion }: TreeSettings): Job<void> {
    const { space, open, nodeBytes, taskStarts, rows } = this;
    const entries = sizes.reduce((a, b) => a + b);
    const wanted = Math.min(entries, BATCH_ROWS * rows) * space.call("largestItem") + 64 * Math.min(entries, 1024);
    space.set({
      spillEntries: sizes.reduce((a, b) => Math.max(a, b)),
      itemRoom: Math.ceil(Math.min(wanted, MAX_ITEM_BYTES, space.addressesLeft / 8 / space.lanes)),
    });
    reserveScratch(space, space.call("scratchSize"));
    const roots = space.reserve(nodeBytes * lists.length);
    space.set({ roots, taskStarts });
    for (const [tree, list] of lists.entries()) {
      space.call("plantRoot", roots + tree * nodeBytes, list, sizes[tree]);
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
    const { space, open, nodeBytes } = this;
    if (open.length > this.queue.length) {
      const capacity = 2 * open.length;
      this.queue = space.array(Uint32Array, capacity);
      this.opened = space.array(Uint32Array, 2 * capacity);
      this.prices = space.array(Float64Array, capacity);
      space.set({ queue: this.queue, opened: this.opened, prices: this.prices });
    }
    space.set({ firstDraw: this.draws });
    const count = yield* this.countFitting();
    // The first node that does not fit stays, and its draw is spent.
    this.draws += count + Number(count < open.length);
    const { trees, entries } = open.pop(count, this.queue);
    const children = space.reserve(2 * count * nodeBytes);
    const total = entries.reduce((a, b) => a + b);
    space.set({ children });
    yield* space.run("growNodes", this.shareOut(entries, total));
    this.pushChildren(trees, children, sparkVersion);
    return total;
  }

  private *countFitting(): Job<number> {
    const { space, open, budget, taskStarts, prices } = this;
    if (open.length * budget.most <= budget.bins) return open.length;
    const most = Math.min(open.length, Math.max(1, Math.floor(budget.bins / budget.least)));
    if (budget.least === budget.most || most === 1) return most;
    const tasks = most * NODE_COST < LEAST_SHARED ? 1 : 2 * space.lanes;
    for (let task = 0; task <= tasks; task++) taskStarts[task] = Math.floor((most * task) / tasks);
    yield* space.run("priceNodes", tasks);
    let count = 1;
    for (let bins = prices[0]; count < most && bins + prices[count] <= budget.bins; count++) bins += prices[count];
    return count;
  }

  /**
   * Cuts the queue into tasks, and returns their number. The first are large, so that many nodes share each pass over
   * the table, and the last small, so that the threads end together.
   */
  private shareOut(entries: Uint32Array, total: number): number {
    const { space, taskStarts, rows } = this;
    const work = total + NODE_COST * entries.length;
    const perLane = work / space.lanes;
    const least = Math.max(LEAST_SHARED / 2, perLane / MAX_TASKS, Math.min(rows / 2, perLane / 2));
    let tasks = 0;
    let done = 0;
    let taskEnd = -1;
    for (let position = 0; position < entries.length; position++) {
      const cost = entries[position] + NODE_COST;
      if (done + cost / 2 > taskEnd) {
        taskStarts[tasks++] = position;
        const share = Math.max(least, (work - done) / (2 * space.lanes));
        taskEnd = work < LEAST_SHARED || space.lanes === 1 ? Infinity : Math.max(done, taskEnd) + share;
      }
      done += cost;
    }
    taskStarts[tasks] = entries.length;
    return tasks;
  }

  /** Tree by tree in map order, within a tree in popped order, left before right. */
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
