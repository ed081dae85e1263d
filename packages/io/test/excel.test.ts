import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { toTable } from "@tildeml/frame";
import { expectRejection } from "../../../test/refusal";
import { readExcel } from "../src";
import { damagedCopies, expectReadOrRefused } from "./damage";
import { fileOf, freshPath, typesOf } from "./files";
import { rowsXml, workbookFiles, workbookOf, zipped } from "./workbooks";

const fixture = (name) => join(__dirname, "fixtures", "excel", `${name}.xlsx`);
const codesOf = (df) => df.warnings.map(({ code }) => code);
const columnsOf = (df) => Object.fromEntries(df.columns.map((name) => [name, df.column(name)]));
const readRows = (rows, options, bookOptions) => readExcel(workbookOf(rows, bookOptions), options);
const readCells = (cells, options, bookOptions) =>
  readRows([["x"], ...cells.map((cell) => [cell])], options, bookOptions);

describe("values", () => {
  const writers = ["openpyxl", "openpyxl-1904", "openpyxl-iso", "xlsxwriter", "xlsxwriter-inline", "libreoffice"];
  test.each(writers)("come back as %s was given them", async (writer) => {
    const df = await readExcel(fixture(writer));
    expect(columnsOf(df)).toEqual({
      id: ["007", "012"],
      count: [1, null],
      price: [0.1, -2.5e-7],
      paid: [true, false],
      day: [new Date("2024-01-31"), new Date("1999-12-31")],
      moment: [new Date("2024-01-31T09:30:15Z"), new Date("2024-02-29")],
      clock: ["09:30:00", "00:00:01"],
      lasted: ["36:00:00", "00:05:00"],
      name: ["São & <Paulo> 😀", "two\nlines"],
    });
    expect(typesOf(df).join()).toBe("string,integer,double,boolean,date,timestamp,string,string,string");
    expect(df.warnings).toEqual([]);
  });

  test.each([
    ["mmm-yy", 45322, new Date("2024-01-31")],
    ["[$-409]dddd;@", 45322.5, new Date("2024-01-31T12:00Z")],
    ['yyyy"年"m"月"', 59, new Date("1900-02-28")],
    ["d/m/y", 61, new Date("1900-03-01")],
    ["d/m/y", 60, null],
    ["d/m/y", 1e9, 1e9],
    ["mm:ss.0", 1.5 / 86400, "00:00:01.5"],
    ["[mm]:ss", -0.25, "-06:00:00"],
    ['#,##0 "days";[Red]0', 3, 3],
    ["0.00E+00", 3, 3],
    ["General\\h", 3, 3],
  ])("the format %s shows %d as %p", async (code, days, value) => {
    const df = await readCells([`<c s="1"><v>${days}</v></c>`], {}, { formats: [code] });
    expect(df.column("x")).toEqual([value]);
  });

  test("shared text loses its phonetic runs and its escapes", async () => {
    const strings =
      "<si><r><t>東</t></r><r><t>京</t></r><rPh><t>とう</t></rPh></si><si><t>a_x000D_&#x1F600;_x005F_x0041_</t></si>";
    const df = await readCells(['<c t="s"><v>1</v></c>', '<c t="s"><v>0</v></c>'], {}, { strings });
    expect(df.column("x")).toEqual(["a\r😀_x0041_", "東京"]);
  });

  test.each([
    [[1, "2", "NA", '<c t="e"><v>#N/A</v></c>'], [1, 2, null, null], []],
    [[1, 2.5, "many"], ["1", "2.5", "many"], ["STRAY_TEXT"]],
    [[1.5, "1,234"], ["1.5", "1,234"], ["STRAY_TEXT"]],
    [["10115", "20095"], ["10115", "20095"], ["NUMBERS_AS_TEXT"]],
    [[12, "007"], ["12", "007"], []],
    [[1, 2 ** 60], [1, 2 ** 60], []],
    [["2024-01-31"], [new Date("2024-01-31")], []],
    [[1, "<c><f>A2</f><v/></c>", '<c t="str"><f>""</f><v/></c>'], [1, null], ["FORMULAS_NOT_CALCULATED"]],
  ])("the cells %j give %j", async (cells, values, codes) => {
    const df = await readCells(cells);
    expect([df.column("x"), codesOf(df)]).toEqual([values, codes]);
  });

  test("the options for types work as for CSV", async () => {
    const read = async (cells, options) => (await readCells(cells, options)).column("x");
    expect(await read(["1", "2"], { schema: { x: "double" } })).toEqual([1, 2]);
    expect(await read([1, 2.5], { inferSchema: false })).toEqual(["1", "2.5"]);
    expect(await read([1, -99, "?"], { nullValue: ["-99", "?"] })).toEqual([1, null, null]);
    expect(await read([" a "], { trim: false })).toEqual([" a "]);
    expect(await read(["01/02/2024"], { dateFormat: "dd/MM/yyyy" })).toEqual([new Date("2024-02-01")]);
    await expectRejection(read([1, "a"], { schema: { x: "double" } }), "INVALID_FILE", 'row 3: "a" in column "x"');
  });

  test("a result of 0 counts if the writer gave other results too", async () => {
    const files = workbookFiles(rowsXml([["x"], ["<c><f>0</f><v>0</v></c>"], ["<c><f>1</f><v>1</v></c>"]]));
    files["xl/workbook.xml"] = files["xl/workbook.xml"].replace("</sheets>", '$&<calcPr fullCalcOnLoad="1"/>');
    expect((await readExcel(fileOf(zipped(files)))).column("x")).toEqual([0, 1]);
  });
});

