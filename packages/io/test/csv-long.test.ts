// Long files are read by the kernels, and short ones by the scanner that csv.test.ts holds to R and Spark.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { readCsv } from "@tildeml/io";
import fc from "fast-check";
import { expectRejection } from "../../../test/refusal";
import { contentOf, fileOf, freshPath, treeOf, typesOf } from "./files";

const SEED = 15;
const range = (length, item) => Array.from({ length }, (_, i) => item(i));
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: SEED, numRuns });
const codesOf = (df) => df.warnings.map(({ code }) => code);
/** Far quicker than `toEqual` on long columns. */
const textOf = (df) => JSON.stringify(contentOf(df), (_, value) => (Object.is(value, -0) ? "-0" : value));

/** The same rows as parts that are too short for the kernels. */
function shortParts(header, lines, lineEnd) {
  const folder = freshPath();
  mkdirSync(folder, { recursive: true });
  for (let from = 0; from < lines.length; from += 1000) {
    const part = [header, ...lines.slice(from, from + 1000), ""].join(lineEnd);
    writeFileSync(join(folder, `part-${String(from).padStart(9, "0")}.csv`), part);
  }
  return folder;
}

test("every number is the double nearest to its digits", async () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  const digits = (maxLength) =>
    fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: 1, maxLength, size: "max" });
  // Odd multiples of a half, above 2^52, lie exactly between two doubles.
  const halfway = fc
    .bigInt(2n ** 52n, 2n ** 53n)
    .chain((whole) => fc.constantFrom(`${whole}.5`, `${whole}.499`, `${whole}.501`));
  const spellings = fc.oneof(
    finite.map(String),
    fc.tuple(finite, fc.integer({ min: 0, max: 20 })).map(([x, places]) => x.toExponential(places)),
    fc.tuple(fc.integer(), digits(26)).map((parts) => parts.join(".")),
    fc.tuple(digits(18), fc.integer({ min: -330, max: 300 })).map(([decimals, power]) => `1.${decimals}E${power}`),
    halfway,
  );
  const cells = sample(spellings, 20_000).filter((cell) => Number.isFinite(Number(cell)));
  const df = await readCsv(fileOf(`a,b,c,d,e,f,g,h\n${cells.map((cell) => `0,0,0,0,0,0,0,${cell}\n`).join("")}`));
  const values = df.column("h");
  expect(values).toHaveLength(cells.length);
  expect(cells.filter((cell, row) => !Object.is(values[row], Number(cell)))).toEqual([]);
});

const USUAL = {
  whole: (i) => String(((i * 7919) % 2001) - 1000),
  decimal: (i) => String(Math.sin(i) * 10 ** ((i % 9) - 4)),
  threeDecimals: (i) => (1 + (i % 977) / 8).toFixed(3),
  level: (i) => ["a", "São", "x,y", 'say "so"', "two\nlines", "NA", "", "'=1"][i % 8],
  id: (i) => `u${(i * 7919) % 9973}`,
  time: (i) => new Date(i * 123_456_789).toISOString().replace("T", i % 2 ? " " : "T"),
  zonedTime: (i) => {
    const length = [16, 19, 21, 26, 29][i % 5];
    const time = new Date(i * 123_456_789).toISOString().replace("Z", "456789");
    return time.slice(0, length) + ["", "Z", "+01:00", "-0330", "+05", " UTC"][i % 6];
  },
};
const ODD = [
  "",
  "NA",
  "-",
  "007",
  "1,234",
  "1,5",
  "word",
  "1e5",
  "-0",
  "+5",
  " 5",
  "9007199254740993",
  "-999",
  "2024-02-30 00:00:00",
  "2024-01-31",
];

