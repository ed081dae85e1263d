import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { createDataFrame, toTable } from "@tildeml/frame";
import { readCsv, writeCsv } from "@tildeml/io";
import { expectRejection } from "../../../test/refusal";
import { contentOf, fileOf, freshPath, typesOf } from "./files";

const read = (content, options) => readCsv(fileOf(content), options);
const day = (text) => new Date(text);
const said = (df) => df.warnings.map(({ code, message }) => `${code} ${message}`).join("\n");

const CLEAN = "name,n,price\nZoë €,1,1234.5\nMax,2,\n";
const EXPECTED = contentOf(
  createDataFrame({ name: ["Zoë €", "Max"], n: [1, 2], price: [1234.5, null] }, { schema: { n: "integer" } }),
);
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["nothing odd", CLEAN],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16", utf16(`\ufeff${CLEAN}`)],
  ["big-endian UTF-16", utf16(`\ufeff${CLEAN}`).swap16()],
  ["UTF-16 without a mark", utf16(CLEAN)],
  ["Windows-1252", Buffer.from(CLEAN.replace("€", "\x80"), "latin1")],
  ["gzip", gzipSync(CLEAN)],
  ["tabs", CLEAN.replaceAll(",", "\t")],
  ["bars", CLEAN.replaceAll(",", "|")],
  ["a sep= line", `sep=:\r\n${CLEAN.replaceAll(",", ":")}`],
  ["semicolons and decimal commas", "name;n;price\nZoë €;1;1234,5\nMax;2;\n"],
  ["points between thousands", "name;n;price\nZoë €;1;1.234,50\nMax;2;\n"],
  ["commas between thousands", CLEAN.replace("1234.5", '"1,234.50"')],
  ["spaces between thousands", CLEAN.replace("1234.5", "1\u202f234.5")],
  ["full-width digits", CLEAN.replace("1234.5", "１２３４.５")],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["mixed line ends and none at the end", "name,n,price\r\nZoë €,1,1234.5\rMax,2,"],
  ["Ctrl-Z at the end", `${CLEAN}\x1a`],
  ["a title", `Sales\n${CLEAN}`],
  ["a title with a comma and quotes", `"Best" sales, 2024\n\n${CLEAN}`],
  ["a title padded by a spreadsheet", `Sales,,\n,,\n${CLEAN}`],
  ["empty rows", `\n${CLEAN.replace("Max", ",,\n \nMax")}\n\n`],
  ["padded cells", 'name , n , price\n "Zoë €" ,\t1 , 1234.5\u00a0\nMax  ,2, \n'],
  ["empty columns at the right", CLEAN.replaceAll("\n", ",,\n")],
  ["a separator after each row", "name,n,price\nZoë €,1,1234.5,\nMax,2,,\n"],
  ["quotes around everything", '"name","n","price"\n"Zoë €","1","1234.5"\n"Max","2",""\n'],
  ...["NA", "N/A", "#N/A", "null", "NULL", "NaN", "None", "-", ".", "?", "\\N", '""'].map((gap) => [
    `${gap} for missing`,
    CLEAN.replace("2,\n", `2,${gap}\n`),
  ]),
])("a file with %s gives the clean frame", async (_, content) => {
  expect(contentOf(await read(content))).toEqual(EXPECTED);
});

test.each([
  [["1", "-2", "+3"], "integer", [1, -2, 3]],
  [["1", "2.5", "1e3", "-Inf", ".5", "0.30000000000000004"], "double", [1, 2.5, 1000, -Infinity, 0.5, 0.1 + 0.2]],
  [["007", "12"], "string", ["007", "12"]],
  [["1", "9007199254740993"], "string", ["1", "9007199254740993"]],
  [['"1,234,567"', '"1,23,456"', "5"], "integer", [1234567, 123456, 5]],
  [["TRUE", "false", "WAHR"], "boolean", [true, false, true]],
  [["T", "F"], "boolean", [true, false]],
  [["F", "F"], "string", ["F", "F"]],
  [["Yes", "No", "None", "NA", '"NA"', '""'], "string", ["Yes", "No", "None", null, "NA", ""]],
  [
    ["2024-01-31", "2024/2/1", "3 Feb 2024", '"March 4, 2024"', "05-Apr-24"],
    "date",
    ["2024-01-31", "2024-02-01", "2024-02-03", "2024-03-04", "2024-04-05"].map(day),
  ],
  [["01/02/2024", "13/02/2024"], "date", ["2024-02-01", "2024-02-13"].map(day)],
  [["01/02/2024", "02/13/2024"], "date", ["2024-01-02", "2024-02-13"].map(day)],
  [["01.02.2024"], "date", [day("2024-02-01")]],
  [["1.2.10", "1.3.11"], "string", ["1.2.10", "1.3.11"]],
  [
    ["2024-01-31T09:30:00+01:00", "1/31/2024 12:05 AM"],
    "timestamp",
    ["2024-01-31T08:30Z", "2024-01-31T00:05Z"].map(day),
  ],
])("%j is read as %s", async (cells, type, values) => {
  const df = await read(`x,y\n${cells.map((cell) => `${cell},a\n`).join("")}`);
  expect([typesOf(df)[0], df.column("x"), said(df)]).toEqual([type, values, ""]);
});

