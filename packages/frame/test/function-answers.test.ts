import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { TildemlError } from "@tildeml/core";
import { createDataFrame } from "@tildeml/frame";

// The tables hold the answers of Spark 4.0.1. A line is an expression, its value as text, and its column's name unless
// that is the expression without its quotes. An expression that stands alone is one that Spark refuses.
const folder = join(__dirname, "function-answers");
const oneRow = createDataFrame({ one: [1] });

function answer(expression: string): (string | null)[] {
  try {
    const [name] = oneRow.select(expression).columns;
    const [value] = oneRow.select(`cast(${expression} as string) as text`).column("text") as (string | null)[];
    return name === expression.replaceAll("'", "") ? [expression, value] : [expression, value, name];
  } catch (error) {
    if (error instanceof TildemlError) return [expression];
    throw error;
  }
}

test.each(readdirSync(folder))("functions give Spark's answers: %s", (file) => {
  const lines = readFileSync(join(folder, file), "utf8").trim().split("\n");
  const expected = lines.map((line) => JSON.parse(line));
  expect(expected.map(([expression]) => answer(expression))).toEqual(expected);
});