describe("a report with titles, merged cells, formulas and a note", () => {
  const report = fixture("report-calculated");

  test("gives its table, and a warning for each thing passed over", async () => {
    const df = await readExcel(report);
    expect(columnsOf(df)).toEqual({
      region: ["North", null, "South"],
      shop: ["Oslo", "Bergen", "Rome"],
      sold: [4, 0, 5],
      twice: [8, 0, 10],
      share: [0.25, null, 0.2],
    });
    expect(codesOf(df)).toEqual(["OTHER_SHEETS", "TITLE_SKIPPED", "NOTES_SKIPPED", "MERGED_CELLS", "ERROR_CELLS"]);
    expect(df.warnings[0].message).toMatch('sheet "Sales 2024" was read, but there is more data in "Costs", "Lookup"');
  });

  test("has no results if it was never calculated, though xlsxwriter puts 0", async () => {
    const df = await readExcel(fixture("report"), { columns: ["twice", "shop"] });
    expect(columnsOf(df)).toEqual({ twice: [null, null, null], shop: ["Oslo", "Bergen", "Rome"] });
    expect(codesOf(df)).toContain("FORMULAS_NOT_CALCULATED");
  });

  test.each([
    [{ sheet: "costs" }, { cost: [7] }],
    [{ sheet: 2 }, { rate: [0.2] }],
    [{ range: "'Sales 2024'!$C$4:D5" }, { shop: ["Oslo"], sold: [4] }],
    [{ sheet: 3, skip: 3, limit: 1, columns: ["sold"] }, { sold: [4] }],
    [{ sheet: 3, range: "B4:B7", fillMerged: true }, { region: ["North", "North", "South"] }],
    [{ sheet: 3, range: "B6:B9", header: false }, { _c0: ["South", "Figures are provisional"] }],
    [
      { sheet: 3, range: "A7:B7", header: false, schema: { a: "double", b: "string" } },
      { a: [null], b: ["South"] },
    ],
    [{ sheet: 4, limit: 0 }, { cost: [] }],
    [{ sheet: 4, limit: 0, header: false }, { _c0: [] }],
  ])("takes %j", async (options, columns) => {
    expect(columnsOf(await readExcel(report, options))).toEqual(columns);
  });

  test.each([
    [{ sheet: "Sales" }, "INVALID_OPTION", 'no sheet "Sales". It has 4 sheets: "Empty", "Lookup"'],
    [{ sheet: 0 }, "INVALID_OPTION", "position from 1"],
    [{ sheet: 1 }, "INVALID_FILE", "the sheet is empty"],
    [{ range: "F9:B3" }, "INVALID_OPTION", "from top left to bottom right"],
    [{ range: "X1:Z5" }, "INVALID_FILE", "no data within the range"],
    [{ range: "Costs!A:B", sheet: 2 }, "INVALID_OPTION", "both name a sheet"],
    [{ columns: ["sald"] }, "UNKNOWN_COLUMN", '"sold"'],
  ])("refuses %j", (options, code, message) => expectRejection(readExcel(report, options), code, message));
});

