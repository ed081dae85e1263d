import { isCallbackCall, limitArguments, ownArguments } from "../src";

function twice(...given: [value: number]): number {
  const [value] = ownArguments("twice", given, 1, "Call it once for each.");
  return 2 * value;
}
const loose = twice as (...given: unknown[]) => number;

test.each([[{ exact: true }], ["3"], [0.95], [-1], [null]])("a function refuses the extra argument %p", (extra) => {
  expect(() => loose(1, extra)).toThrow(/^twice takes at most 1 argument, so it cannot use .*\. Call it once/);
});

test("a list that only looks like a callback's is refused", () => {
  expect(() => loose(1, 0, [2])).toThrow("cannot use 0");
  expect(isCallbackCall([1, {}])).toBe(false);
});

test("a function still serves as a callback, and passes over undefined", () => {
  expect([1, NaN].map(twice)).toEqual([2, NaN]);
  expect(Array.from([1, 2], twice)).toEqual([2, 4]);
  expect([...Float64Array.of(1, 2).map(twice)]).toEqual([2, 4]);
  expect(() => new Map([["a", 1]]).forEach(twice)).not.toThrow();
  expect(() => new Set([1.5]).forEach(twice)).not.toThrow();
  expect(loose(1, undefined, undefined)).toBe(2);
});

test("methods refuse what they do not take, and async ones reject", async () => {
  class Counter {
    add(step: number): number {
      return step + 1;
    }
    scale(factor = 2): number {
      return factor;
    }
    async load(): Promise<number> {
      return 7;
    }
  }
  limitArguments(Counter.prototype, { scale: { takes: 1 } });
  const counter = new Counter() as unknown as Record<string, (...given: unknown[]) => unknown>;
  expect(() => counter.add(1, 2)).toThrow("add takes at most 1 argument, so it cannot use 2.");
  expect([1, 2].map(counter.add, counter)).toEqual([2, 3]);
  expect(counter.scale(3)).toBe(3);
  await expect(counter.load()).resolves.toBe(7);
  await expect(counter.load("now")).rejects.toThrow("load takes no arguments");
});
