import { type Json, writeJson } from "./read";

const EVERY_ITEM = -1;

/** A key, an index, or `EVERY_ITEM`. */
type PathStep = string | number;

/** The steps of a path such as `$.a['b c'][0][*]`, or `undefined` if it can match nothing. */
export function readPath(path: string): PathStep[] | undefined {
  if (!path.startsWith("$")) return undefined;
  const steps: PathStep[] = [];
  let length = 1;
  for (const match of path.slice(1).matchAll(/\. *([^.[]+)|\[' *([^' ][^']*)'\]|\[ *(\d+)\]|\[\*\]/gy)) {
    const [written, key, quotedKey, index] = match;
    if (key === "*" || quotedKey === "*") return undefined;
    steps.push(key ?? quotedKey ?? (index ? Number(index) : EVERY_ITEM));
    length += written.length;
  }
  return length === path.length ? steps : undefined;
}

const list = (items: Json[]): Json => ({ kind: "array", items });
const leaves = (json: Json): Json[] => (json.kind === "array" ? json.items.flatMap(leaves) : [json]);
const isNull = (json: Json): boolean => json.kind === "word" && json.text === "null";

/** `bare`: a wildcard's only match needs no brackets. `listed`: it keeps them. `flat`: arrays give up their items. */
type Shape = "bare" | "listed" | "flat";

/** What the steps from `at` onwards find. */
function matches(json: Json, steps: readonly PathStep[], at: number, shape: Shape): Json[] {
  if (at === steps.length) return shape === "flat" ? leaves(json) : [json];
  const step = steps[at];
  if (typeof step === "string") {
    if (json.kind !== "object") return [];
    const named = json.items.filter((item, i) => json.keys[i] === step && !isNull(item));
    return named.map((item) => matches(item, steps, at + 1, shape)).find((found) => found.length > 0) ?? [];
  }
  if (json.kind !== "array") return [];
  const thenEvery = steps[at + 1] === EVERY_ITEM;
  if (step !== EVERY_ITEM) {
    return step < json.items.length ? matches(json.items[step], steps, at + 1, thenEvery ? "listed" : shape) : [];
  }
  const inner = thenEvery || shape === "flat" ? "flat" : "listed";
  const found = json.items.map((item) => matches(item, steps, at + (thenEvery ? 2 : 1), inner));
  const matching = found.filter((items) => items.length > 0);
  if (matching.length === 0) return [];
  return matching.length === 1 && !thenEvery && shape !== "listed" ? matching[0] : [list(matching.flat())];
}

/** What a path finds, as JSON. A string that is found without a wildcard has no quotes. */
export function textAt(json: Json, steps: readonly PathStep[]): string | null {
  const [found] = matches(json, steps, 0, "bare");
  if (!found) return null;
  return found.kind === "string" && !steps.includes(EVERY_ITEM) ? found.text : writeJson(found);
}
