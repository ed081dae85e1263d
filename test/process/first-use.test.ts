// The built package loads its readers, its writers and the model store on first use.
import { runScript } from "./run";

test("the readers are loaded by the first call of one", () => {
  const { stdout } = runScript(`
    const isLoaded = () => Object.keys(require.cache).some((file) => file.endsWith("files.cjs"));
    const before = isLoaded();
    ml.readCsv({ text: "x\\n1\\n" }).then((df) => console.log(before, isLoaded(), df.count()));`);
  expect(stdout).toBe("false true 1");
});

test("the compiler of queries is loaded by the first query, and without the readers", () => {
  const { stdout } = runScript(`
    const isLoaded = (name) => Object.keys(require.cache).some((file) => file.endsWith(name));
    ml.datasets.iris().createOrReplaceTempView("iris");
    const before = isLoaded("queries.cjs");
    console.log(ml.sql("select * from iris").count(), before, isLoaded("queries.cjs"), isLoaded("files.cjs"));`);
  expect(stdout).toBe("150 false true false");
});

test("a reader gives frames of the same copy of the package after jest.resetModules", async () => {
  const ml = require("../../dist/index.cjs");
  jest.resetModules();
  const df = await ml.readCsv({ text: "x\n1\n2\n" });
  expect(df.filter(ml.col("x").gt(1)).collect()).toEqual([{ x: 2 }]);
});
