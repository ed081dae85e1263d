import { readFileSync } from "node:fs";
import { createDataFrame, toTable } from "@tildeml/frame";
import { readCsv, writeCsv } from "@tildeml/io";
import fc from "fast-check";
import { expectRejection } from "../../../test/refusal";
import { guardFormula, unguardColumn } from "../src/csv/cells";
import { fileOf, freshPath } from "./files";

const read = (content, options) => readCsv(fileOf(content), options);
const codesOf = (df) => df.warnings.map(({ code }) => code);

describe("apostrophes", () => {
  test.each([
    ["Weka's labels", "'-1'\n'1'\n'+ve'", ["'-1'", "'1'", "'+ve'"]],
    ["those labels as R saves them", `"'-1'"\n"'1'"`, ["'-1'", "'1'"]],
    ["doubled quotes", "''-1''", ["''-1''"]],
    ["a column that has a formula without one", "'-a\n=b", ["'-a", "=b"]],
    ["guarded text", "'-a\n'=b\n'tis", ["-a", "=b", "'tis"]],
    ["a label as the first release wrote it", "''-1'", ["'-1'"]],
    ["labels with Weka's missing value", "'-1'\n'+1'\n?", ["'-1'", "'+1'", "?"]],
    ["labels of which only some have quotes", "'-1 to 0'\n'0 to 1'\nhigh", ["'-1 to 0'", "'0 to 1'", "high"]],
    ["text that ends in one, as the first release wrote it", "'-1'\na", ["-1'", "a"]],
    ["such text beside other guarded text", "'@bo said 'hi'\n'@al", ["@bo said 'hi'", "@al"]],
    ["text that ends in two", "'-5''", ["-5''"]],
    ["a column with a dash for a missing value", "'-a\n-\n-999", ["-a", "-", "-999"]],
  ])("in %s", async (_, cells, expected) => {
    expect((await read(`c\n${cells}\n`)).column("c")).toEqual(expected);
  });

  test("every text comes back from its guard, which no spreadsheet runs", () => {
    const texts = fc.string({ unit: fc.constantFrom("'", "'", "-", "=", " ", "\t", "a"), maxLength: 8 });
    const holds = (text) => unguardColumn([guardFormula(text)])[0] === text && !/^\s*[-=]/.test(guardFormula(text));
    fc.assert(fc.property(texts, holds), { seed: 1, numRuns: 5000 });
  });

  test("labels, and text that a guard would make one, come back from a file", async () => {
    const path = freshPath();
    const c = ["'-1'", "-1'", "-1"];
    await writeCsv({ c }, path);
    expect(readFileSync(path, "utf8")).toBe("c\n''-1'\n'''-1'\n'-1\n");
    expect((await readCsv(path)).column("c")).toEqual(c);
  });
});

describe("decimal marks", () => {
  const SURVEY = 'choices,w\n"1,2",0.5\n"2,3",1.5\n1,2.25\n';

  test.each([
    ["commas", SURVEY],
    ["semicolons", "choices;w\n1,2;0.5\n"],
    ["a point that may be between thousands", 'choices,w\n"1,2",1.234\n'],
    ["a long file", SURVEY + "1,2.25\n".repeat(50_000)],
  ])("of both kinds are told, with %s", async (_, text) => {
    const { warnings } = await read(text);
    expect(warnings.map(({ message }) => message).join()).toMatch(/commas in "choices", but decimal points in "w"/);
  });

  test("are told whichever columns are read, until an option settles them", async () => {
    expect(codesOf(await read(SURVEY, { columns: ["choices"] }))).toEqual(["MIXED_DECIMAL_MARKS"]);
    expect((await read(SURVEY, { dec: "." })).column("choices")).toEqual(["1,2", "2,3", "1"]);
    expect(codesOf(await read(SURVEY, { schema: { choices: "string" } }))).toEqual([]);
  });

  test.each([
    ["0,5", 1234],
    ["0.5", 1.234],
  ])("a late %s in a column that is not read decides as it does in the whole table", async (cell, value) => {
    const text = `a;b\n${"1.234;1\n".repeat(50_000)}1.234;${cell}\n`;
    for (const columns of [undefined, ["a"]]) {
      const df = await read(text, { columns });
      expect([df.head(1)[0].a, df.warnings]).toEqual([value, []]);
    }
  });
});

