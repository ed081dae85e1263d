type Values = Float64Array | Int32Array;

/** From this size on, reading an array at random misses the cache nearly every time. */
const MIN_UNCACHED_BYTES = 3 * 2 ** 20;
/** This many values stay in the cache. An array is cut into regions of that length, and a list of rows into windows. */
const SPAN_BITS = 15;
const SPAN = 1 << SPAN_BITS;

/** The values at the listed rows, in that order. Row -1 gives NaN. The list must not change afterwards. */
export function takeNumbers(values: Float64Array, rows: Int32Array): Float64Array {
  const taken = new Float64Array(rows.length);
  if (isScattered(values, rows)) takeByRegion(values, rows, new Float64Array(SPAN).fill(NaN), taken);
  else copyNumbers(values, rows, taken);
  return taken;
}

/** The same for codes and row numbers. Row -1 gives -1. */
export function takeIndexes(values: Int32Array, rows: Int32Array): Int32Array {
  const taken = new Int32Array(rows.length);
  if (isScattered(values, rows)) takeByRegion(values, rows, new Int32Array(SPAN).fill(-1), taken);
  else copyIndexes(values, rows, taken);
  return taken;
}

// V8 checks each array once in every turn of a loop, so four rows to a turn take half the time. Each type has its own
// loop, as one that has met both is slower.

function copyNumbers(values: Float64Array, rows: Int32Array, taken: Float64Array): void {
  for (let i = 0; i < rows.length; ) {
    if (i + 4 <= rows.length && (rows[i] | rows[i + 1] | rows[i + 2] | rows[i + 3]) >= 0) {
      const a = values[rows[i]];
      const b = values[rows[i + 1]];
      const c = values[rows[i + 2]];
      const d = values[rows[i + 3]];
      taken[i++] = a;
      taken[i++] = b;
      taken[i++] = c;
      taken[i++] = d;
      continue;
    }
    // With `? :` in place of `if`, V8 would allocate every value on the heap until it has met a NaN.
    if (rows[i] < 0) taken[i] = NaN;
    else taken[i] = values[rows[i]];
    i++;
  }
}

function copyIndexes(values: Int32Array, rows: Int32Array, taken: Int32Array): void {
  for (let i = 0; i < rows.length; ) {
    if (i + 4 <= rows.length && (rows[i] | rows[i + 1] | rows[i + 2] | rows[i + 3]) >= 0) {
      const a = values[rows[i]];
      const b = values[rows[i + 1]];
      const c = values[rows[i + 2]];
      const d = values[rows[i + 3]];
      taken[i++] = a;
      taken[i++] = b;
      taken[i++] = c;
      taken[i++] = d;
      continue;
    }
    taken[i] = rows[i] < 0 ? -1 : values[rows[i]];
    i++;
  }
}

/**
 * The rows that are left of a table when a first step keeps `before`, and a second keeps `after` of those. `null` stands
 * for all rows.
 */
export function chainKept(before: Int32Array | null, after: Int32Array | null): Int32Array | null {
  return before && after ? takeIndexes(before, after) : (after ?? before);
}

/** Whether the list reads much of a large array in no order, as after a sort or a join. It looks at 64 places. */
function isScattered(values: Values, rows: Int32Array): boolean {
  if (values.byteLength < MIN_UNCACHED_BYTES || rows.length < values.length / 4) return false;
  let jumps = 0;
  const step = rows.length >> 6;
  for (let i = 0; i < 64; i++) jumps += Number(Math.abs(rows[i * step] - rows[i * step + 1]) > SPAN);
  return jumps > 32;
}

/** A list with each of its windows sorted by region. Region 0 holds only row -1. */
interface GatherPlan {
  /** For each window, where the run of each region starts in it, and where the last one ends. */
  readonly runs: Int32Array[];
  /** In the sorted order, each row's place in its region. */
  readonly inRegion: Uint16Array;
  /** In the list's own order, each row's place in its sorted window. */
  readonly inWindow: Uint16Array;
}

/** Remembered, since one list of rows is usually applied to every column of a table. */
const plans = new WeakMap<Int32Array, GatherPlan>();

function planGather(rows: Int32Array, length: number): GatherPlan {
  const plan: GatherPlan = { runs: [], inRegion: new Uint16Array(rows.length), inWindow: new Uint16Array(rows.length) };
  const regions = 1 + Math.ceil(length / SPAN);
  for (let from = 0; from < rows.length; from += SPAN) {
    const window = rows.subarray(from, from + SPAN);
    plan.runs.push(sortWindow(window, regions, plan.inRegion.subarray(from), plan.inWindow.subarray(from)));
  }
  return plan;
}

function sortWindow(rows: Int32Array, regions: number, inRegion: Uint16Array, inWindow: Uint16Array): Int32Array {
  const starts = new Int32Array(regions + 1);
  for (let i = 0; i < rows.length; i++) starts[(rows[i] >> SPAN_BITS) + 2]++;
  for (let region = 1; region <= regions; region++) starts[region] += starts[region - 1];
  const next = starts.slice();
  for (let i = 0; i < rows.length; i++) inWindow[i] = next[(rows[i] >> SPAN_BITS) + 1]++;
  for (let i = 0; i < rows.length; i++) inRegion[inWindow[i]] = rows[i] & (SPAN - 1);
  return starts;
}

/**
 * Copies each region's values to the windows that need them, and then puts each window in order. Every random read is from
 * `cached`, which is small enough for the cache. It must start filled with the missing value, for row -1.
 */
function takeByRegion(values: Values, rows: Int32Array, cached: Values, taken: Values): void {
  const plan = plans.get(rows) ?? planGather(rows, values.length);
  plans.set(rows, plan);
  const { runs, inRegion, inWindow } = plan;
  for (let region = 0; region + 1 < runs[0].length; region++) {
    if (region > 0) cached.set(values.subarray((region - 1) * SPAN, region * SPAN));
    for (const [window, starts] of runs.entries())
      pick(cached, inRegion, taken, window * SPAN + starts[region], window * SPAN + starts[region + 1]);
  }
  for (let from = 0; from < rows.length; from += SPAN) {
    cached.set(taken.subarray(from, from + SPAN));
    pick(cached, inWindow, taken, from, Math.min(rows.length, from + SPAN));
  }
}

function pick(cached: Values, places: Uint16Array, taken: Values, from: number, to: number): void {
  let i = from;
  for (; i + 4 <= to; i += 4) {
    const a = cached[places[i]];
    const b = cached[places[i + 1]];
    const c = cached[places[i + 2]];
    const d = cached[places[i + 3]];
    taken[i] = a;
    taken[i + 1] = b;
    taken[i + 2] = c;
    taken[i + 3] = d;
  }
  for (; i < to; i++) taken[i] = cached[places[i]];
}
