// It changes a name only if a minifier has, because V8 is slower with a class or function whose name was redefined.
const RESTORE_NAME = `
function restoreName(target, value) {
\tif (target.name !== value) Object.defineProperty(target, "name", { value });
}
`;

/** The bundler adds $1, $2 and so on to names that clash. */
const sourceName = (name) => name.replace(/\$\d+$/, "");

const isClass = (node) => node.type === "ClassDeclaration" || node.type === "ClassExpression";

function className(node, parent) {
  if (node.body.body.some((member) => member.static && member.key?.name === "name")) return undefined;
  return node.id?.name ?? (parent.type === "VariableDeclarator" ? parent.id.name : undefined);
}

/** The name in a statement such as `function f() {}` or `const f = () => {}`. */
function functionName(statement) {
  const node = statement.declaration ?? statement;
  if (node.type === "FunctionDeclaration") return node.id?.name;
  if (node.kind === "const" && node.declarations[0].init?.type === "ArrowFunctionExpression") {
    return node.declarations[0].id.name;
  }
  return undefined;
}

/** The code to add to a file, each piece with its position. */
function findInsertions(program, publicNames) {
  const insertions = [];
  /** Where each name was last seen in a frozen object, as in `Object.freeze({ evaluate })`. */
  const propertyPositions = new Map();

  function visit(node, parent) {
    for (const child of Object.values(node).flat()) {
      if (typeof child?.type === "string") visit(child, node);
    }
    if (node.type === "ObjectExpression" && parent.callee?.property?.name === "freeze") visitFrozenObject(node);
    if (isClass(node)) visitClass(node, parent);
    if (node.type === "Program" || node.type === "BlockStatement") visitBlock(node);
  }

  function visitFrozenObject({ properties }) {
    for (const { shorthand, key } of properties) {
      if (shorthand) propertyPositions.set(key.name, key.start);
    }
  }

  function visitClass(node, parent) {
    const name = className(node, parent);
    if (name)
      insertions.push({ at: node.body.start + 1, text: ` static { restoreName(this, "${sourceName(name)}"); }` });
  }

  function visitBlock(block) {
    for (const statement of block.body) {
      const name = functionName(statement);
      if (!name) continue;
      const isPublic = block === program && publicNames.has(sourceName(name));
      const isProperty = propertyPositions.get(name) >= block.start;
      if (isPublic || isProperty)
        insertions.push({ at: statement.end, text: ` restoreName(${name}, "${sourceName(name)}");` });
    }
  }

  visit(program);
  return insertions.sort((a, b) => a.at - b.at);
}

/**
 * A bundler plugin that keeps the names that `console.log` and error messages show, even if a user's bundle is minified:
 * those of classes, of public functions, and of functions in the frozen objects that users get, such as evaluators.
 */
export const keepNames = {
  name: "keep-names",
  renderChunk(code, { fileName }, _options, { chunks }) {
    if (/\.d\.[cm]?ts$/.test(fileName)) return null;
    const publicNames = new Set(Object.values(chunks).flatMap((chunk) => (chunk.isEntry ? chunk.exports : [])));
    const insertions = findInsertions(this.parse(code), publicNames);
    if (insertions.length === 0) return null;
    let result = "";
    let copied = 0;
    for (const { at, text } of insertions) {
      result += code.slice(copied, at) + text;
      copied = at;
    }
    return result + code.slice(copied) + RESTORE_NAME;
  },
};
