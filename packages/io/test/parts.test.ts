import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import { listParts, readCsv, readJson, readLibsvm } from "@tildeml/io";
import { expectRejection } from "../../../test/refusal";
import { treeOf } from "./files";

const folderOf = (parts) => treeOf({ ...parts, _SUCCESS: "", ".part-0.crc": "\0\x01" });

test("CSV parts are typed together, whether they are empty, packed or end without a line break", async () => {
  const df = await readCsv(folderOf({ a: "", b: "zip;v\n12345;1", c: "zip;v\n", d: gzipSync("zip;v\n01234;2,5\n") }));
  expect(df.collect()).toEqual([
    { zip: "12345", v: 1 },
    { zip: "01234", v: 2.5 },
  ]);
  expect(df.warnings).toEqual([]);
});

test("parts without a header are refused until that is said, and folders become columns", async () => {
  const folder = folderOf({ "year=2023/p": "Rome,1\n", "year=2024/p": "Oslo,2\nBern,\n" });
  await expectRejection(readCsv(folder), "INVALID_FILE", /year=2024.p, line 1: .*header: false/);
  const df = await readCsv(folder, { header: false, schema: { city: "string", n: "double", year: "string" } });
  expect(df.collect()).toEqual([
    { city: "Rome", n: 1, year: "2023" },
    { city: "Oslo", n: 2, year: "2024" },
    { city: "Bern", n: null, year: "2024" },
  ]);
});

test("a doubt or a fault names the part and its own line", async () => {
  const folder = folderOf({ first: "k,n\na,1\nb,2\n", second: "k,n\nc,many\n", third: "k,n\nd,3\n" });
  expect((await readCsv(folder)).warnings[0].message).toMatch(/second, line 2: "many"/);
  await expectRejection(readCsv(folder, { schema: { n: "double" } }), "INVALID_FILE", /second, line 2/);
  await expectRejection(readJson(folderOf({ a: '{"x":1}\n', b: '{"x":\n' })), "INVALID_FILE", /b, line \d/);
  await expectRejection(readLibsvm(folderOf({ a: "1 1:1\n", b: "1 x\n" })), "INVALID_FILE", /b, line 1/);
});

test("a JSON part of one object is one row, and keys may differ between parts", async () => {
  const df = await readJson(folderOf({ "day=2024-01-31/a": '{"v":[1,2]}\n', "day=2024-02-01/a": '{"x":1}\n' }));
  expect(df.collect()).toEqual([
    { v: [1, 2], x: null, day: new Date("2024-01-31") },
    { v: null, x: 1, day: new Date("2024-02-01") },
  ]);
});

test("LIBSVM parts share one size of vector", async () => {
  expect((await readLibsvm(folderOf({ a: "1 1:5", b: "", c: "0 3:2\n" }))).collect()).toEqual([
    { label: 1, features: [5, 0, 0] },
    { label: 0, features: [0, 0, 2] },
  ]);
});

test.each([readCsv, readJson, readLibsvm])("%p refuses a folder without parts", (read) =>
  expectRejection(read(folderOf({})), "INVALID_FILE", /folder holds no rows/),
);

test.each([
  ["S%C3%A3o%20Paulo", "São Paulo"],
  ["São Paulo%3A 5%25", "São Paulo: 5%"],
  ["%E6%9D%B1%e4%ba%ac%F0%9F%97%BC", "東京🗼"],
  ["caf%E9", "café"],
  ["a+b%2520 100%", "a+b%20 100%"],
])("the folder value %s is %s, and so is such a key", async (escaped, text) => {
  expect((await readCsv(folderOf({ [`${escaped}=${escaped}/p`]: "x\n1\n" }))).collect()).toEqual([
    { x: 1, [text]: text },
  ]);
});

describe("a glob", () => {
  const names = ["a1.csv", "a2.csv", "b1.csv", "b1.txt", "_a.csv", ".a.csv", "sub/a3.csv", "sub/in/a4.csv"];
  const odd = ["odd/[ab].csv", "odd/a.csv", "odd/x (1) [2]/c.csv", "odd/{a,b}/d.csv", "odd/e\u0301.csv"];
  const folder = folderOf(Object.fromEntries([...names, ...odd].map((name) => [name, `name;n\n${name};1\n`])));

  test.each([
    ["*.csv", "a1.csv a2.csv b1.csv"],
    ["?1.*", "a1.csv b1.csv b1.txt"],
    ["[a-b][!1].csv", "a2.csv"],
    ["{b1,a{2,9},sub/a3}.csv", "a2.csv b1.csv sub/a3.csv"],
    ["{a*,*1}.csv", "a1.csv a2.csv b1.csv"],
    ["**/a?.csv", "a1.csv a2.csv sub/a3.csv sub/in/a4.csv"],
    ["sub/**", "sub/a3.csv sub/in/a4.csv"],
    ["sub/**/*", "sub/a3.csv sub/in/a4.csv"],
    ["s*/", "sub/a3.csv sub/in/a4.csv"],
    ["_*.csv", "_a.csv"],
    ["odd/[ab].csv", "odd/[ab].csv"],
    ["odd/x (1) [2]/*", "odd/x (1) [2]/c.csv"],
    ["odd/{a,b}/*", "odd/{a,b}/d.csv"],
    ["odd/é*", "odd/e\u0301.csv"],
  ])("%s gives %s", async (pattern, expected) => {
    expect((await readCsv(`${folder}/${pattern}`)).column("name").join(" ")).toBe(expected);
  });

  test("may be relative", async () => {
    expect((await readCsv(`./${relative(".", folder)}/a*`)).count()).toBe(2);
    expect((await listParts("LICENS?")).map(({ path }) => path)).toEqual(["LICENSE"]);
  });

  test("keeps the folders' values from its first wildcard on", async () => {
    const years = folderOf({ "k=a/year=2023/p.csv": "x\n1\n", "k=a/year=2024/p.csv": "x\n2\n" });
    expect((await readCsv(`${years}/k=a/*/*.csv`)).collect()).toEqual([
      { x: 1, year: 2023 },
      { x: 2, year: 2024 },
    ]);
  });

  test("is refused without a match, or if it is malformed or endless", async () => {
    await expectRejection(readCsv(`${folder}/*.tsv`), "FILE_ACCESS", /none matches it as a pattern/);
    await expectRejection(readCsv(`${folder}/[z-a]`), "INVALID_OPTION", /runs backwards/);
    await expectRejection(readCsv(`${folder}/${"{a,b}".repeat(40)}`), "INVALID_OPTION", /10,000 alternatives/);
    const circle = folderOf({});
    symlinkSync(circle, join(circle, "again"));
    await expectRejection(readCsv(`${circle}/**/*.csv`), "INVALID_FILE", /nest more than 32/);
    await expectRejection(readCsv(circle), "INVALID_FILE", /nest more than 32/);
  });
});

test("a limit does not change the type of a folder's column", async () => {
  const folder = treeOf({ "k=1/a.csv": "x\n1\n", "k=z/a.csv": "x\n2\n" });
  expect((await readCsv(folder, { limit: 1 })).collect()).toEqual([{ x: 1, k: "1" }]);
});
