import { seeded } from "../../../test/random";
import { takeIndexes, takeNumbers } from "../src";

const LENGTH = 900_001;
const indexes = new Int32Array(LENGTH).map((_, i) => 3 * i);
const numbers = new Float64Array(LENGTH).map((_, i) => i / 2);

test.each([
  ["scattered, with missing rows", 400_000, (random) => (random.chance(0.1) ? -1 : random.int(0, LENGTH - 1))],
  ["scattered, and longer than the array", 1_000_000, (random) => random.int(0, LENGTH - 1)],
  ["at the two ends", 300_000, (_, i) => (i % 2) * (LENGTH - 1)],
  ["in order", 300_000, (_, i) => 2 * i],
])("a long list of rows is taken rightly when it is %s", (_, length, rowAt) => {
  const random = seeded(1);
  const rows = new Int32Array(length).map((_, i) => rowAt(random, i));
  const [takenNumbers, takenIndexes] = [takeNumbers(numbers, rows), takeIndexes(indexes, rows)];
  expect([takenNumbers.length, takenIndexes.length]).toEqual([length, length]);
  expect(rows.findIndex((row, i) => !Object.is(takenNumbers[i], row < 0 ? NaN : row / 2))).toBe(-1);
  expect(rows.findIndex((row, i) => takenIndexes[i] !== (row < 0 ? -1 : 3 * row))).toBe(-1);
});
