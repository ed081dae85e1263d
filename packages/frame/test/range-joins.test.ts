import fc from "fast-check";
import { createDataFrame } from "../src";

const CONDITIONS = [
  "c BETWEEN a - 2 AND a",
  "k = j AND a >= c AND a < d",
  "k <=> j AND c <= b AND d >= a",
  "k = j AND a < c",
  "b > d AND a != c",
  "c < a AND c < b AND d > a + 1 AND c + d > b",
  "a != 0 AND 6 / a > c",
];
const KINDS = ["inner", "left", "right", "full", "semi", "anti"];

test("a join on inequalities gives the rows that trying every pair does, in the same order", () => {
  const value = fc.oneof(
    { arbitrary: fc.integer({ min: -6, max: 6 }), weight: 8 },
    fc.constantFrom(null, Infinity, -Infinity),
  );
  const rows = fc.array(fc.tuple(fc.constantFrom(1, 1, 1, 1, 2, null), value, value), { minLength: 50, maxLength: 70 });
  const frame = (cells, [id, key, first, second]) =>
    createDataFrame(cells.map((row, i) => ({ [id]: i, [key]: row[0], [first]: row[1], [second]: row[2] })));
  const property = fc.property(
    rows,
    rows,
    fc.constantFrom(...CONDITIONS),
    fc.constantFrom(...KINDS),
    (l, r, on, how) => {
      const left = frame(l, ["l", "k", "a", "b"]);
      const right = frame(r, ["r", "j", "c", "d"]);
      // Inside a function, no part of the condition serves as a key or a bound.
      expect(JSON.stringify(left.join(right, on, how))).toBe(
        JSON.stringify(left.join(right, `if(${on}, true, false)`, how)),
      );
    },
  );
  fc.assert(property, { seed: 3, numRuns: 120 });
});

test("a join on a period of time does not try its 10 billion pairs", () => {
  const time = Array.from({ length: 100_000 }, (_, hour) => new Date(hour * 3_600_000));
  const on = "seen BETWEEN time - INTERVAL 1 HOUR AND time";
  expect(createDataFrame({ time }).join({ seen: time.toReversed() }, on).count()).toBe(199_999);
});
