// Checks that each family and feature stage keeps to its folder: the folder is in its list, only that list and other
// such folders import from it, and the packages that serve every family name none.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import ts from "typescript";

const ML = join("packages", "ml", "src");
const GROUPS = ["families", "stages"].map((name) => join(ML, name));
const FAMILY_FREE = ["ml", "store", "display", "connect"].map((name) => join("packages", name, "src"));

const faults = [];

function sourcesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".ts"));
  return paths.map((path) => join(folder, path));
}

function foldersIn(group) {
  const entries = readdirSync(group, { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

function parse(path) {
  return ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
}

function* nodesIn(node) {
  yield node;
  for (const child of node.getChildren()) if (!ts.isJSDoc(child)) yield* nodesIn(child);
}

/** What a family's index exports. Its calls are among those, and they are also the names of its families. */
function namesExported(index) {
  const names = [];
  for (const statement of parse(index).statements) {
    if (ts.isFunctionDeclaration(statement)) names.push(statement.name.text);
    if (!ts.isExportDeclaration(statement)) continue;
    if (statement.exportClause) names.push(...statement.exportClause.elements.map(({ name }) => name.text));
    else names.push(...namesExported(join(dirname(index), `${statement.moduleSpecifier.text}.ts`)));
  }
  return names;
}

for (const group of GROUPS) {
  const list = readFileSync(join(group, "list.ts"), "utf8");
  for (const folder of foldersIn(group)) {
    const line = `export * from "./${folder}";`;
    if (!list.includes(line)) faults.push(`${join(group, "list.ts")} lacks the line ${line}`);
  }
}

const familyNames = new Set(foldersIn(GROUPS[0]).flatMap((name) => namesExported(join(GROUPS[0], name, "index.ts"))));
const isInGroup = (path) => GROUPS.some((group) => path.startsWith(group + sep));

for (const path of FAMILY_FREE.flatMap(sourcesIn).filter((one) => !isInGroup(one))) {
  for (const node of nodesIn(parse(path))) {
    if (!ts.isIdentifier(node) && !ts.isStringLiteral(node)) continue;
    // The public type `Savable` was released as a union with this class.
    const isAllowed = node.text === "MllibForestModel" && path === join(ML, "json", "revive.ts");
    if (familyNames.has(node.text) && !isAllowed)
      faults.push(`${path} names ${node.text}. Ask the model's capabilities or its family instead.`);
    const target = join(dirname(path), node.text);
    if (node.parent.moduleSpecifier === node && isInGroup(target) && !target.endsWith(`${sep}list`))
      faults.push(`${path} imports ${node.text}. Only the list may.`);
  }
}

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