describe("layout", () => {
  test.each([
    ["years below a title", [["Sales"], ["shop", 2023, 2024], ["a", 1.5, 2], ["b", 3, 4]], 2, ["TITLE_SKIPPED"]],
    ["a total", [["shop", "n"], ["a", 1], [], ["Total", 1]], 2, ["TOTAL_ROW"]],
    ["a source right below", [["shop", "n"], ["a", 1], ["Source: us"]], 1, ["NOTES_SKIPPED"]],
    ["a last row with gaps", [["shop", "n"], ["a", 1], ["New York"]], 2, []],
    ["a heading between rows", [["shop", "n"], ["a", 1], [], ["Other shops"], ["b", 2]], 3, []],
    [
      "no header",
      [
        [1.5, 2],
        [3, 4],
      ],
      1,
      ["NUMERIC_HEADER"],
    ],
    [
      "a repeated name",
      [
        ["a", "a"],
        [3, 4],
      ],
      1,
      ["COLUMN_RENAMED", "COLUMN_RENAMED"],
    ],
  ])("%s", async (_, rows, count, codes) => {
    const df = await readRows(rows);
    expect([df.count(), codesOf(df)]).toEqual([count, codes]);
  });

  test("pandas' index is read as row names", async () => {
    const df = await readExcel(fixture("pandas"));
    expect(columnsOf(df)).toEqual({ _c0: ["0", "1", "2"], x: [1.5, null, 3], y: ["a", "b", null] });
    expect(toTable(df).column("_c0").rowNames).toBe(true);
  });

  test("empty rows are kept on request", async () => {
    expect((await readCells([1, null, 3], { skipEmptyRows: false })).column("x")).toEqual([1, null, 3]);
  });

  test("a folder's workbooks are typed together, and must have one header", async () => {
    const folder = freshPath();
    for (const year of [2023, 2024]) mkdirSync(join(folder, `year=${year}`), { recursive: true });
    copyFileSync(workbookOf([["x"], [1]]), join(folder, "year=2023", "a.xlsx"));
    copyFileSync(workbookOf([["x"], [2.5]]), join(folder, "year=2024", "a.xlsx"));
    writeFileSync(join(folder, "year=2024", "~$a.xlsx"), "the owner's name");
    expect(columnsOf(await readExcel(folder))).toEqual({ x: [1, 2.5], year: [2023, 2024] });
    copyFileSync(workbookOf([["y"], [3]]), join(folder, "year=2024", "b.xlsx"));
    await expectRejection(readExcel(folder), "INVALID_FILE", "b.xlsx: the header, in row 1, is not that of the first");
  });
});

describe("limits and damage", () => {
  test("a limit of 0 keeps the column without a name in which pandas writes its index", async () => {
    const df = await readRows(
      [
        [null, "x", "y"],
        [0, 1.5, 2],
        [1, 2.5, 3],
      ],
      { limit: 0 },
    );
    expect(columnsOf(df)).toEqual({ _c0: [], x: [], y: [] });
  });

  const lastCell = `${rowsXml([["x"], [1]])}<row r="1048576"><c r="XFD1048576"><v>2</v></c></row>`;

  test("a cell in the far corner costs one row and one column", async () => {
    expect(columnsOf(await readRows(lastCell))).toEqual({ x: [1, null], _c1: [null, 2] });
  });

  test("a table that is nearly all empty cells is refused", async () => {
    const wide = rowsXml([Array.from({ length: 4000 }, (_, j) => `c${j}`)]) + lastCell.replace("<row>", "<row r='2'>");
    await expectRejection(readRows(wide, { skipEmptyRows: false }), "LIMIT_EXCEEDED", "range option");
  });

  test.each([
    ["a binary workbook", zipped({ "xl/workbook.bin": "" }), /\.xlsb/],
    ["OpenDocument", zipped({ "content.xml": "" }), /\.ods/],
    ["zipped CSV", zipped({ "a.csv": "x\n1" }), "readCsv"],
    ["an old or a protected workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), /\.xls\b.*password/],
    ["CSV", "x\n1\n", "readCsv"],
    ["HTML", "\ufeff<html><table>", "HTML"],
    ["an empty file", "", "empty"],
    ["a cut file", readFileSync(fixture("pandas")).subarray(0, 3000), "damaged or cut short"],
    ["an unknown text", zipped(workbookFiles(rowsXml([['<c t="s"><v>9</v></c>']]))), "cell A1 refers to a text"],
    ["rows out of order", zipped(workbookFiles('<row r="2"/><row r="1"/>')), "wrong number"],
    ["an unclosed tag", zipped(workbookFiles("<row><c><v>1</c></row>")), "damaged"],
    ["deep nesting", zipped(workbookFiles("<a>".repeat(1000))), "nest more than 100 deep"],
  ])("%s is refused", (_, content, message) => expectRejection(readExcel(fileOf(content)), "INVALID_FILE", message));

  test("a damaged archive or sheet is read or refused", async () => {
    await expectReadOrRefused(readExcel, damagedCopies(readFileSync(fixture("pandas"))), 40);
    const rows = rowsXml([
      ["a", "b"],
      [1, '<c r="B2" s="1"><v>45000</v></c>'],
      ['<c t="s"><v>0</v></c>', "&#65;"],
    ]);
    const files = workbookFiles(rows, { formats: ["d/m/y"], strings: "<si><t>a</t></si>" });
    const books = damagedCopies(Buffer.from(files["xl/s.xml"])).map((xml) => zipped({ ...files, "xl/s.xml": xml }));
    await expectReadOrRefused(readExcel, books, 60);
  });
});
