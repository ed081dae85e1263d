import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { decisionTree } from "@tildeml/tildeml";
import { blocksOf } from "../docs/pages";
import { writeServerPrograms } from "../docs/server";
import { ROOT } from "../python";
import { ALL_ANSWERS, CASES_JSON, expectAnswers, scoreCases } from "../score/cases";
import { launchChromium } from "./chromium";

const POLICY = "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self'";
const TYPES = { ".html": "text/html", ".mjs": "text/javascript", ".json": "application/json" };

const folder = mkdtempSync(join(tmpdir(), "tildeml-page-"));
const server = createServer((request, response) => {
  const name = request.url.slice(1);
  if (!TYPES[extname(name)] || !readdirSync(folder).includes(name)) return void response.writeHead(204).end();
  response.writeHead(200, { "content-type": TYPES[extname(name)], "content-security-policy": POLICY });
  response.end(readFileSync(join(folder, name)));
});

const lastBlock = (wanted) => blocksOf("docs/deploying.md").findLast(({ language }) => language === wanted).code;

const FILES = {
  "index.html": lastBlock("html"),
  "page.mjs": lastBlock("mjs"),
  "cases.json": CASES_JSON,
  // Scores every case, and then tries `eval` to show that the policy is in force.
  "run.mjs": `
    import * as score from "./score.mjs";
    export async function run() {
      const violations = [];
      addEventListener("securitypolicyviolation", (event) => violations.push(event.sourceFile.split("/").pop()));
      const answers = (${scoreCases})(score, await (await fetch("cases.json")).text());
      const reported = new Promise((resolve) => addEventListener("securitypolicyviolation", resolve));
      try { eval("1"); } catch { await reported; }
      return { answers, violations };
    }`,
  "page.html": '<script type="module" src="in-page.mjs"></script>',
  "in-page.mjs": 'import { run } from "./run.mjs"; window.result = run();',
  "worker.html": '<script type="module" src="start-worker.mjs"></script>',
  "start-worker.mjs": `
    const worker = new Worker("in-worker.mjs", { type: "module" });
    window.result = new Promise((resolve, reject) => {
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = (event) => reject(new Error(event.message));
    });`,
  "in-worker.mjs": 'import { run } from "./run.mjs"; postMessage(await run());',
};

let browser = null;
beforeAll(async () => {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules", "tildeml"));
  writeServerPrograms(folder);
  execFileSync(process.execPath, ["fit.mjs"], { cwd: folder });
  execFileSync("sh", ["-c", lastBlock("sh")], { cwd: folder });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  await once(server.listen(0, "127.0.0.1"), "listening");
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  server.close();
  rmSync(folder, { recursive: true });
});

async function open(name, prepare = (_page) => undefined) {
  const page = await browser.newPage();
  await prepare(page);
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${name}`);
  return page;
}

test.each(["page", "worker"])("a %s that may not use eval predicts as Node does", async (name) => {
  const page = await open(`${name}.html`);
  const { answers, violations } = await page.evaluate("window.result");
  expect(violations).toEqual(["run.mjs"]);
  expectAnswers(JSON.parse(answers), ALL_ANSWERS);
});

describe("the page in the docs", () => {
  test("shows predictions, and what is wrong with a row", async () => {
    const page = await open("index.html");
    async function submit(fields) {
      for (const [label, text] of Object.entries(fields)) await page.getByLabel(label).fill(text);
      await page.getByRole("button").click();
      return page.textContent("output");
    }
    expect(await submit({})).toBe("setosa (100%)");
    expect(await submit({ "Petal width": "" })).toContain('Column "Petal_Width" is missing');
    expect(await submit({ "Petal length": "6.1", "Petal width": "2.3" })).toBe("virginica (100%)");
  });

  test("passes a text field on as text, and shows a regression's number", async () => {
    const data = { colour: ["red", "red", "blue", "blue"], y: [1, 1, 5, 5] };
    const json = decisionTree(data, "y ~ colour").toJSON();
    const page = await open("index.html", (blank) => blank.route("**/model.json", (route) => route.fulfill({ json })));
    await page.evaluate(
      `document.querySelector("form").insertAdjacentHTML("afterbegin", '<input name="colour" value="blue">')`,
    );
    await page.getByRole("button").click();
    expect(await page.textContent("output")).toBe("5");
  });

  test("shows what is wrong with a model, as text", async () => {
    const json = { format: "tildeml-model", version: 2, content: { kind: "<b>bold</b>" } };
    const page = await open("index.html", (blank) => blank.route("**/model.json", (route) => route.fulfill({ json })));
    expect(await page.textContent("output:not(:empty)")).toContain('not the kind "<b>bold</b>"');
    expect(await page.getByRole("button").isDisabled()).toBe(true);
  });
});
