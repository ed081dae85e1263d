import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { chainKept, emitWarnings, isDate, isList, quote } from "../src";
import { valueText } from "../src/value-text";
import { valueText as nodeValueText } from "../src/value-text.node";

test("dates and lists are known in any realm", () => {
  expect([new Date(0), new Date(NaN), runInNewContext("new Date(0)")].every(isDate)).toBe(true);
  expect([0, "2024-01-31", null, {}, Object.create(Date.prototype)].some(isDate)).toBe(false);
  expect([[], new Int8Array(1), runInNewContext("new Float64Array(2)")].every(isList)).toBe(true);
  expect(["ab", { length: 1 }, new DataView(new ArrayBuffer(1)), null].some(isList)).toBe(false);
});

test("in Node, quote shows any value as Node does", () => {
  expect(quote(new Map([["a", 1]]))).toBe("Map(1) { 'a' => 1 }");
});

test("outside Node, what a row may hold is written as in Node", () => {
  const text = fc.stringMatching(/^[a-c1 ."\\é]{0,4}$/);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        fc.double(),
        fc.bigInt(),
        fc.boolean(),
        fc.date(),
        text,
        fc.constantFrom(null, undefined, "it's", isDate),
      ),
      fc.float64Array({ maxLength: 5 }),
      fc.array(tie("value"), { maxLength: 5 }),
      fc.dictionary(text, tie("value"), { maxKeys: 3, noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(value, (given) => {
      expect(valueText(given, 3)).toBe(nodeValueText(given, 3));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("without process warnings, a warning goes to the console, once", () => {
  const { emitWarning } = process;
  const warn = jest.spyOn(console, "warn").mockImplementation(() => undefined);
  Reflect.set(process, "emitWarning", undefined);
  try {
    emitWarnings([{ code: "ODD", message: "Odd." }]);
    emitWarnings([{ code: "ODD", message: "Odd." }]);
    expect(warn.mock.calls).toEqual([["[ODD] TildemlWarning: Odd."]]);
  } finally {
    process.emitWarning = emitWarning;
    warn.mockRestore();
  }
});

test("kept rows chain back to the first table", () => {
  const rows = Int32Array.of(1, 4, 6);
  expect(chainKept(rows, Int32Array.of(0, 2))).toEqual(Int32Array.of(1, 6));
  expect(chainKept(rows, null)).toBe(rows);
  expect(chainKept(null, rows)).toBe(rows);
  expect(chainKept(null, null)).toBeNull();
});
