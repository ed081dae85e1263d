#!/usr/bin/env node
import { messageOf } from "@tildeml/core";
import { UsageError } from "./arguments";
import { runCommand } from "./command";
import { errorLines, print } from "./terminal";

// npm runs a script from the package's folder, and names the user's own in INIT_CWD.
const { npm_lifecycle_event: script, npm_package_name: owner, INIT_CWD: userFolder } = process.env;
const underNpmStart = script === "start" && owner === "tildeml";
if (underNpmStart && userFolder) process.chdir(userFolder);

function fail(error: unknown): void {
  print(process.stderr, errorLines(messageOf(error)));
  process.exitCode = error instanceof UsageError ? 2 : 1;
}

// A reader such as `head` may close the pipe early, which is not an error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => error.code === "EPIPE" || fail(error));
process.stderr.on("error", () => undefined);

runCommand(process.argv.slice(2), underNpmStart ? "npm start --" : "npx tildeml").catch(fail);
