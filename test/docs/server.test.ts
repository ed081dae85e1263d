import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../python";
import { expectServerToAnswer, writeServerPrograms } from "./server";

const folder = mkdtempSync(join(tmpdir(), "tildeml-server-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("the server in docs/deploying.md predicts, and refuses bad requests", async () => {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules", "tildeml"));
  writeServerPrograms(folder);
  execFileSync(process.execPath, ["fit.mjs"], { cwd: folder });
  await expectServerToAnswer([process.execPath, "server.mjs"], folder);
});
