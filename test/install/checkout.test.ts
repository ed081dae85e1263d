import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "../npm";
import { ROOT } from "../python";

const scratch = mkdtempSync(join(tmpdir(), "tildeml-checkout-"));
afterAll(() => rmSync(scratch, { recursive: true }));

test("installing a fresh clone's folder builds it, and packing it leaves its files as they were", () => {
  const clone = join(scratch, "tildeml");
  const project = join(scratch, "project");
  run(`git clone --quiet "${ROOT}" "${clone}"`, scratch);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true }');
  run("npm install ../tildeml", project);
  expect(run(`node --print "require('tildeml').datasets.iris().count()"`, project)).toBe("150");

  run("npm pack ./tildeml", scratch);
  expect(run("git status --porcelain", clone)).toBe("");
}, 600_000);
