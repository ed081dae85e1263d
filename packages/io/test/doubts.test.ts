import { readCsv } from "@tildeml/io";
import { expectRejection } from "../../../test/refusal";
import { fileOf, treeOf, typesOf } from "./files";

const read = (text, options) => readCsv({ text }, options);
const said = (df) => df.warnings.map(({ code, message }) => `${code} ${message}`).join("\n");

describe("a timestamp without quotes, among spaces", () => {
  const AT = "2020-01-02 04:10:45";
  const time = new Date("2020-01-02T04:10:45Z");

  test.each([
    [`"id" "t" "y"\n1 ${AT} 1.5\n2 ${AT} 2\n`, {}, { id: 1, t: time, y: 1.5 }],
    [`"t" "y"\n${AT} 1.5\n${AT} 2\n`, {}, { t: time, y: 1.5 }],
    [`"t" "y"\n${AT} 1.5\n${AT} 2\n`, { sep: " " }, { t: time, y: 1.5 }],
    [`"g" "t"\n"a" ${AT}\n"b" ${AT}\n`, {}, { g: "a", t: time }],
    [`"t" "y"\n"1" ${AT} 1.5\n"2" NA 2\n"3" 2020-01-03 3\n`, {}, { _c0: "1", t: time, y: 1.5 }],
    [`t x y\n${AT} 7 1.5\n${AT} 8 2\n`, {}, { t: time, x: 7, y: 1.5 }],
    [`id t y\n1 ${AT} 1.5\n2 ${AT} 2\n`, { rowNames: false }, { id: 1, t: time, y: 1.5 }],
    [`t\n${AT}\n${AT}\n`, {}, { t: time }],
    [`"d" "h"\n${AT}\n${AT}\n`, {}, { d: new Date("2020-01-02"), h: "04:10:45" }],
    [`"date" "time"\n"1" ${AT}\n"2" ${AT}\n`, {}, { _c0: "1", date: new Date("2020-01-02"), time: "04:10:45" }],
  ])("%j with %j", async (text, options, row) => {
    const df = await read(text, options);
    expect([df.head(1)[0], said(df)]).toEqual([row, ""]);
  });

  test("is one cell throughout a long file and in later parts", async () => {
    const df = await readCsv(treeOf({ a: `"t" "y"\n${`${AT} 1\n`.repeat(60_000)}`, b: `"t" "y"\n${AT} 2\n` }));
    expect([df.count(), df.collect().at(-1)]).toEqual([60_001, { t: time, y: 2 }]);
  });

  test("is told where it cannot be known, or comes late", async () => {
    expect(said(await read(`id t y\n1 ${AT} 1.5\n2 ${AT} 2\n`))).toMatch(/SEPARATOR_GUESSED.*rowNames: false/);
    await expectRejection(read(`"t" "y"\n${"NA 1\n".repeat(300)}${AT} 2\n`), "INVALID_FILE", "count as two cells");
  });
});

describe("rows of another length than the header", () => {
  test("short ones need fill", async () => {
    const text = "a,b,c\n1,x\n2,y,2.5\n3\n";
    await expectRejection(read(text), "INVALID_FILE", /line 2.*fill: true/);
    const df = await read(text, { fill: true });
    expect(df.collect().map(Object.values)).toEqual([
      [1, "x", null],
      [2, "y", 2.5],
      [3, null, null],
    ]);
    await expectRejection(read(`${text}4,z,1,9\n`, { fill: true }), "INVALID_FILE", "line 5: the row has 4 cells");
  });

  test("fill reads a long file", async () => {
    const df = await readCsv(fileOf(`a,b\n${"1,2\n3\n".repeat(200_000)}`), { fill: true });
    expect([df.count(), typesOf(df), df.column("b").slice(-2)]).toEqual([400_000, ["integer", "integer"], [2, null]]);
  });

  test("a cell more is a row name if it counts from 1, unless commas separate the cells", async () => {
    expect((await read("x\tg\n1\t5.1\ta\n2\t4.9\tb\n")).head(1)).toEqual([{ _c0: "1", x: 5.1, g: "a" }]);
    await expectRejection(read("x\tg\n4\t5.1\ta\n2\t4.9\tb\n"), "INVALID_FILE", "rowNames");
    await expectRejection(read("id,x\n1,5,1\n2,4,9\n"), "INVALID_FILE", "rowNames");
  });
});
