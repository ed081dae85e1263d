// The built package loads its readers, its writers and the model store on first use.
import { runScript } from "./run";

test("the readers are loaded by the first call of one", () => {
  const { stdout } = runScript(`
    const isLoaded = () => Object.keys(require.cache).some((file) => file.endsWith("files.cjs"));
    const before = isLoaded();
    ml.readCsv({ text: "x\\n1\\n" }).then((df) => console.log(before, isLoaded(), df.count()));`);
  expect(stdout).toBe("false true 1");
});

test("a reader gives frames of the same copy of the package after jest.resetModules", async () => {
  const ml = require("../../dist/index.cjs");
  jest.resetModules();
  const df = await ml.readCsv({ text: "x\n1\n2\n" });
  expect(df.filter(ml.col("x").gt(1)).collect()).toEqual([{ x: 2 }]);
});
