// Checks that a package imports only from the rows above its own, only through the other's index, and only what its
// package.json declares. docs/architecture.md explains the rows.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import ts from "typescript";

const ROWS = [
  ["core"],
  ["frame", "compute"],
  ["formula", "io", "query"],
  ["trees", "linear"],
  ["ml"],
  ["store", "display"],
  ["connect"],
  ["tildeml"],
  ["cli"],
];
/** The learners take numbers and know no table or formula. */
const BARRED = { trees: ["frame", "formula", "io"], linear: ["frame", "formula", "io"] };
/** AssemblyScript resolves no package names, so kernels reach compute's index for them by its path. */
const KERNEL_INDEX = join("packages", "compute", "kernels", "shared");

const rowOf = (name) => ROWS.findIndex((row) => row.includes(name));
const faults = [];

function checkImport(name, file, specifier, used) {
  if (specifier.startsWith(".")) {
    const target = join(dirname(file), specifier);
    const leaves = relative(join("packages", name), target).startsWith("..");
    return leaves && target !== KERNEL_INDEX ? "leaves its package" : undefined;
  }
  if (!specifier.startsWith("@tildeml/")) return undefined;
  const other = specifier.slice("@tildeml/".length);
  if (rowOf(other) < 0) return "is not a package's index";
  used.add(specifier);
  return rowOf(other) >= rowOf(name) || BARRED[name]?.includes(other) ? `is not allowed in ${name}` : undefined;
}

for (const name of readdirSync("packages")) {
  if (rowOf(name) < 0) faults.push(`packages/${name} has no row in the layout`);
  const used = new Set();
  for (const folder of ["src", "kernels"].map((part) => join("packages", name, part)).filter(existsSync)) {
    for (const file of readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".ts"))) {
      const path = folder + sep + file;
      for (const { fileName } of ts.preProcessFile(readFileSync(path, "utf8"), true, true).importedFiles) {
        const fault = checkImport(name, path, fileName, used);
        if (fault) faults.push(`${path}: ${fileName} ${fault}`);
      }
    }
  }
  const { dependencies = {} } = JSON.parse(readFileSync(join("packages", name, "package.json"), "utf8"));
  const [declared, imported] = [Object.keys(dependencies), [...used]].map((list) => list.sort().join(", "));
  if (declared !== imported) faults.push(`packages/${name} declares [${declared}] but imports [${imported}]`);
}

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
