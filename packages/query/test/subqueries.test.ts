import { sql } from "@tildeml/tildeml";
import fc from "fast-check";
import { expectRefusal } from "../../../test/refusal";

const tables = {
  a: { id: [1, 2, 3, 4, 5], k: [1, 2, null, 4, 2] },
  b: { k: [1, 2, 2, null, 9], y: [1, 3, null, 4, 5] },
};
const every = (value: unknown): unknown[] => tables.a.id.map(() => value);
const isIn = [true, false, false, true, false];

// The answers are Spark 4.0.1's.
test.each([
  ["k in (select y from b)", isIn],
  ["k not in (select y from b)", every(false)],
  ["(k in (select y from b)) = false", every(false)],
  ["(k in (select y from b)) <> true", every(false)],
  ["not ((k in (select y from b)) = true)", every(false)],
  ["false = (k not in (select y from b))", isIn],
  ["(k not in (select y from b)) in (false)", isIn],
  ["(k in (select y from b)) is false", isIn.map((value) => !value)],
  ["null in (select y from b)", every(null)],
  ["1 + null not in (select y from b)", every(null)],
  ["null not in (select y from b where y > 100)", every(true)],
  ["null in (select y from b where b.k = a.k)", every(false)],
])("IN with missing values: %s", (condition, wanted) => {
  expect(sql(`select ${condition} as v from a`, tables).column("v")).toEqual(wanted);
  const kept = tables.a.id.filter((_, row) => wanted[row]);
  expect(sql(`select id from a where ${condition}`, tables).column("id")).toEqual(kept);
});

test("a subquery of several rows is a fault only for a row that asks for it", () => {
  const lookup = "select id, k, (select y from b where b.k = a.k) as y from a";
  expect(sql(`select y from (${lookup}) where k <> 2`, tables).column("y")).toEqual([1, null]);
  expect(sql(`${lookup} limit 1`, tables).column("y")).toEqual([1]);
  expectRefusal(() => sql(`${lookup} limit 2`, tables), "INVALID_DATA", "more than one row");
});

const cell = fc.constantFrom(0, 1, 2, 3, null);
const rows = fc.array(fc.tuple(cell, cell, cell), { maxLength: 20 });
const asTable = (cells: unknown[][]) =>
  sql(
    `select * from values ${[[0, 0, 0], ...cells].map((row, id) => `(${id}, ${row.map(String)})`)} as t(id, p, q, r) where id > 0`,
  );

/** Compares the rows that a condition keeps with those that its definition does. */
function expectKeeps(condition: string, keeps: (row: number[], others: number[][]) => boolean): void {
  const property = fc.property(rows, rows, (left, right) => {
    const kept = sql(`select id from a where ${condition}`, { a: asTable(left), b: asTable(right) });
    expect(kept.column("id")).toEqual(left.flatMap((row, i) => (keeps(row, right) ? i + 1 : [])));
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
}

test.each(["p, q", "p, q, r"])("(%s) is NOT IN rows that each differ in a value that both have", (columns) => {
  const width = columns.split(",").length;
  const differ = (x: number[], y: number[]): boolean =>
    x.slice(0, width).some((value, i) => value !== null && y[i] !== null && value !== y[i]);
  expectKeeps(`(${columns}) not in (select ${columns} from b where id < 4)`, (row, others) =>
    others.slice(0, 3).every((other) => differ(row, other)),
  );
});

test.each([
  ["b.q > a.q", (x, y) => y > x],
  ["a.q - 1 >= b.q", (x, y) => x - 1 >= y],
  ["b.q != a.q", (x, y) => y !== x],
  ["b.q + a.q = 3", (x, y) => x + y === 3],
])("EXISTS with a key and %s", (condition, holds) => {
  const exists = ([p, q]: number[], others: number[][]): boolean =>
    others.some((other) => p !== null && other[0] === p && q !== null && other[1] !== null && holds(q, other[1]));
  const subquery = `exists (select 1 from b where b.p = a.p and ${condition})`;
  expectKeeps(subquery, exists);
  expectKeeps(`not ${subquery}`, (row, others) => !exists(row, others));
});

// Trying every pair would take minutes.
test.each([
  ["exists (select 1 from t b where b.k = a.k and b.id > a.id)", 99_998],
  ["exists (select 1 from t b where b.k = a.k and b.id + a.id > 0)", 100_000],
  // Only the even rows from 50,000 on may equal a row of the subquery.
  ["(n, id) not in (select n, id + 50000 from t)", 75_000],
])("few pairs are tried for %s", (condition, wanted) => {
  const t = sql("select id, id % 2 as k, if(id % 2 = 0, null, id + 0) as n from range(100000)");
  expect(sql(`select id from t a where ${condition}`, { t }).count()).toBe(wanted);
});
