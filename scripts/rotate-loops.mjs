// An AssemblyScript transform that moves the test of each `for` loop to its end.
//
// V8 moves a computation that never changes out of a loop only if the loop is sure to reach it. With the test at the
// start, the loop may end first, so V8 repeats the computation in every pass, even one written before the loop.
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