test("a long file gives what its rows give as short parts", async () => {
  const column = fc.record({
    usual: fc.constantFrom(...Object.keys(USUAL)),
    odd: fc.option(fc.constantFrom(...ODD), { freq: 3 }),
    every: fc.constantFrom(7, 9001),
    isQuoted: fc.boolean(),
  });
  const layout = fc.record({
    columns: fc.array(column, { minLength: 9, maxLength: 9 }),
    sep: fc.constantFrom(",", ";", "\t"),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    options: fc.constantFrom({}, { nullValue: ["-999", "NA"] }, { trim: false }, { comment: "#" }, { escape: "\\" }),
  });
  const property = fc.asyncProperty(layout, async ({ columns, sep, lineEnd, options }) => {
    const cellOf = ({ usual, odd, every, isQuoted }, i) => {
      const plain = odd !== null && i % every === every - 1 ? odd : USUAL[usual](i);
      const text = sep === ";" && !plain.includes(":") ? plain.replace(".", ",") : plain;
      const needsQuotes = isQuoted || /["\n]/.test(text) || text.includes(sep);
      return needsQuotes ? `"${text.replaceAll('"', `${options.escape ?? '"'}"`)}"` : text;
    };
    const header = columns.map((_, j) => `c${j}`).join(sep);
    const lines = range(15_000, (i) => {
      if (i % 4000 === 3999) return options.comment ? '# a "note' : "";
      return columns.map((one) => cellOf(one, i)).join(sep);
    });
    const long = await readCsv(fileOf([header, ...lines].join(lineEnd)), options);
    const short = await readCsv(shortParts(header, lines, lineEnd), options);
    expect(long.schema).toEqual(short.schema);
    expect(codesOf(long)).toEqual(codesOf(short));
    expect(textOf(long) === textOf(short)).toBe(true);
  });
  await fc.assert(property, { seed: SEED, numRuns: 8, endOnFailure: true });
});

describe("a file of several waves", () => {
  const ROWS = 120_000;
  const noteOf = (i) => `line one of ${i % 50_000}\n1,2,looks like a row\nand the last line`;
  const lines = range(ROWS, (i) => `${i},${i / 4},"${noteOf(i)}"`);
  const fileWith = (row, line) => fileOf(`id,x,note\n${lines.with(row, line).join("\n")}\n`);
  const lineOf = (row) => (2 + 3 * row).toLocaleString("en-US");
  const path = fileWith(0, lines[0]);

  test("keeps line ends inside quotes, wherever it is cut into chunks", async () => {
    const df = await readCsv(path);
    expect(df.count()).toBe(ROWS);
    expect(df.column("x").every((x, i) => x === i / 4)).toBe(true);
    expect(df.column("note").every((note, i) => note === noteOf(i))).toBe(true);
    expect(df.select("note").distinct().count()).toBe(50_000);
  });

  test("gives the chosen columns and the first rows, and does not read a fault past them", async () => {
    const df = await readCsv(fileWith(100_000, "1,2,3,4"), { columns: ["x", "id"], limit: 100_000 });
    expect(df.schema).toEqual([
      { name: "x", type: "double" },
      { name: "id", type: "integer" },
    ]);
    expect([df.count(), df.column("id").at(-1)]).toEqual([100_000, 99_999]);
  });

  test.each([
    ["1,2", {}, "the row has 2 cells"],
    ['1,2,"a"b', {}, "text follows a closing quote"],
    ["1.5,2,a", { schema: { id: "integer" } }, '"1.5" in column "id" does not fit'],
  ])("names the line of the fault in %j", async (line, options, fault) => {
    await expectRejection(readCsv(fileWith(90_001, line), options), "INVALID_FILE", `line ${lineOf(90_001)}: ${fault}`);
  });

  test("keeps every cell's spelling if a late one makes the column text", async () => {
    const bytes = gzipSync(`id,x,note\n${lines.with(5000, "5,1.50,a").join("\n")}\n7,unknown,b\n`, { level: 1 });
    const df = await readCsv(fileOf(bytes), { columns: ["x"] });
    expect([df.column("x")[5000], df.column("x").at(-1)]).toEqual(["1.50", "unknown"]);
    expect(codesOf(df)).toEqual(["STRAY_TEXT"]);
  });
});

test.each([
  ["above many empty rows", `a,b\n${"x,1.5\n".repeat(60_000)}Total,5\n${",\n".repeat(5000)}`],
  ["of a wide table", `a,b\n${"x,1.5\n".repeat(60_000)}"Total",5${" ".repeat(5000)}\n`],
])("a total is noticed in the last row %s", async (_, text) => {
  const { warnings } = await readCsv(fileOf(text));
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/line 60,002: the last row, "Total"/)]);
});

test("many lines are skipped in every long part", async () => {
  const part = "0,0\n".repeat(20_000) + "1,2\n".repeat(60_000);
  expect((await readCsv(treeOf({ a: part, b: part }), { header: false, skip: 20_000 })).count()).toBe(120_000);
});

test("an index that starts again far down still gives row names", async () => {
  const df = await readCsv(fileOf(`,x\n${range(80_000, (i) => `${i % 40_000},1.5\n`).join("")}`));
  expect(typesOf(df)).toEqual(["string", "double"]);
});
