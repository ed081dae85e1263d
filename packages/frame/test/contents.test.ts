import { isDeepStrictEqual } from "node:util";
import { col, createDataFrame } from "../src";

const frame = createDataFrame;

test.each([
  ["values", frame({ x: [1] }), frame({ x: [2] })],
  ["names", frame({ x: [1] }), frame({ y: [1] })],
  ["types", frame({ x: [1] }), frame({ x: [1] }, { schema: { x: "integer" } })],
  ["the order of columns", frame({ x: [1], y: [1] }), frame({ y: [1], x: [1] })],
  ["the order of rows", frame({ x: [1, 2] }), frame({ x: [2, 1] })],
  ["names, without rows", frame({ x: [] }), frame({ y: [] })],
  ["rows, without columns", frame([{}]), frame([{}, {}])],
  ["a grouping's keys", frame({ x: [1] }).groupBy("x"), frame({ x: [1] }).groupBy()],
  ["a grouping's rows", frame({ x: [1] }).groupBy("x"), frame({ x: [2] }).groupBy("x")],
  ["an expression's column", col("a"), col("b")],
])("deep equality sees a difference in %s", (_, a, b) => {
  expect(a).not.toEqual(b);
  expect(isDeepStrictEqual(a, b)).toBe(false);
});

test("equal frames are equal, however they were made", () => {
  const direct = frame({ s: ["b"], v: [[0, 2]] });
  const filtered = frame({ s: ["a", "b"], v: [null, { size: 2, indices: [1], values: [2] }] }).filter("s = 'b'");
  expect(filtered).toStrictEqual(direct);
  expect(isDeepStrictEqual(filtered, direct)).toBe(true);
  expect(filtered.groupBy("s")).toEqual(direct.groupBy("s"));
});

test("a frame iterates over its rows, as often as asked", () => {
  const df = frame({ x: [1, null] });
  expect([...df, ...df]).toEqual([{ x: 1 }, { x: null }, { x: 1 }, { x: null }]);
});

test("a structured clone comes back with its types and microseconds", () => {
  const df = frame(
    {
      n: [1, null],
      l: [2n ** 60n, null],
      d: ["2024-01-31", null],
      t: ["2024-01-31 09:30:00.000123", null],
      v: [[1], null],
    },
    { schema: { n: "integer", d: "date", t: "timestamp" } },
  );
  const back = frame(structuredClone(df));
  expect(back.schema).toEqual(df.schema);
  expect(back.collect()).toEqual(df.collect());
  expect(back.select("cast(t as string) as t").column("t")).toEqual(["2024-01-31 09:30:00.000123", null]);
});

test("JSON.stringify keeps longs and infinities", () => {
  expect(JSON.stringify({ df: frame({ l: [2n ** 60n], x: [-Infinity], v: [[Infinity, 1]] }) })).toBe(
    '{"df":[{"l":"1152921504606846976","x":"-Infinity","v":["Infinity",1]}]}',
  );
});

test("JSON comes back with the frame's schema", () => {
  const df = frame({ l: [2n ** 60n, null], x: [-Infinity, 1] });
  expect(frame(JSON.parse(JSON.stringify(df)), { schema: df.schema })).toEqual(df);
});
