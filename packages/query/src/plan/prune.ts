// Takes out of a plan whatever computes a column that nothing reads.
import { columnsRead } from "@tildeml/frame";
import { type Plan, withInputs } from "./plan";
import { foldNodes, nodesOf } from "./walk";

/** Whether the node's first input serves as well as the node. */
function isIdle(node: Plan, needed: ReadonlySet<string>): boolean {
  const isUnread = (ids: readonly string[]): boolean => !ids.some((id) => needed.has(id));
  if (node.kind === "join" && node.lookup) return isUnread(node.inputs[1].columns);
  return node.kind === "sort" && node.windowColumns !== undefined && isUnread(node.windowColumns);
}

/** The node without the columns that it makes in vain. */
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
    const own = isIdle(node, needed) ? undefined : narrowed(node, needed);
    if (own) narrow.set(node, own);
    const ids = own ? wanted(own, needed) : needed;
    for (const input of own ? own.inputs : [node.inputs[0]]) {
      const neededThere = needs.get(input) ?? new Set();
      for (const id of input.columns) if (ids.has(id)) neededThere.add(id);
      needs.set(input, neededThere);
    }
  }
  return foldNodes<Plan>(nodes, (node, inputs) => {
    const own = narrow.get(node);
    return own ? withInputs(own, inputs) : inputs[0];
  });
}
