import { readFileSync } from "node:fs";
import { join } from "node:path";
import { col, createDataFrame, type DataFrame, lit, lm, sql, summary } from "@tildeml/tildeml";
import fc from "fast-check";
import { expectRefusal } from "../../../test/refusal";

const t = sql(`select id, sales, big, cast(rating as decimal(3,1)) as r, rating, late, g from values
  (1, 50, 50L, 6.1d, true, 'a'), (2, 10, 3000000000L, 7.25d, false, 'a'), (3, -30, 7L, 0.15d, false, 'b'),
  (4, null, null, null, true, 'b'), (5, 100, 12L, 9.9d, false, 'b') as v(id, sales, big, rating, late, g)`);

// A line is a query, and then the rows that Spark 4.0.1 gives.
const lines = readFileSync(join(__dirname, "decimal-answers.jsonl"), "utf8").trim().split("\n");

test.each(lines.map((line) => JSON.parse(line)).map(([query, ...rows]) => [query, rows]))("%s", (query, rows) => {
  const result = sql(query, { t });
  expect(result.column(result.columns[0])).toEqual(rows);
});

test("decimals are doubles from outside, and JavaScript's numbers stay doubles", () => {
  const first = t.limit(1);
  const scaled = first.select("sales * 1.1 as exact", col("sales").times(lit(1.1)).alias("plain"));
  expect(scaled.schema.map(({ type }) => type)).toEqual(["double", "double"]);
  expect(scaled.collect()).toEqual([{ exact: 55, plain: 50 * 1.1 }]);
  expect(sql("select sales * :rate as x from first", { first }, { rate: 1.1 }).column("x")).toEqual([50 * 1.1]);
});

test("a formula computes with doubles", () => {
  const data = sql("select id * 1.1 as x, id * id as y from range(9)");
  const fit = (rows: DataFrame) => summary(lm(rows, "y ~ I(x / 7)")).coefficients;
  expect(fit(data)).toEqual(fit(createDataFrame(data.collect())));
});

test("fillna and replace keep a column's decimals", () => {
  const changed = t.select("r").fillna(0.25).replace(6.1, 1.1);
  expect(changed.select("string(r * 3) as x").column("x")).toEqual(["3.3", "21.9", "0.6", "0.9", "29.7"]);
});

test("fillna and replace make room for a value with more digits", () => {
  const halves = t.select("case when sales > 10 then 0.5 end as h");
  expect(halves.fillna(-999).select("string(h) as x").column("x")).toEqual([
    "0.5",
    "-999.0",
    "-999.0",
    "-999.0",
    "0.5",
  ]);
  expect(halves.fillna(0.96).column("h")).toEqual([0.5, 1, 1, 1, 0.5]);
  expect(halves.fillna(Infinity).column("h")).toEqual([0.5, Infinity, Infinity, Infinity, 0.5]);
  expect(halves.replace(0.5, 100).column("h")).toEqual([100, null, null, null, 100]);
  expect(halves.replace(75, 100).column("h")).toEqual([0.5, null, null, null, 0.5]);
  expectRefusal(() => halves.fillna({ h: "half" }), "TYPE_MISMATCH", "cannot hold");
});

test("summary gives the texts that Spark 4.0.1 does", () => {
  const numbers = sql("select n * 1.50 as x, ceil(n * 0.01) as c from values (50), (10), (-30), (null), (7), (3) v(n)");
  const found = numbers.summary("mean", "min", "25%");
  expect(found.column("x")).toEqual(["12.000000", "-45.00", "4.5"]);
  expect(found.column("c")).toEqual(["0.8000", "0", "1.0"]);
});

test("a result past 38 digits is refused", () => {
  const huge = "cast(1e30 as decimal(38,6))";
  expectRefusal(() => t.select(`${huge} * sales * 1000`), "INVALID_DATA", "does not fit decimal(38,6)");
  expect(t.limit(1).select(`try_multiply(${huge}, sales * 1000) as x`).column("x")).toEqual([null]);
});

test("columns give the digits that literals do, up to 15 of them", () => {
  const decimals = fc
    .tuple(
      fc.integer({ min: 1, max: 15 }),
      fc.bigInt(1n, 10n ** 15n),
      fc.nat(12),
      fc.constantFrom(0, 0, 3, 14),
      fc.boolean(),
    )
    .map(([length, digits, places, zeros, isNegative]) => {
      const units = `${isNegative ? "-" : ""}${String(digits).slice(0, length)}`;
      const type = `decimal(${Math.max(length, places) + zeros},${places + zeros})`;
      const padded = String(digits)
        .slice(0, length)
        .padStart(places + 1, "0");
      const point = padded.length - places;
      return {
        type,
        value: Number(`${units}e-${places}`),
        text: `${isNegative ? "-" : ""}${padded.slice(0, point)}.${padded.slice(point)}`,
      };
    });
  const functions = fc.constantFrom("try_add", "try_subtract", "try_multiply", "try_divide", "try_mod", "pmod");
  const agree = fc.property(decimals, decimals, functions, (a, b, name) => {
    const of = (x: string, y: string): string => `${name}(cast(${x} as ${a.type}), cast(${y} as ${b.type}))`;
    const frame = createDataFrame({ a: [a.value], b: [b.value] });
    const [{ found, text }] = frame
      .select(`${of("a", "b")} as found`, `string(${of(a.text, b.text)}) as text`)
      .collect();
    const digits = String(text)
      .replace(/\D/g, "")
      .replace(/^0+|0+$/g, "");
    if (text === null) expect(found).toBeNull();
    else if (digits.length <= 15) expect(found).toBe(Number(text));
    else expect(Number(found) / Number(text)).toBeCloseTo(1, 14);
  });
  fc.assert(agree, { seed: 17, numRuns: 500 });
});
