import { createDataFrame, datasets, predict, randomForest, readCsv, rFormula, toDanfo } from "@tildeml/tildeml";
import * as dfd from "danfojs-node";
import { fileOf } from "../../packages/io/test/files";
import { expectRefusal } from "../refusal";

test("a danfo frame fits the same forest as its rows", () => {
  const iris = datasets.iris();
  const fit = (data) => randomForest(data, "Species ~ .", { numTrees: 3, seed: 1 }).toDebugString().replace(/^.*/, "");
  expect(fit(new dfd.DataFrame(iris.collect()))).toBe(fit(iris));
});

test("values decide the types, not danfo's dtypes", () => {
  const columns = { zip: ["007", "1"], tiny: [1e-7, NaN], ok: [true, null], values: ["", undefined], index: [1, 2] };
  const frame = new dfd.DataFrame(columns);
  expect(createDataFrame(frame).collect()).toEqual(createDataFrame(columns).collect());
});

test("slices, and frames that were changed in place, are read as they now are", () => {
  const frame = new dfd.DataFrame({ x: [3, 1, 2], s: ["c", "a", "b"] });
  expect(createDataFrame(frame.iloc({ rows: [2] })).collect()).toEqual([{ x: 2, s: "b" }]);
  frame.sortValues("x", { inplace: true });
  frame.addColumn("y", [7, 8, 9], { inplace: true });
  expect(createDataFrame(frame).head(1)).toEqual([{ x: 1, s: "a", y: 7 }]);
  expect(createDataFrame(frame.head(1)).count()).toBe(1);
});

test("what danfo's CSV reader leaves is understood", async () => {
  const frame = await dfd.readCSV(fileOf("x,ticket\n1,A5\nNA,PC1\n3,113803", "a.csv"));
  expect(createDataFrame(frame).collect().map(Object.values)).toEqual([
    [1, "A5"],
    [null, "PC1"],
    [3, "113803"],
  ]);
  expectRefusal(() => createDataFrame(new dfd.DataFrame({ x: [1, "oops", 3] })), "INVALID_DATA", /row 2: "oops"/);
});

test("toDanfo keeps the order of columns and every value", () => {
  const schema = [
    { name: "b", type: "double" },
    { name: "2024", type: "string" },
    { name: "v", type: "vector" },
  ];
  const df = createDataFrame(
    [
      [0.1, "007", [1, 2]],
      [null, null, [3, 4]],
    ],
    { schema },
  );
  const frame = toDanfo(df);
  expect(frame).toBeInstanceOf(dfd.DataFrame);
  expect([frame.columns, frame.getColumnData]).toEqual([df.columns, df.columns.map((name) => df.column(name))]);
  expect(createDataFrame(frame).collect()).toEqual(df.collect());
  expect(toDanfo(datasets.iris()).column("Sepal_Length").max()).toBe(7.9);
  expect(toDanfo(df.limit(0)).shape[0]).toBe(0);
  expectRefusal(() => toDanfo({ columns: [1] }), "INVALID_DATA", /Rename it/);
});

test("predict gives a danfo frame with the index of the rows that it kept", () => {
  const options = { numTrees: 1, bootstrap: false, handleInvalid: "skip" };
  const model = randomForest({ x: [1, 3], y: ["low", "high"] }, "y ~ x", options);
  const input = new dfd.DataFrame({ x: [1, null, 3] }, { index: ["a", "b", "c"] });
  const result = predict(model, input);
  expect([result.index, result.column("prediction").values]).toEqual([
    ["a", "c"],
    ["low", "high"],
  ]);
  expect(predict(model, input.head(1)).index).toEqual(["a"]);
});

test("a formula's dot leaves out R's row names", async () => {
  const df = await readCsv(fileOf('"","y","x"\n"Mazda",1,2\n"Fiat",3,4\n'));
  expect(rFormula("y ~ .").fit(df).featureNames).toEqual(["x"]);
});

test("a column of numbers and text that the formula leaves out comes back as it was", async () => {
  const frame = await dfd.readCSV(fileOf("y,x,ticket\na,1,1601\na,2,NA\nb,3,113803\nb,4,PC 1", "a.csv"));
  const scored = predict(randomForest(frame, "y ~ x", { numTrees: 1 }), frame);
  expect(scored.column("ticket").values).toEqual([1601, "NA", 113803, "PC 1"]);
  expectRefusal(() => randomForest(frame, "y ~ ."), "INVALID_DATA", '"y ~ . - ticket"');
});

test("arrays are cells of a danfo frame, and come back as arrays", () => {
  const df = createDataFrame({ tags: [["a", null], [], null], id: [1, 2, 3] });
  expect(toDanfo(df).values).toEqual([
    [["a", null], 1],
    [[], 2],
    [null, 3],
  ]);
  expect(createDataFrame(toDanfo(df)).collect()).toEqual(df.collect());
});
