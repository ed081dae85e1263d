import { inspect } from "node:util";
import { displayWidth } from "@tildeml/core";
import fc from "fast-check";
import { createDataFrame, toTable } from "../src";
import { formatPreview } from "../src/preview";
import { lostExponents } from "../src/print";

const TINY = 1.4312345678901234e-66;

test("the console rounds numbers and keeps their exponents", () => {
  const df = createDataFrame({ p: [TINY], n: [1234567], v: [[1 / 3, TINY]] });
  expect(inspect(df)).toContain("|1.431e-66|1234567|[0.3333, 1.431e-66]|");
  expect(inspect(df.describe("p"))).toContain("1.431…E-66");
});

test("it names the rows and columns that it leaves out, keeps the last column, and shows warnings", () => {
  const rows = Array.from({ length: 25 }, () => ({ first: 1, second: 2, third: 3, fourth: 4, prediction: 5 }));
  const text = formatPreview(toTable(rows), [{ code: "X", message: "Mind the gap." }], 32);
  expect(text).toContain("| first|second|…|prediction|");
  expect(text.replace(/\s+/g, " ")).toContain(
    "Not shown: 5 more rows, and 2 columns: third, fourth Warning: Mind the gap.",
  );
});

test("no line is wider than the terminal", () => {
  const cell = fc.oneof(fc.string({ unit: "grapheme", maxLength: 60 }), fc.double(), fc.array(fc.double()), fc.date());
  const rows = fc.array(fc.dictionary(fc.string({ maxLength: 40 }), cell), { maxLength: 3 });
  fc.assert(
    fc.property(rows, fc.integer({ min: 20, max: 120 }), (given, width) => {
      const lines = formatPreview(toTable(given), [], width).split("\n");
      expect(Math.max(...lines.map(displayWidth))).toBeLessThanOrEqual(width);
    }),
  );
});

test("Spark's grid stays, with a warning for each column that loses an exponent", () => {
  const table = toTable({ p: [TINY], v: [[0.5, TINY]], short: [1e-66], plain: [0.0012345678901234567] });
  expect(String(createDataFrame({ p: [TINY] }))).toContain("|1.431234567890123...|");
  expect(lostExponents(table, 20, 20)).toEqual([
    { code: "EXPONENT_CUT", message: expect.stringContaining('in "p", "v", so') },
  ]);
  expect(lostExponents(table, 20, 0)).toEqual([]);
});
