import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pack, run } from "../npm";
import { ROOT } from "../python";

const scratch = mkdtempSync(join(tmpdir(), "tildeml-install-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function project(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  cpSync(join(__dirname, "user"), folder, { recursive: true });
  cpSync(join(ROOT, "packages/io/test/fixtures/excel/openpyxl.xlsx"), join(folder, "book.xlsx"));
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  run(`npm install ${source}`, folder);
  return folder;
}

function expectWorking(folder) {
  expect(run("node esm.mjs", folder)).toBe("ok");
  expect(run("node common.cjs", folder)).toBe("ok");
  writeFileSync(join(folder, "my.csv"), `x,y\n${"1,no\n".repeat(30)}${"2,yes\n".repeat(20)}`);
  // --no keeps npx from fetching another package if the command is missing.
  expect(run('npx --no tildeml my.csv "y ~ ."', folder)).toContain("Accuracy 100.0%, against 60.0%");
}

test("the packed package works from ESM, CommonJS, TypeScript, a user's own jest and npx", () => {
  const folder = project("packed", `"${pack(scratch)}"`);
  expectWorking(folder);
  const tool = (name) => `"${join(ROOT, "node_modules", ".bin", name)}"`;
  writeFileSync(join(folder, "user.test.js"), 'test("fits", () => require("./check.cjs")(require("tildeml")), 30000);');
  run(tool("jest"), folder);
  writeFileSync(join(folder, "types.cts"), readFileSync(join(folder, "types.mts")));
  run(`${tool("tsc")} --strict --noEmit --module nodenext types.mts types.cts judging.mts`, folder);
}, 300_000);

test("the package installs from a git URL", () => expectWorking(project("cloned", `"git+file://${ROOT}"`)), 600_000);
