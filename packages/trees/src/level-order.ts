// Orders points so that similar ones are neighbours, by repeatedly cutting them in two. In one dimension that is their
// sorted order. In more, each cut is perpendicular to the part's first principal component (Coppersmith, Hong and
// Hosking 1999).

/** Weighted points, each `width` numbers long. */
export interface Points {
  readonly width: number;
  readonly values: Float64Array;
  readonly weights: Float64Array;
}

interface Cut {
  readonly direction: Float64Array;
  /** The largest projection on `direction` that goes to the first side. */
  readonly threshold: number;
  /** By how much the cut lowers the weighted sum of squares along `direction`. */
  readonly gain: number;
  readonly sides: readonly [number[], number[]];
}

interface Part {
  /** The best cut, if its points differ at all. */
  readonly cut: Cut | null;
  children?: readonly [Part, Part];
  rank: number;
}

const POWER_STEPS = 20;

function project(values: Float64Array, at: number, direction: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < direction.length; i++) sum += values[at + i] * direction[i];
  return sum;
}

/**
 * By power iteration from `start`. It keeps that sign, so that a part is ordered in the same direction as its parent.
 */
function principalComponent({ width, values, weights }: Points, members: number[], start: Float64Array): Float64Array {
  if (width === 1) return start;
  const mean = new Float64Array(width);
  const total = members.reduce((sum, point) => sum + weights[point], 0);
  for (const point of members)
    for (let i = 0; i < width; i++) mean[i] += (weights[point] / total) * values[point * width + i];
  // The start may be at right angles to all that varies within the part, so it is nudged in every direction.
  let direction = start.map((value, i) => value + 0.01 * Math.sqrt(i + 1));
  for (let step = 0; step < POWER_STEPS; step++) {
    const next = new Float64Array(width);
    const centre = project(mean, 0, direction);
    for (const point of members) {
      const pull = weights[point] * (project(values, point * width, direction) - centre);
      for (let i = 0; i < width; i++) next[i] += pull * (values[point * width + i] - mean[i]);
    }
    const length = Math.sqrt(project(next, 0, next));
    if (!(length > 0)) break;
    direction = next.map((value) => value / length);
  }
  return direction;
}

function bestCut(points: Points, members: number[], start: Float64Array): Cut | null {
  const direction = principalComponent(points, members, start);
  const sorted = members
    .map((point) => ({
      point,
      weight: points.weights[point],
      x: project(points.values, point * points.width, direction),
    }))
    .sort((a, b) => a.x - b.x);
  const total = sorted.reduce((sum, { weight }) => sum + weight, 0);
  const mean = sorted.reduce((sum, { weight, x }) => sum + weight * x, 0) / total;
  let best = { gain: 0, size: 0 };
  let leftWeight = 0;
  let leftSum = 0;
  for (let size = 1; size < sorted.length; size++) {
    const { weight, x } = sorted[size - 1];
    leftWeight += weight;
    leftSum += weight * (x - mean);
    const gain = (leftSum * leftSum * total) / (leftWeight * (total - leftWeight));
    if (x < sorted[size].x && gain > best.gain) best = { gain, size };
  }
  const { gain, size } = best;
  if (size === 0) return null;
  const inOrder = sorted.map(({ point }) => point);
  const below = sorted[size - 1].x;
  const midpoint = (below + sorted[size].x) / 2;
  // Between neighbouring doubles, the midpoint may round to the upper one.
  const threshold = midpoint < sorted[size].x ? midpoint : below;
  return { direction, threshold, gain, sides: [inOrder.slice(0, size), inOrder.slice(size)] };
}

/**
 * Sorts the points of positive weight into at most `maxGroups` groups, making the most useful cuts first. Returns the
 * function that gives the place of the group in which any point falls, given where that point starts in an array.
 */
export function orderPoints(points: Points, maxGroups: number): (values: Float64Array, at: number) => number {
  const partOf = (members: number[], start: Float64Array): Part => ({ cut: bestCut(points, members, start), rank: 0 });
  const weighted = [...points.weights.keys()].filter((point) => points.weights[point] > 0);
  const root = partOf(weighted, new Float64Array(points.width).fill(1, 0, 1));
  const groups = [root];
  while (groups.length < maxGroups) {
    const gains = groups.map(({ cut }) => cut?.gain ?? 0);
    const place = gains.indexOf(Math.max(...gains));
    const part = groups[place];
    if (!part.cut) break;
    const { sides, direction } = part.cut;
    part.children = [partOf(sides[0], direction), partOf(sides[1], direction)];
    groups.splice(place, 1, ...part.children);
  }
  for (const [rank, group] of groups.entries()) group.rank = rank;
  return (values, at) => {
    let part = root;
    while (part.children && part.cut)
      part = part.children[Number(project(values, at, part.cut.direction) > part.cut.threshold)];
    return part.rank;
  };
}
