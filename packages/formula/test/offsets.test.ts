import { runSync } from "@tildeml/compute";
import { toTable } from "@tildeml/frame";
import { expectRefusal } from "../../../test/refusal";
import {
  describeFeatures,
  type Encoder,
  type EncoderOptions,
  encode,
  fitEncoder,
  LocalData,
  parseFormula,
  rowEncoder,
  withOffsetColumn,
  withoutOffsets,
} from "../src";

const TABLE = toTable({ y: [1, 0, 3], n: [4, 0, 3], x: [1, 2, 3], gappy: [1, null, 5], g: ["a", "b", "a"] });

function fit(formula: string, options: Partial<EncoderOptions> = {}): Encoder {
  const usual = { handleInvalid: "error", levelOrder: "frequencyDesc", indexResponse: "text" } as const;
  const all = { ...usual, takesOffsets: true, takesTrials: true, ...options };
  return runSync(fitEncoder(parseFormula(formula), new LocalData(TABLE), all)).encoder;
}

test("offsets come last, and . still stands for their columns", () => {
  const encoder = withOffsetColumn(fit("y ~ offset(2 * x) + . - g - gappy + offset(2*x)"), "n", TABLE);
  expect(describeFeatures(encoder).names).toEqual(["n", "x", "offset(2 * x)", "offset(n)"]);
  expect(rowEncoder(encoder)({ n: 7, x: 4 })).toEqual(Float64Array.of(7, 4, 8, 7));
});

test("without its offsets, an encoder needs none of their columns", () => {
  const formula = "y ~ offset(log(n)) + x";
  expect(withoutOffsets(withOffsetColumn(fit(formula), "gappy", TABLE))).toEqual({ ...fit("y ~ x"), formula });
});

describe("a missing offset", () => {
  test.each(["error", "keep", "impute"] as const)("is refused at the fit under %s", (handleInvalid) => {
    const encoder = fit("y ~ x + offset(gappy)", { handleInvalid });
    const message = 'Column "gappy" is missing in row 2. An offset is never imputed';
    expectRefusal(() => runSync(encode(encoder, TABLE, "complete")), "MISSING_VALUE", message);
  });

  test("drops its row under skip", () => {
    const encoder = withOffsetColumn(fit("y ~ x", { handleInvalid: "skip" }), "gappy", TABLE);
    expect(runSync(encode(encoder, TABLE, "complete")).kept).toEqual(Int32Array.of(0, 2));
  });

  test("stays missing in new rows, even where the same column is imputed as a feature", () => {
    const encoder = fit("y ~ gappy + offset(gappy)", { handleInvalid: "impute" });
    const { matrix, warnings } = runSync(encode(encoder, TABLE, "ignore"));
    expect(matrix.blocks.map(({ values }) => values?.[1])).toEqual([3, NaN]);
    expect(warnings).toEqual([{ code: "NEW_GAPS", message: expect.stringContaining("never imputed") }]);
  });
});

describe("cbind", () => {
  test("gives shares and trials, and . leaves out both counts", () => {
    const encoder = fit("cbind(y, n - y) ~ . - gappy - g");
    const { response, trials } = runSync(encode(encoder, TABLE, "complete"));
    expect([response, trials]).toEqual([Float64Array.of(0.25, 0, 1), Float64Array.of(4, 0, 3)]);
    expect(describeFeatures(encoder).names).toEqual(["x"]);
  });

  test("refuses a negative count by its row in the table, even if the sum is 0", () => {
    const encoder = fit("cbind(2 - x, x - 2 + (x < 2)) ~ gappy", { handleInvalid: "skip" });
    const message = "has -1 successes and 1 failures in row 3";
    expectRefusal(() => runSync(encode(encoder, TABLE, "complete")), "INVALID_DATA", message);
  });
});

test.each([
  ["y ~ x + offset(n)", { takesOffsets: undefined }, "cannot use offset(). Fit it with glm"],
  ["cbind(y, n) ~ x", { takesTrials: undefined }, 'use glm with family: "binomial"'],
  ["y ~ x * offset(n)", {}, "cannot be in an interaction"],
  ["y ~ x - offset(n)", {}, "write + offset(-x)"],
  ["y ~ log(offset(n))", {}, "a term of its own"],
  ["offset(y) ~ x", {}, "right of the ~"],
  ["y ~ cbind(x, n)", {}, "the whole response"],
  ["cbind(y, n, x) ~ 1", {}, "two counts"],
])("%s is refused", (formula, options, fault) => expectRefusal(() => fit(formula, options), "INVALID_FORMULA", fault));
