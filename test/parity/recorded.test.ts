import { readCases } from "./cases";
import { compare, SUITE_NAMES } from "./compare";

describe.each(SUITE_NAMES)("Spark's recorded answers: %s", (suite) => {
  const cases = readCases(suite).map((c) => ({ name: c.query, ...c }));
  test.each(cases)("$name", (c) => compare(suite, c));
});