test("the last cell of a long column still decides its type, and the others stay as written", async () => {
  const df = await read(`a,b\n${"1,1.50\n".repeat(200_000)}0.5,oops\n`);
  expect([typesOf(df), df.head(1)]).toEqual([["double", "string"], [{ a: 1, b: "1.50" }]]);
  expect(said(df)).toMatch(/STRAY_TEXT.*line 200,002: "oops" in column "b".*nullValue/);
});

test.each([
  ["x,y\n01/02/2024,a\n", /AMBIGUOUS_COLUMN.*"x".*dateFormat/, { dateFormat: "MM/dd/yyyy" }, day("2024-01-02")],
  ["x,y\n01/02/2024,a\n", /AMBIGUOUS_COLUMN/, { dateFormat: "%d/%m/%Y" }, day("2024-02-01")],
  ['x,y\n"1,234",a\n', /AMBIGUOUS_COLUMN.*"x" may be 1234 or 1.234.*dec/, { dec: "," }, 1.234],
  ['x,y\n"1,234",a\n', /AMBIGUOUS_COLUMN/, { thousands: "," }, 1234],
  ["x;y\n1.234;a\n", /AMBIGUOUS_COLUMN.*read as the first/, { dec: "," }, 1234],
  ["x,y\nn.d.,a\n1,b\n2,c\n", /STRAY_TEXT.*line 2: "n.d."/, { nullValue: "n.d." }, null],
  ["x,y\n$5,a\n(6),b\n", /STRAY_TEXT.*"\$5"/, { schema: { x: "string" } }, "$5"],
  ["x,y\n2024-02-30,a\n2024-02-01,b\n", /STRAY_TEXT.*line 2.*date/, { inferSchema: false }, "2024-02-30"],
  [Buffer.from("x,y\n\xb3,a\n", "latin1"), /ENCODING_GUESSED/, { encoding: "windows-1250" }, "ł"],
  ["1,2\n3,4\n", /NUMERIC_HEADER/, { header: false, schema: { x: "double", y: "double" } }, 1],
  [
    "1,Berlin,true\n2,Rome,false\n",
    /NUMERIC_HEADER/,
    { header: false, schema: { x: "double", y: "string", z: "boolean" } },
    1,
  ],
  ["Sizes,,Prices,\nx,h,net,gross\n1,2,3,4\n", /TITLE_SKIPPED.*line 2/, { skip: 1 }, 1],
])("%j warns, and an option settles it", async (content, warning, options, value) => {
  expect(said(await read(content))).toMatch(warning);
  const settled = await read(content, options);
  expect([settled.column("x")[0], said(settled)]).toEqual([value, ""]);
});

test.each(["land,2019,2020\nFrance,1,2\n", "land,2020-01-31\nFrance,1\n", ",1,n\n1,5,2\n"])(
  "%j has a header",
  async (content) => {
    expect(said(await read(content))).toBe("");
  },
);

test("a total row is kept, with a warning", async () => {
  expect(said(await read("a,n\nx,1\nTotal,1\n"))).toMatch(/TOTAL_ROW.*line 3/);
});

test("other columns show which mark is the decimal one", async () => {
  expect((await read("a;b;c\n1,234;1.234;0,5\n")).head()).toEqual([{ a: 1.234, b: 1234, c: 0.5 }]);
  expect((await read('a,b\n"1,234",0.5\n')).head()).toEqual([{ a: 1234, b: 0.5 }]);
  expect((await read("a\n1,5\n2,25\n")).column("a")).toEqual([1.5, 2.25]);
});

test("blank and repeated headers get Spark's names", async () => {
  const df = await read("a,,a,__proto__,a0\n1,2,3,4,5\n");
  expect(df.columns).toEqual(["a0_", "_c1", "a2", "__proto__", "a0"]);
  expect((await read("1,2\n", { header: false })).columns).toEqual(["_c0", "_c1"]);
});

test.each(['"","x"\n"1",5\n"2",6\n', '"x","y"\n"1",5,0\n"2",6,0\n', ",x\n1,5\n2,6\n"])(
  "row names are marked, and stay so through a file: %j",
  async (content) => {
    const [df, path] = [await read(content), freshPath()];
    await writeCsv(df, path);
    for (const frame of [df, await readCsv(path)]) {
      expect([frame.column("_c0"), frame.column("x"), toTable(frame).isRowNames("_c0")]).toEqual([
        ["1", "2"],
        [5, 6],
        true,
      ]);
    }
  },
);

test("the schema comes before any guess", async () => {
  const schema = { a: "integer", b: "string", c: "long", d: "boolean", e: "vector", f: "date" };
  const df = await read('a,b,c,d,e,f\n007,1.50,9007199254740993,yes,"(3,[1],[2.0])",20240131\n', {
    schema,
    dateFormat: "yyyyMMdd",
  });
  expect(df.head()).toEqual([{ a: 7, b: "1.50", c: 9007199254740993n, d: true, e: [0, 2, 0], f: day("2024-01-31") }]);
});