describe("spaces", () => {
  const ROWS = [
    { len: 5.1, wid: 3.5, kind: "a" },
    { len: 4.9, wid: null, kind: "b" },
  ];

  test.each([
    ["write.table", '"len" "wid" "kind"\n"1" 5.1 3.5 "a"\n"2" 4.9 NA "b"\n', ["1", "2"]],
    ["no row names", '"len" "wid" "kind"\n5.1 3.5 "a"\n4.9 NA "b"\n'],
    ["no quotes", "len wid kind\n1 5.1 3.5 a\n2 4.9 NA b\n", ["1", "2"]],
    ["neither", "len wid kind\n5.1 3.5 a\n4.9 NA b\n"],
    ["decimal commas", "len wid kind\n5,1 3,5 a\n4,9 NA b\n"],
    ["pandas' print", "   len  wid kind\n0  5.1  3.5    a\n1  4.9  NaN    b\n", ["0", "1"]],
    ["columns aligned left", "len   wid   kind \r\n5.1   3.5   a    \r\n4.9   NA    b\r\n"],
    ["a tab among the spaces", 'len   wid\tkind\n5.1   3.5\t"a"\n4.9   NA\t"b"\n'],
  ])("%s is read as read.table reads it", async (...[_, text, rowNames]) => {
    const df = await read(text);
    expect([df.drop("_c0").collect(), df.warnings]).toEqual([ROWS, []]);
    if (rowNames) expect([df.column("_c0"), toTable(df).isRowNames("_c0")]).toEqual([rowNames, true]);
  });

  test.each([" ", "   "])("a long file is split at %j to its end", async (gap) => {
    const df = await read(`x${gap}y\n${`1.5${gap}2\n`.repeat(60_000)}3${gap}4\n`);
    expect([df.count(), df.column("y").at(-1)]).toEqual([60_001, 4]);
  });

  test("commas within R's quotes separate nothing", async () => {
    const df = await read('"name" "age"\n"Lovelace, Ada" 36\n"Turing, Alan" 41\n');
    expect([df.head(1), df.warnings]).toEqual([[{ name: "Lovelace, Ada", age: 36 }], []]);
  });

  test("row names that may be the first word of a name are told, and with sep must be asked for", async () => {
    const text = "name age height\nAda Lovelace 36 1.6\nAlan Turing 41 1.8\n";
    expect((await read(text)).warnings[0].message).toMatch(/sep: " " and rowNames: true/);
    await expectRejection(read(text, { sep: " " }), "INVALID_FILE", /rowNames/);
  });

  test("notes above the table are skipped, and a file needs no header", async () => {
    const df = await read("# Flowers of the field\nlen wid kind\n5.1 3.5 a\n4.9 NA b\n");
    expect([df.collect(), codesOf(df)]).toEqual([ROWS, ["TITLE_SKIPPED"]]);
    expect((await read("1 2 3\n4 5 6\n", { header: false })).column("_c2")).toEqual([3, 6]);
  });

  test.each([
    "name\nAda Lovelace\nAlan Turing\n",
    "full name\nAda Lovelace\nAlan Turing\n",
    "review text\nIt was good\nNot what I had hoped for.  Sent it back\nI got 2\n",
    "address\n12 Main St\n9 High St\n",
    "room\nRoom 1\nRoom 2\n",
    "phone\n555 123 4567\n555 987 6543\n",
    "date of birth\n31 Jan 2024\n1 Feb 2024\n",
    "start time\n2024-01-31 09:30:00\n2024-02-01 10:00:00\n",
    "total amount\n1 234,5\n2 345,5\n",
  ])("%j stays one column", async (text) => {
    const df = await read(text);
    expect([df.columns.length, codesOf(df).includes("SEPARATOR_GUESSED")]).toEqual([1, false]);
  });

  test.each([
    "colour size\nred big\nblue small\n",
    "x\u00a0y\n1\u00a02\n3\u00a04\n",
    "product name\niPhone 12\nPixel 7\n",
    "mpg cyl\nMazda RX4 21 6\nValiant 18.1 6\n",
  ])("%j stays one column, with a warning that sep silences", async (text) => {
    const df = await read(text);
    expect([df.columns.length, codesOf(df)]).toEqual([1, ["SEPARATOR_GUESSED"]]);
    expect((await read(text, { sep: "," })).warnings).toEqual([]);
  });

  test.each(["phone number\n0207 94600\n0161 49600\n", "full name\nAda  Lovelace\nAlan  Turing\n"])(
    "%j may be one column, so it is split with a warning",
    async (text) => {
      const df = await read(text);
      expect([df.columns.length, codesOf(df)]).toEqual([2, ["SEPARATOR_GUESSED"]]);
    },
  );

  test("one column that looks like two comes back from writeCsv", async () => {
    const df = createDataFrame({ "x y": ["1 2", "3 4.5"] });
    const path = freshPath();
    await writeCsv(df, path);
    const back = await readCsv(path);
    expect([back.collect(), back.warnings]).toEqual([df.collect(), []]);
  });
});

test("one column of text beside row names keeps its header", async () => {
  const df = await read(",a\np,u\nq,v\nr,w\n");
  expect([df.columns, df.column("a"), df.warnings]).toEqual([["_c0", "a"], ["u", "v", "w"], []]);
});
