import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { blocksOf } from "./pages";

const blocks = blocksOf("docs/deploying.md");
const codeIn = (wanted) => blocks.find(({ language }) => language === wanted).code;

/**
 * Writes the page's two programs, as fit.mjs and server.mjs. The server's block is marked `mjs`, which keeps it out of
 * `expectPageToRun`: it would never end.
 */
export function writeServerPrograms(folder) {
  writeFileSync(join(folder, "fit.mjs"), codeIn("js"));
  writeFileSync(join(folder, "server.mjs"), codeIn("mjs"));
}

async function expectAnswers(url) {
  const post = async (body) => {
    const response = await fetch(url, { method: "POST", body });
    return { status: response.status, text: await response.text() };
  };
  const reply = (status, words) => ({ status, text: expect.stringContaining(words) });
  const [, row, shown] = /--data '(.*)'\n# (.*)/.exec(codeIn("sh"));

  expect(await post(row)).toEqual({ status: 200, text: shown });
  expect(await post('{"Petal_Length": 6.1, "Petal_Width": 2.3}')).toEqual(reply(200, '"prediction":"virginica"'));
  expect(await post('{"Petal_Length": 1.4}')).toEqual(reply(400, "Petal_Width"));
  expect(await post('{"Petal_Length": "long", "Petal_Width": 0.2}')).toEqual(reply(400, "Petal_Length"));
  expect(await post("null")).toEqual(reply(400, "INVALID_DATA"));
  expect(await post("{")).toEqual(reply(400, "not JSON"));
  expect(await post("")).toEqual(reply(400, "not JSON"));
  expect(await post(row.padEnd(64 * 1024 + 1))).toEqual(reply(413, "too large"));
  expect(await post(row.padEnd(64 * 1024))).toEqual({ status: 200, text: shown });
  expect((await fetch(url)).status).toBe(405);
}

/** Starts the page's server on a free port, in a folder that has its model.json, and sends it good and bad requests. */
export async function expectServerToAnswer([program, ...args], cwd, env = process.env) {
  const server = spawn(program, args, { cwd, env: { ...env, PORT: "0" }, stdio: ["ignore", "pipe", "pipe"] });
  const closed = once(server, "close");
  let errors = "";
  server.stderr.on("data", (text) => {
    errors += text;
  });
  try {
    const [line] = await Promise.race([once(createInterface(server.stdout), "line"), closed.then(() => [errors])]);
    expect(line).toMatch(/^Listening on http:\/\/127\.0\.0\.1:\d+$/);
    await expectAnswers(line.slice("Listening on ".length));
  } finally {
    server.kill();
    await closed;
  }
  expect(errors).toBe("");
}
