import fc from "fast-check";
import { expectRefusal } from "../../../test/refusal";
import { createDataFrame } from "../src";

const numbered = (kinds) => createDataFrame({ id: kinds.map((_, i) => i), kind: kinds });
const split = (df, weights, seed) => df.randomSplit(weights, seed, { stratify: "kind" });

test("each row goes to one part, and each stratum is dealt in its shares to within a row", () => {
  const kinds = fc.array(fc.constantFrom("a", "a", "a", "b", "c", null), { maxLength: 200, size: "max" });
  const weights = fc.array(fc.nat(9), { minLength: 1, maxLength: 4 }).filter((all) => all.some(Boolean));
  fc.assert(
    fc.property(kinds, weights, fc.nat(), (given, parts, seed) => {
      const frames = split(numbered(given), parts, seed);
      expect(frames.flatMap((df) => df.column("id")).sort((a, b) => a - b)).toEqual([...given.keys()]);
      const sum = parts.reduce((a, b) => a + b);
      for (const kind of new Set(given)) {
        const count = (values) => values.filter((value) => value === kind).length;
        const gaps = frames.map((df, i) => Math.abs(count(df.column("kind")) - (count(given) * parts[i]) / sum));
        expect(Math.max(...gaps)).toBeLessThan(1);
      }
    }),
  );
});

test("strata of one row are spread over the parts", () => {
  const df = numbered(Array.from({ length: 100 }, (_, i) => `k${i}`));
  expect(split(df, [0.7, 0.3], 1).map((part) => part.count())).toEqual([70, 30]);
});

test("the seed decides the rows", () => {
  const df = numbered(Array.from({ length: 60 }, (_, i) => i % 3));
  expect(split(df, [1, 1], 7)).toEqual(split(df, [1, 1], 7));
  expect(split(df, [1, 1], 7)).not.toEqual(split(df, [1, 1], 8));
});

test("an unknown column or option is refused", () => {
  expectRefusal(() => numbered([1]).randomSplit([1], 1, { stratify: "kin" }), "UNKNOWN_COLUMN", '"kind"');
  expectRefusal(() => numbered([1]).randomSplit([1], 1, { stratfy: "kind" }), "INVALID_OPTION", '"stratify"');
});
