function mix(key: number): number {
  let hash = (key + ~(key << 9)) | 0;
  hash ^= hash >>> 14;
  hash = (hash + (hash << 4)) | 0;
  return hash ^ (hash >>> 10);
}

function trieOrder(keys: number[], shift: number, singletonsFirst: boolean): number[] {
  if (keys.length <= 1) return keys;
  const buckets = Array.from({ length: 32 }, (): number[] => []);
  for (const key of keys) buckets[(mix(key) >>> shift) & 31].push(key);
  if (singletonsFirst) buckets.sort((a, b) => Number(a.length > 1) - Number(b.length > 1));
  return buckets.flatMap((bucket) => trieOrder(bucket, shift + 5, singletonsFirst));
}

/** A key's slot among the sixteen of Scala 2.12's hash table. */
function slotInSpark3(key: number): number {
  const bytes = new DataView(new ArrayBuffer(4));
  bytes.setInt32(0, Math.imul(key, 0x9e3775cd));
  return Math.imul(bytes.getInt32(0, true), 0x9e3775cd) & 15;
}

/**
 * The order in which Spark visits the trees of a round, given in popped order: that of a Scala map keyed by tree number.
 * It decides the order of the next round's nodes, and so which features each of them draws. Spark 3 was built with
 * Scala 2.12 and Spark 4 with 2.13, whose maps differ.
 */
export function mapOrder(trees: number[], sparkVersion: 3 | 4): number[] {
  if (trees.length > 4) return trieOrder(trees, 0, sparkVersion === 4);
  if (sparkVersion === 4) return trees.toSorted((a, b) => (a % 16) - (b % 16) || a - b);
  return trees.toSorted((a, b) => slotInSpark3(a) - slotInSpark3(b)).reverse();
}
