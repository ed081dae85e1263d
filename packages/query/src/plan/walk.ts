// A plan may be thousands of nodes deep, so every pass is a loop over this list, and none recurses.
import type { Plan } from "./plan";

/** Each node once, after its inputs. */
export const nodesOf = (roots: readonly Plan[]): Plan[] => nodesWhere(roots, () => true);

/** Like `nodesOf`, but it goes no further at a node that fails the test. */
export function nodesWhere(roots: readonly Plan[], test: (node: Plan) => boolean): Plan[] {
  const nodes: Plan[] = [];
  const seen = new Set<Plan>();
  const stack = roots.map((node) => ({ node, isOpen: false }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { node, isOpen } = top;
    if (isOpen) nodes.push(node);
    if (seen.has(node) || !test(node)) continue;
    seen.add(node);
    stack.push({ node, isOpen: true });
    for (const input of node.inputs.toReversed()) stack.push({ node: input, isOpen: false });
  }
  return nodes;
}

/** How often each node is an input. */
export function countUses(nodes: readonly Plan[]): Map<Plan, number> {
  const uses = new Map<Plan, number>();
  for (const { inputs } of nodes) for (const input of inputs) uses.set(input, (uses.get(input) ?? 0) + 1);
  return uses;
}

/** What `make` gives for the last node, when it gets each node in turn with what it gave for that node's inputs. */
export function foldNodes<Result>(nodes: readonly Plan[], make: (node: Plan, inputs: Result[]) => Result): Result {
  const uses = countUses(nodes);
  const results = new Map<Plan, Result>();
  const take = (input: Plan): Result => {
    const result = results.get(input) as Result;
    uses.set(input, (uses.get(input) as number) - 1);
    // A result may be a large table, so it is let go after its last use.
    if (uses.get(input) === 0) results.delete(input);
    return result;
  };
  for (const node of nodes) results.set(node, make(node, node.inputs.map(take)));
  return results.get(nodes[nodes.length - 1]) as Result;
}
