import { compare, expectClose, runSteps } from "../parity/compare";
import { randomTable, times } from "../random";
import { randomCases } from "./cases";
import { AGGREGATED, AWKWARD, REFUSED, TYPED, VALID } from "./expression-cases";
import { useOracle } from "./oracle";
import { expectSparkRows } from "./rows";

const ask = useOracle();

async function expectAsSpark(c) {
  const want = await ask("frame", c);
  expect(want.refusal).toBeUndefined();
  const df = runSteps(c);
  if ("value" in want) return expectClose(df, want.value, 1e-13);
  expectSparkRows(df, want, c.ordered);
}

const awkward = (...steps) => ({ data: AWKWARD, steps: [TYPED, ...steps], ordered: true });

describe("expressions", () => {
  test.each(VALID.map((exprs) => [exprs[0], exprs]))("%s and others", (_, exprs) =>
    expectAsSpark(awkward(["select", ...exprs])),
  );

  test.each(AGGREGATED.map((exprs) => [exprs[0], exprs]))("%s and others", async (_, exprs) => {
    await expectAsSpark(awkward(["agg", ...exprs]));
    await expectAsSpark(awkward(["filter", "x > 1e20"], ["agg", ...exprs]));
    await expectAsSpark({ ...awkward(["groupBy", "s is null or s < 'a'"], ["agg", ...exprs]), ordered: false });
  });

  test.each(REFUSED)("%s is refused", async (expr) => {
    const c = awkward(["select", expr]);
    expect(await ask("frame", c)).toHaveProperty("refusal");
    await compare("frame", { ...c, refused: [] });
  });
});

const OTHER = { k: [7, 0, null, 3, 7], label: ["seven", "zero", "none", null, "again"] };

test.each(
  [
    [["drop", "m", "big"], ["describe"]],
    [["describe", "x", "n", "s"]],
    [["corr", "x", "y"]],
    [["corr", "i", "y"]],
    [["approxQuantile", "y", [0, 0.1, 0.25, 0.5, 4 / 7, 0.9, 1], 0]],
    [["approxQuantile", ["i", "j"], [0.3, 0.5], 0]],
    [["crosstab", "b", "y"]],
    [["fillna", 2.5]],
    [["fillna", "none", ["s", "x"]]],
    [["fillna", { b: true, s: 5, i: "3", d: "2020-02-02" }]],
    [
      ["withColumn", "X", "y"],
      ["drop", "S", "nope"],
      ["withColumnRenamed", "I", "k"],
      ["withColumnRenamed", "no", "z"],
    ],
    [["groupBy", "c"], ["pivot", "b"], ["count"]],
    [
      ["groupBy", "c"],
      ["pivot", "y"],
      ["agg", "sum(x)", "max(i) as top"],
    ],
    [
      ["groupBy", "c"],
      ["pivot", "j", [5, 2, 99]],
      ["agg", "avg(x)"],
    ],
    [
      ["groupBy", "i % 2 as odd", "year(d)"],
      ["agg", "sum(y)"],
    ],
    [
      ["select", "i", "s"],
      ["union", OTHER],
    ],
    [
      ["select", "s as label", "d"],
      ["unionByName", OTHER, { allowMissingColumns: true }],
    ],
    [
      ["select", "s", "i as k"],
      ["join", OTHER, ["k"], "full"],
    ],
    [
      ["select", "s", "i as k"],
      ["join", OTHER, ["k"], "right_outer"],
    ],
    [
      ["select", "n"],
      ["join", OTHER, "n = k", "left"],
    ],
    [
      ["select", "i"],
      ["join", OTHER, "i <=> k", "inner"],
    ],
    [
      ["select", "i"],
      ["join", OTHER, null, "cross"],
    ],
  ].map((steps) => [JSON.stringify(steps).slice(0, 90), steps]),
)("%s", (_, steps) => expectAsSpark({ ...awkward(...steps), ordered: false }));

test.each(["s", "big desc", "t desc nulls first", "x nulls last", "b desc", "-y"])("orderBy %s", (key) =>
  expectAsSpark(awkward(["orderBy", key, "e"])),
);

const HOW = ["inner", "left", "right", "full", "semi", "anti"];

/** Steps that keep every column and a defined order of rows, and then one that need not. */
const chains = randomCases(45, (random, i) => {
  const make = (rows) => {
    const { x, r, k, flag, a, many } = randomTable(random, rows, { holes: 0.2, levels: 6 });
    return { x, r, k, flag, a, many };
  };
  const number = () => random.pick("x", "r", "k", "abs(r)", "k % 3", "coalesce(r, 0)", "round(x)", "length(a)");
  const simple = () =>
    random.pick(
      `${number()} ${random.pick("<", ">=", "!=")} ${random.pick(number(), "0", "0.5")}`,
      ...["flag", "a in ('p', 'r')", "many not like '%1'", "r is not null", "k between -1 and 3"],
    );
  const condition = () => random.pick(simple(), `${simple()} or ${simple()}`, `not (${simple()} and ${simple()})`);
  const key = () => random.pick("r", "k", "a", "many", "flag") + random.pick("", " desc", " nulls last");
  const seed = () => random.int(-1000, 1000);
  const step = () =>
    random.pick(
      [["filter", condition()]],
      [["withColumn", "r", `case when ${condition()} then ${number()} else r + k end`]],
      [["dropna", random.pick({}, { how: "all", cols: ["r", "a"] }, { minNonNulls: 5 })]],
      [["fillna", random.pick(0, "none", { r: -1, many: "L0" })]],
      [["limit", random.int(30, 200)]],
    );
  const { r, k, a } = make(25);
  const aggregates = ["count(r)", "sum(r)", "stddev(x)", "median(r)", "max(many)", "count(distinct a)", "first(x)"];
  const keys = () => random.pick(["a"], ["r"], ["k", "a"], ["many", "flag", "r"]);
  const endings = [
    [true, ["orderBy", key(), key(), "x"]],
    [true, ["randomSplit", [random.int(1, 5), 2, random.next()], seed()], ["at", random.int(0, 2)]],
    [true, ["sample", { fraction: random.next(), seed: seed() }]],
    [true, ["sample", { fraction: random.next() * 3, seed: seed(), withReplacement: true }]],
    [false, ["groupBy", ...keys()], ["agg", ...aggregates]],
    [false, ["groupBy", "k"], ["pivot", random.pick("a", "flag")], ["agg", random.pick("avg(r)", "max(many)")]],
    [false, ["join", { k, a, other: r }, ["k", "a"], HOW[i % 6]]],
    [false, ["join", { r, other: a }, ["r"], random.pick(...HOW)]],
    [false, ["join", { k2: k, r2: r }, random.pick("k = k2 and r < r2", "r > r2 + 1"), random.pick(...HOW)]],
    [false, ["unionByName", make(20)], ["select", ...keys()], ["distinct"]],
    [true, ["describe"]],
  ];
  const [ordered, ...ending] = endings[i % endings.length];
  return { data: make(random.int(40, 150)), steps: [...times(random.int(0, 3), step).flat(), ...ending], ordered };
});

test.each(chains)("random verbs: $name", expectAsSpark);
