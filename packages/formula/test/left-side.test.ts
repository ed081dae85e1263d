import { runSync } from "@tildeml/compute";
import { toTable } from "@tildeml/frame";
import { expectRefusal } from "../../../test/refusal";
import {
  describeFeatures,
  fitEncoder,
  LocalData,
  parseFormula,
  splitSurvival,
  survivalFormula,
  withoutResponse,
} from "../src";

const DATA = { time: [1, 2, 3], status: [1, 0, 1], a: [4, 5, 7], b: [0, 2, 1] };

function fitted(formula, data: object = DATA) {
  const options = { handleInvalid: "error", levelOrder: "frequencyDesc", indexResponse: "text" } as const;
  const { encoder, warnings } = runSync(fitEncoder(formula, new LocalData(toTable(data)), options));
  return { response: encoder.response?.name, features: describeFeatures(encoder).names, warnings };
}

describe("a model without a response", () => {
  test.each([
    ["~ .", ["time", "status", "a", "b"]],
    ["time ~ .", ["status", "a", "b"]],
    ["log(time + status) ~ .", ["a", "b"]],
    ["time ~ time + a", ["time", "a"]],
    ["absent ~ a + b", ["a", "b"]],
    ["time ~ .:a", ["a", "status:a", "b:a"]],
  ])("%s", (text, features) => {
    expect(fitted(withoutResponse(parseFormula(text)))).toEqual({ response: undefined, features, warnings: [] });
  });
});

describe("Surv(time, status)", () => {
  test.each([
    ["Surv(time, status) ~ a", "time", ["a"]],
    ["Surv(time, status) ~ .", "time", ["a", "b"]],
    ["Surv(time, status) ~ . - status", "time", ["a", "b"]],
    ["Surv(time, status) ~ .^2", "time", ["a", "b", "a:b"]],
    ["Surv(time, status) ~ status + a", "time", ["status", "a"]],
    ["Surv(log(time), status) ~ . - 1", "log(time)", ["a", "b"]],
    // Whoever reads the status refuses a column that is not there.
    ["Surv(time, absent) ~ a", "time", ["a"]],
  ])("%s", (text, response, features) => {
    expect(fitted(splitSurvival(parseFormula(text)).formula)).toEqual({ response, features, warnings: [] });
  });

  test("leaves out a status whose name is spelt with a dot for an underscore", () => {
    const data = { time: DATA.time, has_died: DATA.status, a: DATA.a };
    expect(fitted(splitSurvival(parseFormula("Surv(time, has.died) ~ .")).formula, data).features).toEqual(["a"]);
  });

  test("gives the status column, and keeps the formula's text", () => {
    const text = "Surv(time, `has died`) ~ .";
    expect(splitSurvival(parseFormula(text))).toMatchObject({ eventCol: "has died", formula: { text } });
  });

  test.each([
    "~ a",
    "time ~ a",
    "surv(time, status) ~ a",
    "Surv(time) ~ a",
    "Surv(time, b, status) ~ a",
    "Surv(event = status, time = time) ~ a",
    "Surv(time, -status) ~ a",
    "Surv(time, status == 1) ~ a",
    "Surv(time, 1) ~ a",
  ])("%s is refused", (text) => {
    expectRefusal(() => splitSurvival(parseFormula(text)), "INVALID_FORMULA", "must be Surv(time, status)");
  });

  test.each([
    ["time ~ a + b", "status", "Surv(time, status) ~ a + b"],
    ["time~a", "has $& died", "Surv(time, `has $& died`) ~a"],
    ["Surv(time, status) ~ a", "status", "Surv(time, status) ~ a"],
  ])("%s with the status %s is put together again", (text, eventCol, expected) => {
    expect(survivalFormula(text, eventCol)).toBe(expected);
  });
});
