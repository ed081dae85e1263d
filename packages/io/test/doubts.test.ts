import { readCsv, readExcel, readJson } from "@tildeml/io";
import { expectRejection } from "../../../test/refusal";
import { fileOf, treeOf, typesOf } from "./files";
import { workbookOf } from "./workbooks";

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

describe("row numbers that start again", () => {
  const part = ",y\n0,a\n1,b\n2,c\n";

  test("are told, in a folder, a file and a sheet", async () => {
    const folder = treeOf({ "a.csv": part, "b.csv": part });
    expect(said(await readCsv(folder))).toMatch(/^ROW_NUMBERS.*"_c0".*rowNames: true/);
    expect(said(await read(`${part}0,d\n`))).toMatch(/^ROW_NUMBERS/);
    expect(
      said(
        await readExcel(
          workbookOf([
            [null, "y"],
            [0, 5],
            [1, 6],
            [0, 7],
          ]),
        ),
      ),
    ).toMatch(/^ROW_NUMBERS/);
    for (const rowNames of [true, false]) expect(said(await readCsv(folder, { rowNames }))).toBe("");
  });

  test.each([part, "n,y\n0,a\n1,b\n0,c\n", ",y\n5,a\n5,b\n5,c\n"])("are not seen in %j", async (text) => {
    expect(said(await read(text))).toBe("");
  });
});

describe("empty rows in one column", () => {
  test.each([
    ["x\n1.5\n\n3\n", "3"],
    ["x\n\n1.5\n3\n", "2"],
    ['x\n"a\nb"\n\nc\n', "4"],
    [`x\n${"1.5\n".repeat(200_000)}\n${"3\n".repeat(100_000)}`, "200,002"],
  ])("are told, case %#", async (text, line) => {
    expect(said(await read(text))).toMatch(new RegExp(`^EMPTY_ROWS_SKIPPED .*line ${line}: .*skipEmptyRows: false`));
    expect(said(await read(text, { skipEmptyRows: true }))).toBe("");
    expect((await read(text, { skipEmptyRows: false })).column("x")).toContain(null);
  });

  test.each(["x\n1\n2\n\n\n", "\nx\n1\n2\n", 'x\n"a\n\nb"\nc\n', "x\n\n1\n\n2\n\n3\n", "x,y\n1,2\n\n3,4\n"])(
    "are not seen in %j",
    async (text) => expect(said(await read(text))).toBe(""),
  );

  test("are not seen between parts", async () => {
    expect(said(await readCsv(treeOf({ a: "x\n1\n\n", b: "\n\n\nx\n2\n" })))).toBe("");
  });

  test("are told in a sheet", async () => {
    const book = workbookOf([["x"], [1], [], [3]]);
    expect(said(await readExcel(book))).toMatch(/^EMPTY_ROWS_SKIPPED .*row 3/);
    expect(said(await readExcel(book, { skipEmptyRows: true }))).toBe("");
  });
});

describe("the files of a folder", () => {
  const table = "x,y\n1,2\n";

  test.each(["a.csv.bak", "a.csv~"])("%s beside a.csv is told", async (name) => {
    expect(said(await readCsv(treeOf({ "a.csv": table, [name]: table })))).toContain(`"a.csv" and "${name}"`);
  });

  test("endings that differ in case, in a number or on an empty file are not", async () => {
    expect(said(await readCsv(treeOf({ "a.csv": table, "b.CSV": table, "c.txt": "" })))).toBe("");
    expect(said(await readCsv(treeOf({ "a.001": table, "a.002": table })))).toBe("");
  });

  test.each([
    [table, "y,x\n1,2\n", /first part, .*a\.csv\. Column 1 is "y" here, but "x" there\. .*same order\.$/],
    [table, "x,y,z\n1,2,3\n", /Column 3 is "z" here, but absent there\. Read files .* one by one\.$/],
    [table, "x,z\n1,2\n", /one by one\.$/],
    [table, "x;y\n1;2\n", /same separator\.$/],
    [table, `Title\n${table}`, /pass skip/],
    ["1,a\n", "2,a\n", /header: false/],
  ])("headers that differ: %j and %j", async (a, b, message) => {
    await expectRejection(readCsv(treeOf({ "a.csv": a, "b.csv": b })), "INVALID_FILE", message);
  });

  test("a column that differs from its folder is told", async () => {
    const readYear = (year) => readCsv(treeOf({ "year=2020/a.csv": `x,year\n1,2020\n2,${year}\n` }));
    expect(said(await readYear(1999))).toMatch(/^PARTITION_DIFFERS .*a\.csv: column "year"/);
    expect(said(await readYear("2020.0"))).toBe("");
    expect(said(await readJson(treeOf({ "k=a/a.json": '{"k":1}' })))).toMatch(/^PARTITION_DIFFERS/);
    expect(said(await readJson(treeOf({ "k=a/a.json": '{"k":"a"}' })))).toBe("");
  });
});

describe("stray text", () => {
  test("its advice keeps the file's other missing values", async () => {
    const text = "x,y,g\n1,NULL,None\nn.d.,2,a\n3,?,b\nNA,4,c\n5,5,d\n";
    const nullValue = JSON.parse(/nullValue: (\[.*?\])/.exec(said(await read(text)))[1]);
    expect(nullValue).toEqual(["NA", "NULL", "?", "n.d."]);
    expect(typesOf(await read(text, { nullValue }))).toEqual(["integer", "integer", "string"]);
  });

  test("in JSON, numbers in quotes are called that", async () => {
    expect(said(await readJson({ text: '[{"n":"1565"},{"n":"7"}]' }))).toMatch(
      /"1565".*number stored as text.*"double"/,
    );
    expect(said(await readJson({ text: '[{"n":"1"},{"n":"2"},{"n":"many"}]' }))).toMatch(/"many".*not a plain number/);
  });
});

describe("quoted pairs of numbers between commas", () => {
  const choices = 'q,y\n"1,2",1\n"1,3",2\n5,3\n';

  test("may be choices", async () => {
    const df = await read(choices);
    expect(df.column("q")).toEqual([1.2, 1.3, 5]);
    expect(said(df)).toMatch(/^AMBIGUOUS_COLUMN .*line 2: "1,2".*list of choices/);
    expect(said(await read(choices, { dec: "," }))).toBe("");
  });

  test.each([`${choices}"12,99",4\n`, `${choices}"2,05",4\n`, `${choices}1,"0,25"\n`, "q;y\n1,2;1\n5;3\n"])(
    "are decimals in %j",
    async (text) => expect(said(await read(text))).toBe(""),
  );
});

test("a few warnings of each code are printed, and the rest are counted", async () => {
  const heard = jest.spyOn(process, "emitWarning");
  const df = await read(`${"0,".repeat(99)}0\n${"1,".repeat(99)}1\n`);
  const printed = heard.mock.calls.map(([message]) => message);
  heard.mockRestore();
  expect(df.warnings).toHaveLength(101);
  expect(printed.slice(3)).toEqual(["97 more COLUMN_RENAMED warnings are not shown.", df.warnings[100].message]);
});
