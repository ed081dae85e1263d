import { readFileSync } from "node:fs";
import { join } from "node:path";
import { datasets } from "@tildeml/tildeml";

export const CASES = join(__dirname, "cases");

export const readCases = (suite) => JSON.parse(readFileSync(join(CASES, `${suite}.json`), "utf8"));

/** A table's columns, whether the case names a file or a sample table, or holds them itself. */
export function columnsOf(data) {
  if (typeof data !== "string") return data;
  if (!Object.hasOwn(datasets, data)) return readCases(join("data", data));
  const df = datasets[data]();
  return Object.fromEntries(df.columns.map((name) => [name, df.column(name)]));
}

/** What SparkR printed for the command that starts with these words. */
export function sparkRPrint(command, file = "sparkr-print.txt") {
  const blocks = readFileSync(join(CASES, file), "utf8").split(/^> /m);
  const block = blocks.find((text) => text.startsWith(command));
  return block.slice(block.indexOf("\n") + 1).replace(/\n$/, "");
}
