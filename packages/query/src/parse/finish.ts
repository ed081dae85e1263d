import { sqlError } from "@tildeml/frame";
import type { Query } from "../syntax";

const MAX_DEPTH = 500;
const MAX_PARTS = 2_000_000;
const TOO_DEEP = `A query's expressions, joins and subqueries nest at most ${MAX_DEPTH} deep. Compute it in steps.`;
const TOO_LARGE = `A query has at most ${MAX_PARTS / 1e6} million parts. Bring many values in as a table.`;

const SET_OPERATIONS = ["union", "except", "intersect"];

interface Node {
  readonly kind?: string;
  readonly left?: Node;
  at?: number;
}

/**
 * Gives each node that has no token of its own its parent's place, and refuses a tree that is too large. Later passes
 * may then recurse freely, except down the left side of a chain of set operations.
 */
export function finish(text: string, query: Query): Query {
  const waiting: [node: Node, at: number, depth: number][] = [[query, query.at, 0]];
  let parts = 0;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [node, parentAt, parentDepth] = next;
    const { kind } = node;
    const at = Array.isArray(node) ? parentAt : (node.at ?? parentAt);
    const depth = parentDepth + Number(kind !== undefined);
    if (kind !== undefined) {
      node.at = at;
      if (depth > MAX_DEPTH) throw sqlError(text, at, TOO_DEEP, true);
      if (++parts > MAX_PARTS) throw sqlError(text, at, TOO_LARGE, true);
    }
    const chained = SET_OPERATIONS.includes(kind as string) && node.left;
    for (const child of Object.values(node)) {
      if (typeof child === "object" && child !== null)
        waiting.push([child, at, child === chained ? parentDepth : depth]);
    }
  }
  return query;
}
