// porting.md accounts for every name of SparkR, and functions.md for every function of ours.
import * as tildeml from "@tildeml/tildeml";
import { functionNames } from "../../packages/frame/src/expression/evaluate";
import { readPage } from "./pages";

const df = tildeml.createDataFrame({ x: [1], s: ["a"], xs: [[1, 2]] }, { schema: { x: "integer" } });
/** The engine replaces the last two before it computes anything. */
const functions = [...functionNames(), "grouping", "grouping_id"];
const isFunction = (name: string): boolean => functions.includes(name.toLowerCase());
const codeIn = (text: string): string[] => Array.from(text.matchAll(/`([^`]+)`/g), ([, code]) => code);

/** What the names under each of a section's labels must be. */
const KINDS: Record<string, (name: string) => boolean> = {
  "Methods of a frame": (name) => name in df,
  "Methods of a window": (name) => name in tildeml.windowOrderBy("x"),
  "Methods of a column": (name) => name in tildeml.col("x"),
  Exports: (name) => name in tildeml,
  Functions: isFunction,
  None: (name) =>
    !(name in df.groupBy("x")) && Object.entries(KINDS).every(([kind, is]) => kind === "None" || !is(name)),
};

/** A counterpart is SQL in quotes, which must run, or a chain of calls, whose names must exist. */
function exists(code: string): boolean {
  if (code.startsWith('"')) {
    return tildeml.sql(`select ${code.slice(1, -1)} from df group by rollup(x, s, xs)`, { df }).count() > 0;
  }
  const [first, second, third] = code.replace(/\(("[^"]*"|[^()])*\)/g, "").split(".");
  if (first === "df") return second in df && (second !== "groupBy" || third in df.groupBy("x"));
  return first in tildeml && (second === undefined || second in (first === "col" ? tildeml.col("x") : df));
}

const namesByGroup = readPage("test/docs/sparkr-names.txt").split(/^#.*$/m).slice(1);

describe.each([
  ["Data verbs", namesByGroup[0]],
  ["Column functions", namesByGroup[1]],
])("porting.md, %s", (heading, sparkNames) => {
  const section = readPage("docs/porting.md").split(`### ${heading}\n`)[1].split(/^#/m)[0];
  const lists = [...section.matchAll(/^- \*\*(.+?):\*\*(.*(?:\n {2}.*)*)/gm)];
  const rows = [...section.matchAll(/^\| (`.+?)\|(.+)\|$/gm)];

  test("has each of SparkR's names once", () => {
    const listed = [...lists.flatMap(([, , names]) => codeIn(names)), ...rows.flatMap(([, names]) => codeIn(names))];
    expect(listed.sort()).toEqual(sparkNames.trim().split(/\s+/).sort());
  });

  test("says truly what each is", () => {
    expect(lists.flatMap(([, kind, names]) => codeIn(names).filter((name) => !KINDS[kind](name)))).toEqual([]);
  });

  test("gives counterparts that exist", () => {
    const lacking = rows.filter(([, , ours]) => codeIn(ours).length === 0 || !codeIn(ours).every(exists));
    expect(lacking.map(([row]) => row)).toEqual([]);
  });
});

describe("functions.md", () => {
  const code = codeIn(readPage("docs/functions.md").replace(/^```[\s\S]*?^```$/gm, ""));
  const named = code.flatMap((text) => /^([a-z]\w*)(\(|$)/.exec(text)?.[1] ?? []);

  test("has every function", () => {
    // These are written as operators or keywords.
    const syntax = /^(\W+|and|or|not|in|between|when|div|getitem|(not)?like(any|all))$/;
    expect(functions.filter((name) => !syntax.test(name) && !named.includes(name))).toEqual([]);
  });

  test("has no others", () => {
    const otherWords = ["sql", "integer", "long", "try_"];
    expect(named.filter((name) => !isFunction(name) && !otherWords.includes(name))).toEqual([]);
  });
});
