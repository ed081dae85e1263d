// Long columns take paths of their own in sorts, filters and gathers. Each is held to JavaScript's own sort or filter.
import fc from "fast-check";
import { createDataFrame } from "../src";

const ROWS = 20_000;
const ODD_VALUES = [0, -0, null, Infinity, -Infinity, 5e-324, -5e-324, 1.7e308, -1.7e308, 1, 1 + 2 ** -52];

function draws(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

const SHAPES = {
  even: (draw) => draw(),
  "of any size and sign": (draw) => (draw() - 0.5) * 10 ** (draw() * 600 - 300),
  "apart only in the last bits": (draw) => -1e12 - Math.floor(draw() * 50_000) / 4096,
  "much repeated": (draw) => Math.floor(draw() * 40) / 8 - 2,
  "seldom repeated, whole": (draw) => Math.floor(draw() * 200_000),
};

function compare(a, b, descending, nullsFirst) {
  if (a === null || b === null) return (Number(b === null) - Number(a === null)) * (nullsFirst ? 1 : -1);
  return (Number(a > b) - Number(a < b)) * (descending ? -1 : 1);
}

test.each(Object.keys(SHAPES))("numbers that are %s sort stably, and later keys break their ties", (shape) => {
  const draw = draws(7);
  const id = Array.from({ length: ROWS }, (_, row) => row);
  const hasOddValues = !shape.endsWith("whole");
  const x = id.map((row) => (hasOddValues && row % 97 === 0 ? ODD_VALUES[row % 11] : SHAPES[shape](draw)));
  const later = {
    text: id.map(() => [null, "a", "b"][Math.floor(draw() * 3)]),
    long: id.map(() => BigInt(Math.floor(draw() * 4) - 2) * 2n ** 31n),
    whole: id.map(() => Math.floor(draw() * 3)),
    share: id.map(() => Math.floor(draw() * 3) / 7),
  };
  const df = createDataFrame({ id, x, ...later });
  for (const [i, [name, values]] of Object.entries(later).entries()) {
    const descending = i % 2 === 1;
    const nullsFirst = i >= 2;
    const direction = `${descending ? "desc" : "asc"} nulls ${nullsFirst ? "first" : "last"}`;
    const expected = id.toSorted(
      (a, b) => compare(x[a], x[b], descending, nullsFirst) || compare(values[a], values[b], descending, nullsFirst),
    );
    expect(df.orderBy(`x ${direction}`, `${name} ${direction}`).column("id").join()).toBe(expected.join());
  }
});

const TESTS = {
  "= 1": (value) => value === 1,
  "> 0": (value) => value > 0,
  ">= 0": (value) => value >= 0,
  "< 1": (value) => value < 1,
  "<= 1.0": (value) => value <= 1,
  "> 1e999": () => false,
  "BETWEEN -1 AND 1": (value) => value >= -1 && value <= 1,
  "< NULL": () => false,
};

test("comparisons with constants keep the rows at which all of them hold", () => {
  const cell = fc.constantFrom(...ODD_VALUES, -1, 2);
  const condition = fc.tuple(fc.constantFrom("a", "b"), fc.constantFrom(...Object.keys(TESTS)));
  const property = fc.property(
    fc.array(fc.record({ a: cell, b: cell }), { minLength: 1, maxLength: 60, size: "max" }),
    fc.array(condition, { minLength: 1, maxLength: 3 }),
    (rows, conditions) => {
      const df = createDataFrame(rows).filter(conditions.map((parts) => parts.join(" ")).join(" AND "));
      const holds = (row) => conditions.every(([name, text]) => row[name] !== null && TESTS[text](row[name]));
      expect(df.collect()).toEqual(rows.filter(holds));
    },
  );
  fc.assert(property, { seed: 17, numRuns: 200 });
});
