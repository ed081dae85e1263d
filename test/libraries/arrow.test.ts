import { createDataFrame, datasets, decisionTree, toArrow } from "@tildeml/tildeml";
import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { contentOf } from "../../packages/io/test/files";
import { expectRefusal } from "../refusal";

const EVERY_TYPE = createDataFrame(
  {
    x: [0.1, null],
    n: [null, -3],
    id: [2n ** 62n + 1n, null],
    s: ["", null],
    ok: [null, true],
    day: [new Date("1969-12-31"), null],
    at: [null, new Date("2024-01-31T09:30:00.123Z")],
    dense: [[1, 2], null],
    sparse: [null, { size: 3, indices: [2], values: [5] }],
  },
  { schema: { n: "integer", day: "date" } },
);

test("apache-arrow opens every type, and its table reads back the same", () => {
  const table = arrow.tableFromIPC(toArrow(EVERY_TYPE, { format: "ipc" }));
  const types = table.schema.fields.slice(0, 8).map(({ type }) => String(type));
  expect(types.join(" ")).toBe("Float64 Int32 Int64 Utf8 Bool Date32<DAY> Timestamp<MICROSECOND, UTC> List<Float64>");
  expect(contentOf(createDataFrame(table))).toEqual(contentOf(EVERY_TYPE));
  expect(contentOf(createDataFrame(toArrow(EVERY_TYPE)))).toEqual(contentOf(EVERY_TYPE));
});

test("dictionaries, batches, slices, structs and ragged lists are read", () => {
  const one = arrow.tableFromArrays({
    s: ["a", "b"],
    f: Float32Array.of(0.5, 1),
    p: [{ x: 1 }, { x: 2 }],
    r: [[1], [1, 2]],
  });
  expect(createDataFrame(one.concat(one).slice(1, 3)).collect()).toEqual([
    { s: "b", f: 1, "p.x": 2, r: [1, 2] },
    { s: "a", f: 0.5, "p.x": 1, r: [1] },
  ]);
});

test("decimals are scaled, from either library", () => {
  const table = flechette.tableFromArrays({ d: [-12.5, null, 0.07] }, { types: { d: flechette.decimal(10, 2) } });
  const bytes = flechette.tableToIPC(table, {});
  for (const each of [table, arrow.tableFromIPC(bytes), flechette.tableFromIPC(bytes, { useDecimalInt: true })]) {
    expect(createDataFrame(each).column("d")).toEqual([-12.5, null, 0.07]);
  }
});

test("a long that flechette cannot give is refused with the remedy", () => {
  const table = flechette.tableFromIPC(toArrow(EVERY_TYPE, { format: "ipc" }));
  expectRefusal(() => createDataFrame(table), "INVALID_DATA", /"id".*useBigInt/);
});

test("a model takes an Arrow table", () => {
  const iris = datasets.iris();
  const fit = (data) => decisionTree(data, "Species ~ .").toDebugString().replace(/^.*/, "");
  expect(fit(arrow.tableFromJSON(iris.collect()))).toBe(fit(iris));
});

test("a column of bytes that the formula leaves out comes back as it was", () => {
  const bytes = [Uint8Array.of(255), Uint8Array.of(254, 0)];
  const table = flechette.tableFromArrays(
    { y: ["a", "b"], x: [1, 2], bytes },
    { types: { bytes: flechette.binary() } },
  );
  const scored = decisionTree(table, "y ~ x").transform(table);
  expect(scored.column("prediction")).toEqual(["a", "b"]);
  expect(scored.column("bytes").map((cell) => [...cell])).toEqual([[255], [254, 0]]);
});
