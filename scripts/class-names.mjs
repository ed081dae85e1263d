// It changes a name only if a minifier has, because V8 is slower to look into a class whose name was redefined.
const RESTORE_NAME = `
function restoreClassName(type, value) {
\tif (type.name !== value) Object.defineProperty(type, "name", { value });
}
`;

const isClass = (node) => node.type === "ClassDeclaration" || node.type === "ClassExpression";
const setsOwnName = (node) => node.body.body.some((member) => member.static && member.key?.name === "name");

/** Each class below `node` that has a name, with the position of its opening brace. */
function findClasses(node, parent, found) {
  if (isClass(node) && !setsOwnName(node)) {
    const name = node.id?.name ?? (parent.type === "VariableDeclarator" ? parent.id.name : undefined);
    // The bundler adds $1, $2 and so on to names that clash.
    if (name) found.push({ name: name.replace(/\$\d+$/, ""), brace: node.body.start });
  }
  for (const child of Object.values(node).flat()) {
    if (typeof child?.type === "string") findClasses(child, node, found);
  }
  return found;
}

/** A bundler plugin that makes each class keep its name, which `console.log` prints, when a user's bundle is minified. */
export const classNames = {
  name: "class-names",
  renderChunk(code, { fileName }) {
    if (/\.d\.[cm]?ts$/.test(fileName)) return null;
    const classes = findClasses(this.parse(code), undefined, []).sort((a, b) => a.brace - b.brace);
    if (classes.length === 0) return null;
    let result = "";
    let copied = 0;
    for (const { name, brace } of classes) {
      result += `${code.slice(copied, brace)}{ static { restoreClassName(this, "${name}"); }`;
      copied = brace + 1;
    }
    return result + code.slice(copied) + RESTORE_NAME;
  },
};