test.each([
  ['a,b\n"x\\"y",1\n', { escape: "\\" }, ['x"y']],
  ['a,b\n"x,1\n', { quote: "" }, ['"x']],
  ["a,b\n#note\nx,1\n", { comment: "#" }, ["x"]],
  ["a,b\n x ,1\n", { trim: false }, [" x "]],
  ["a,b\nx,1\n,\n", { skipEmptyRows: false }, ["x", null]],
  ["a,b\nNA,1\n-99,2\n", { nullValue: ["-99"] }, ["NA", null]],
  ["a,b\n'=1,1\n", { escapeFormulas: false }, ["'=1"]],
  ["a  b\nx   1\n", { sep: " " }, ["x"]],
  [",a\nx,1\n", { rowNames: false }, [1]],
  ['a,b\r\n"x\r\ny",1\r\n', {}, ["x\ny"]],
])("%j with %j", async (content, options, values) => {
  expect((await read(content, options)).column("a")).toEqual(values);
});

test.each([
  ["a,b\n1,2\n3\n4,5\n", /line 3: the row has 1 cell, but the header has 2/],
  ['a,b\n"x\ny",2\n\n3,4,5\n', /line 5: the row has 3 cells/],
  ["a,b\n1,2,3\n4,5,6\n", /line 2: .*rowNames/],
  ["a,b,c\n1,x,\n2,Smith, J,\n", /line 3: the row has 4 cells/],
  ['a,b\n1,2\n3,"x\n5,6\n', /line 3: a quote opens here/],
  ['a,b\n1,"x\n2,"y"\n', /line 2: a quote opens here/],
  ['a,b\n1,"x\\"y"\n', /line 2: .*escape/],
  ["", /empty/],
  ['[{"a":1}]', /readJson/],
  ["PK\x03\x04....", /Excel/],
  [Buffer.alloc(100), /not a text file/],
  [gzipSync(CLEAN).subarray(0, 25), /gzip/],
  [Buffer.concat([Buffer.from("a\né\nü\n"), Buffer.of(0xff)]), /line 4: .*encoding/],
  ["a\n1\n1.5\n", /line 3: "1.5" in column "a" does not fit the type integer/, { schema: { a: "integer" } }],
  ["a\n01/02/2024\n", /dateFormat/, { schema: { a: "date" } }],
])("%j is refused", (content, message, options = {}) =>
  expectRejection(read(content, options), "INVALID_FILE", message),
);

test("bad paths and options are refused", async () => {
  await expectRejection(readCsv(freshPath()), "FILE_ACCESS", /no such file/);
  await expectRejection(readCsv(dirname(fileOf(""))), "INVALID_FILE", /folder holds no rows/);
  await expectRejection(readCsv("s3://bucket/a.csv"), "INVALID_OPTION", /local path/);
  await expectRejection(read(CLEAN, { sep: "::" }), "INVALID_OPTION", /sep must be one character/);
  await expectRejection(read(CLEAN, { encoding: "klingon" }), "INVALID_OPTION", /encoding/);
  await expectRejection(read(CLEAN, { schema: { prize: "double" } }), "UNKNOWN_COLUMN", /Did you mean "price"/);
  await expectRejection(read(`${"a,".repeat(100_000)}a\n`), "LIMIT_EXCEEDED", /100,000 columns/);
  expect((await readCsv(pathToFileURL(fileOf(CLEAN)))).count()).toBe(2);
});

test("text that a spreadsheet would run is guarded, and numbers are not", async () => {
  const written = async (options) => {
    const path = freshPath();
    await writeCsv({ "=a": ["=1+1", "@x", "'-", "'tis"], n: [-1, 2, null, 0.5] }, path, options);
    return readFileSync(path, "utf8");
  };
  expect(await written()).toBe("'=a,n\n'=1+1,-1.0\n'@x,2.0\n''-,\n'tis,0.5\n");
  expect(await written({ escapeFormulas: false, header: false, bom: true })).toMatch(/^\ufeff=1\+1,-1.0\n@x/);
});

test("network addresses and telephone numbers stay as written", async () => {
  const df = await readCsv(fileOf("ip,phone,change\n192.168.100.200,+4412345,+12\n172.217.169.110,+3312345,-3\n"));
  expect(df.head(1)).toEqual([{ ip: "192.168.100.200", phone: "+4412345", change: 12 }]);
});

test("Hive's separator is read and written", async () => {
  const df = await read(CLEAN.replaceAll(",", "\x01"), { sep: "\x01" });
  expect(contentOf(df)).toEqual(EXPECTED);
  const path = freshPath();
  await writeCsv(df, path, { sep: "\x01" });
  expect(readFileSync(path, "utf8")).toBe(CLEAN.replaceAll(",", "\x01"));
});
