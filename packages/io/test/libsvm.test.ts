import { toTable } from "@tildeml/frame";
import { readLibsvm, writeLibsvm } from "@tildeml/io";
import { expectRejection } from "../../../test/refusal";
import { fileOf, freshPath } from "./files";

const read = (content, options) => readLibsvm(fileOf(content), options);

test("comments, blank lines, tabs and rows without entries are read", async () => {
  const df = await read("# head\r\n+1  1:0.5\t3:2e1 # note\r\n\r\n-1\r\n");
  expect(df.collect()).toEqual([
    { label: 1, features: [0.5, 0, 20] },
    { label: -1, features: [0, 0, 0] },
  ]);
  expect((await read("1 0:2", { zeroBased: true, numFeatures: 2 })).column("features")).toEqual([[2, 0]]);
});

test("columns and limit pick a part, and what follows the limit is not read", async () => {
  const text = "1 1:0.5\n0 2:1\nnot a row\n";
  expect((await readLibsvm(fileOf(text), { columns: ["features", "label"], limit: 2 })).collect()).toEqual([
    { features: [0.5, 0], label: 1 },
    { features: [0, 1], label: 0 },
  ]);
  expect((await read(text, { columns: ["label"], limit: 1 })).collect()).toEqual([{ label: 1 }]);
  expect((await read(text, { limit: 0 })).columns).toEqual(["label", "features"]);
  await expectRejection(read(text, { columns: ["feature"], limit: 1 }), "UNKNOWN_COLUMN", /"features"/);
});

test("50,000 features stay sparse", async () => {
  const { block } = toTable(await read("1 7:1 50000:2\n".repeat(1000))).column("features");
  expect([block.kind, block.width, block.values.length]).toEqual(["sparse", 50_000, 2000]);
});

test("vectors too wide for arrays are refused where they would be spelt out, and work elsewhere", async () => {
  const text = "1 2000000000:1\n0 1:1\n";
  const df = await read(text);
  for (const use of [() => df.head(1), () => df.column("features"), () => df.toJSON(), () => [...df][0].features]) {
    await expectRejection((async () => use())(), "LIMIT_EXCEEDED", /"features" has vectors of 2,000,000,000/);
  }
  expect(df.filter((row) => row.label > 0).count()).toBe(1);
  expect(df.toString()).toContain("(2000000000,[0],");
  expect(df.contents).toEqual((await read(text)).contents);
  expect(df.contents).not.toEqual((await read("1 2000000000:1\n0 2:1\n")).contents);
});

test("as many rows of hashed features as fit the heap are spelt out", async () => {
  const df = await read("1 262144:3\n".repeat(100_000));
  expect(df.head(1)[0].features[262_143]).toBe(3);
  expect(
    df
      .limit(1)
      .filter((row) => row.features[262_143] === 3)
      .count(),
  ).toBe(1);
  expect(Object.freeze(df[Symbol.iterator]().next().value).features).toHaveLength(262_144);
  await expectRejection((async () => df.collect())(), "LIMIT_EXCEEDED", /too small for 100,000 rows/);
});

test.each([
  ["1 1:1\n1 0:1", /line 2: "0:1".*zeroBased/],
  ["1 2:1 2:3", /"2:3" is out of order/],
  ["1 2", /"2" is not an index:value pair/],
  ["1 2:x", /"2:x" is not an index:value pair/],
  ["a,b", /"a,b" is not a label/],
  ["1 99999999999:1", /largest index/],
  ["1 3:1", /numFeatures, 2/, { numFeatures: 2 }],
  ["", /empty/],
])("%j is refused", (content, message, options = {}) =>
  expectRejection(read(content, options), "INVALID_FILE", message),
);

test("what the format cannot hold is refused", async () => {
  await expectRejection(writeLibsvm([{ label: "a", features: [1] }], freshPath()), "TYPE_MISMATCH", /rFormula/);
  await expectRejection(writeLibsvm([{ label: null, features: [1] }], freshPath()), "MISSING_VALUE", /"label", row 1/);
});
