import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../python";

export const CLI = join(ROOT, "dist", "cli.cjs");

/** A user's project, in which tildeml is installed. */
export const folder = mkdtempSync(join(tmpdir(), "tildeml-cli-"));
mkdirSync(join(folder, "node_modules"));
symlinkSync(ROOT, join(folder, "node_modules", "tildeml"));
afterAll(() => rmSync(folder, { recursive: true }));

export const write = (name, contents) => writeFileSync(join(folder, name), contents);

export function writeTable(name, header, count, row) {
  write(name, `${[header, ...Array.from({ length: count }, (_, i) => row(i).join())].join("\n")}\n`);
}

export const node = (args, options = {}) =>
  spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", ...options });

/** Runs the command in a terminal of that width, and checks what holds for everything that it prints. */
export function cliAt(width, ...args) {
  const terminal = ["--import", `data:text/javascript,process.stdout.columns=${width}`];
  const { status, stdout, stderr } = node([...terminal, CLI, ...args]);
  const lines = (stdout + stderr).trimEnd().split("\n");
  expect(lines.length).toBeLessThanOrEqual(60);
  expect(lines.filter((line) => line.length > (width ?? 80) || /\p{Cc}|^ {4}at |trace-warn/u.test(line))).toEqual([]);
  return { status, stdout, stderr, text: lines.join(" ").replace(/ +/g, " ") };
}

export const cli = (...args) => cliAt(undefined, ...args);

/** Runs the program that a screen ends with, and gives the value of an expression in it. */
export function afterPrintedCode(stdout, expression) {
  const code = stdout.slice(stdout.indexOf("  import * as ml"));
  write("fit.mjs", `${code}\nconsole.log(JSON.stringify(${expression}));`);
  const result = node(["--no-warnings", "fit.mjs"]);
  expect(result.stderr).toBe("");
  return JSON.parse(result.stdout.trimEnd().split("\n").at(-1));
}
