// Takes out of a plan whatever computes a column that nothing reads.
import { columnsRead } from "@tildeml/frame";
import { type Plan, withInputs } from "./plan";
import { foldNodes, nodesOf } from "./walk";

/** The node without the columns that it makes in vain. A lookup of which nothing is read is left with one input. */
function narrowed(node: Plan, needed: ReadonlySet<string>): Plan {
  const keyCount = node.kind === "aggregate" ? node.keyCount : 0;
  const kept = <Item>(items: readonly Item[]): Item[] =>
    items.filter((_, i) => i < keyCount || needed.has(node.columns[i]));
  switch (node.kind) {
    case "scan":
      return { ...node, columns: kept(node.columns), names: kept(node.names) };
    case "project":
    case "aggregate":
      return { ...node, columns: kept(node.columns), exprs: kept(node.exprs) };
    case "union":
      return { ...node, columns: kept(node.columns) };
    case "join": {
      const isIdle = node.lookup && !node.inputs[1].columns.some((id) => needed.has(id));
      return isIdle ? { ...node, inputs: [node.inputs[0]], exprs: [] } : node;
    }
    default:
      return node;
  }
}

/** The ids that a node wants of its inputs. */
function wanted(node: Plan, needed: ReadonlySet<string>): Set<string> {
  switch (node.kind) {
    case "project":
    case "aggregate":
      return new Set(node.exprs.flatMap(columnsRead));
    case "distinct":
    case "except":
    case "intersect":
    case "reshape":
      return new Set(node.inputs.flatMap(({ columns }) => columns));
    default:
      return new Set([...needed, ...node.exprs.flatMap(columnsRead)]);
  }
}

export function prune(root: Plan): Plan {
  const needs = new Map<Plan, Set<string>>([[root, new Set(root.columns)]]);
  const narrow = new Map<Plan, Plan>();
  const nodes = nodesOf([root]);
  for (const node of nodes.toReversed()) {
    const needed = needs.get(node);
    if (!needed) continue;
    const own = narrowed(node, needed);
    narrow.set(node, own);
    const ids = wanted(own, needed);
    for (const input of own.inputs) {
      const neededThere = needs.get(input) ?? new Set();
      for (const id of input.columns) if (ids.has(id)) neededThere.add(id);
      needs.set(input, neededThere);
    }
  }
  return foldNodes<Plan>(nodes, (node, inputs) => {
    const own = narrow.get(node);
    if (!own) return node;
    return own.inputs.length < inputs.length ? inputs[0] : withInputs(own, inputs);
  });
}
