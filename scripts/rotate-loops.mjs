// An AssemblyScript transform that moves the test of each `for` loop to its end.
//
// V8 takes an invariant out of a loop only if its use lies on every way out of that loop, which is never so while the
// test comes first. It then even moves into the loop what the source computed before it.
import { Node, NodeKind } from "assemblyscript";

/** `for (a; b; c) d` becomes `{ a; if (b) do d while (c, b) }`, in which `continue` means the same. */
function rotated({ initializer, condition, incrementor, body, range }) {
  const test = incrementor ? Node.createCommaExpression([incrementor, condition], range) : condition;
  const loop = Node.createIfStatement(condition, Node.createDoStatement(body, test, range), null, range);
  return Node.createBlockStatement(initializer ? [initializer, loop] : [loop], range);
}

function rewrite(node) {
  if (Array.isArray(node)) return node.map(rewrite);
  if (!(node instanceof Node)) return node;
  for (const key of ["statements", "members", "body", "ifTrue", "ifFalse"])
    if (node[key]) node[key] = rewrite(node[key]);
  return node.kind === NodeKind.For && node.condition ? rotated(node) : node;
}

export const rotateLoops = {
  afterParse({ sources }) {
    for (const source of sources) if (!source.isLibrary) rewrite(source);
  },
};
