// Predictions are made, and their numbers checked, some rows at a time.
import { createDataFrame, glance, lm, logit, predict, predictAsync, randomForest, residuals } from "@tildeml/tildeml";
import { seeded, times } from "../random";
import { expectRefusal, expectRejection } from "../refusal";

const ROWS = 400_000;
const quiet = { onProgress() {} };

function table(rows, changes = {}) {
  const random = seeded(1);
  const [a, b] = times(2, () => Float64Array.from(times(rows, random.normal)));
  const columns = { a, b, unused: new Float64Array(rows), kind: times(rows, () => random.pick("p", "q")) };
  const y = times(rows, (row) => (a[row] + b[row] + random.normal() > 0 ? "yes" : "no"));
  for (const [name, [row, value]] of Object.entries(changes)) columns[name][row] = value;
  return createDataFrame({ ...columns, y });
}

describe.each([
  ["a forest", randomForest],
  ["a logit", logit],
])("%s on a long table", (_, fit) => {
  const model = fit(table(500), "y ~ a + b + unused + kind");

  test("gives each row what it gives that row alone", () => {
    const rows = predict(model, table(ROWS), quiet).sample({ fraction: 0.001, seed: 1 }).collect();
    expect(rows.length).toBeGreaterThan(300);
    for (const row of rows) {
      const { prediction, probability } = model.predictRow(row);
      expect(row.prediction).toBe(prediction);
      expect(row.probability[1]).toBeCloseTo(probability[1], 12);
    }
  });

  test.each([
    [{ b: [ROWS - 1, NaN] }, `"b" is missing in row ${ROWS}`],
    [{ unused: [2 ** 15, NaN] }, '"unused" is missing in row 32769'],
    [{ a: [300_000, NaN], b: [0, NaN] }, '"a" is missing in row 300001'],
    [{ a: [0, Infinity], b: [300_000, NaN] }, '"b" is missing in row 300001'],
    [{ b: [300_000, NaN], kind: [0, "new"] }, '"b" is missing in row 300001'],
  ])("names the first column that misses a value (%#)", async (changes, message) => {
    const df = table(ROWS, changes);
    expectRefusal(() => predict(model, df, quiet), "MISSING_VALUE", message);
    await expectRejection(predictAsync(model, df, quiet), "MISSING_VALUE", message);
  });

  test("takes an infinite value for a number", () => {
    expect(predict(model, table(ROWS, { a: [9, Infinity] }), quiet).count()).toBe(ROWS);
  });
});

test("a long least-squares fit has its residuals, even if the caller then changes its arrays", () => {
  const random = seeded(2);
  const [x, shift, y] = times(3, () => Float64Array.from(times(ROWS / 2, random.normal)));
  const frame = createDataFrame({ x, shift, y });
  const models = [frame, { x, shift, y }].map((data) => lm(data, "y ~ x + offset(shift)", quiet));
  for (const values of [x, shift, y]) values.fill(0);
  for (const model of models) {
    const own = residuals(model).column("devianceResiduals");
    const given = residuals(model, frame).column("devianceResiduals");
    expect(own.every((value, row) => value === given[row])).toBe(true);
    const squares = own.reduce((sum, value) => sum + value * value, 0);
    expect(squares / glance(model).column("deviance")[0]).toBeCloseTo(1, 11);
  }
});
