// The plans, judged by the steps that they hand to the engine.
import { applyStep, childrenOf, type Expr, type Step, Table, toSql } from "@tildeml/frame";
import { sql } from "@tildeml/tildeml";
import { execute } from "../src/execute";
import { withoutSerials } from "../src/ids";

const ROWS = 200;
const column = (value: (row: number) => unknown): unknown[] => Array.from({ length: ROWS }, (_, row) => value(row));
const tables = {
  a: { ak: column((row) => row), x: column((row) => row % 10) },
  b: { bk: column((row) => row), y: column((row) => row % 4) },
  c: { ca: column((row) => row), cb: column((row) => ROWS - 1 - row), z: column((row) => row % 5) },
};

interface Taken {
  readonly step: Step<Table>;
  readonly rowsOut: number;
}

/** The steps that ran on any rows, in order. */
function stepsOf(text: string): Taken[] {
  const taken: Taken[] = [];
  execute(text, tables, {}, (table, step) => {
    const result = applyStep(table, step);
    if (table.rows > 0) taken.push({ step, rowsOut: result.rows });
    return result;
  });
  return taken;
}

/** The filters and joins, as text. */
function outline(text: string): string[] {
  const spell = (expr?: Expr): string => (expr ? withoutSerials(toSql(expr)) : "");
  return stepsOf(text).flatMap(({ step }) => {
    if (step.verb === "filter") return `filter ${spell(step.condition)}`;
    return step.verb === "join" ? `${step.how} ${spell(step.condition)}`.trim() : [];
  });
}

const count = (text: string, verb: string): number => stepsOf(text).filter(({ step }) => step.verb === verb).length;

test.each([
  ["select * from a, b, c where ak = ca and bk = cb", ["inner (ak = ca)", "inner (bk = cb)"]],
  ["select * from a cross join b join c on ak = ca where bk = cb", ["inner (ak = ca)", "inner (bk = cb)"]],
  [
    "select * from a, b, c where x < y and ak = ca and cb + 1 = bk",
    ["inner (ak = ca)", "inner ((x < y) AND ((cb + 1) = bk))"],
  ],
  [
    "select * from a, b where (ak = bk and x = 1) or (bk = ak and y = 2)",
    ["inner ((ak = bk) AND ((x = 1) OR (y = 2)))"],
  ],
  ["select * from (select * from a, b) where ak = bk", ["inner (ak = bk)"]],
  ["select * from a, b left join c on bk = cb where ak = bk", ["inner (ak = bk)", "left (bk = cb)"]],
  ["select * from a, b where ak = bk and rand(1) < 0.5", ["inner (ak = bk)", "filter (rand(1) < 0.5)"]],
  ["select * from a where ak in (select bk from b)", ["semi (ak = bk)"]],
  ["select * from a where not exists (select 1 from b where bk = ak and y > x)", ["anti ((bk = ak) AND (y > x))"]],
])("tables are joined on their keys: %s", (text, wanted) => {
  expect(outline(text)).toEqual(wanted);
});

test.each([
  ["select * from a join b on ak = bk and y = 1 where x > 2", ["filter (x > 2)", "filter (y = 1)", "inner (ak = bk)"]],
  [
    "select * from a left join b on ak = bk and y = 1 where x > 2",
    ["filter (x > 2)", "filter (y = 1)", "left (ak = bk)"],
  ],
  [
    "select * from a left join b on ak = bk and x = 1 where y is null",
    ["left ((ak = bk) AND (x = 1))", "filter (y IS NULL)"],
  ],
  ["select * from a left join b on ak = bk where y = 1", ["filter (y = 1)", "inner (ak = bk)"]],
  ["select * from a full join b on ak = bk where x > 2", ["filter (x > 2)", "left (ak = bk)"]],
  [
    "with j as (select x + 1 as n, y from a join b on ak = bk) select * from j where n > 2",
    ["filter ((x + 1) > 2)", "inner (ak = bk)"],
  ],
  [
    "select * from (select x, count(*) n from a group by x) where x > 2 and n > 1",
    ["filter (x > 2)", "filter (count(1) > 1)"],
  ],
])("filters go first where they may: %s", (text, wanted) => {
  expect(outline(text)).toEqual(wanted);
});

test.each([
  "select (select max(y) from b where bk = ak) from a",
  "select (select count(*) from b, c where bk = cb and ca = ak and z > x) from a",
  "select (select y from b where bk = ak order by y limit 1) from a",
  "select * from a where x = 1 or exists (select 1 from b, c where bk = cb and ca = ak)",
  "select * from a where exists (select 1 from b, c where bk = ak and ca = ak)",
  "select * from a where x not in (select y from b, c where bk = cb and ca = ak)",
  "select * from a, b where ak = bk and x > (select avg(z) from c where ca = ak)",
  "select * from a, b, lateral (select max(z) from c where ca = ak) where ak = bk",
])("a correlated subquery takes a few steps, and pairs only rows whose keys match: %s", (text) => {
  const steps = stepsOf(text);
  expect(steps.length).toBeLessThan(60);
  expect(Math.max(...steps.map(({ rowsOut }) => rowsOut))).toBeLessThanOrEqual(ROWS);
  for (const { step } of steps) {
    if (step.verb === "join" && step.other.rows > 1) expect(toSql(step.condition)).toMatch(/ (=|<=>) /);
  }
});

test("a table of WITH is computed once, and an unused one not at all", () => {
  const sums = "with s as (select x, sum(ak) n from a group by x)";
  expect(
    count(`${sums} select * from s p, s q where p.x = q.x and p.n > (select min(n) from s limit 1)`, "aggregate"),
  ).toBe(2);
  expect(count(`${sums} select 1`, "aggregate")).toBe(0);
});

test("what no one reads is not computed", () => {
  const steps = stepsOf(
    "select x from (select x, exp(ak) e, rank() over (order by ak) r, (select max(y) from b) m from a)",
  );
  expect(new Set(steps.map(({ step }) => step.verb))).toEqual(new Set(["select"]));
  expect(JSON.stringify(steps)).not.toMatch(/exp"|rank/);
});

test("only the columns that a step needs are gathered", () => {
  const read = jest.spyOn(Table.prototype, "anyColumn");
  execute("select * from (select * from a, b where ak = bk and ak > 5) order by bk desc limit 3", tables, {});
  const names = new Set(read.mock.calls.map(([name]) => withoutSerials(name)));
  read.mockRestore();
  expect(names).toEqual(new Set(["ak", "bk"]));
});

test("steps hold nothing of the text", () => {
  const text =
    "select x, sum(a.ak) over (order by x) from a where x in (select y from b) and ak > (select 1) order by 2";
  const check = (expr: Expr): void => {
    expect([expr.at, expr.parts, expr.kind === "subquery"]).toEqual([undefined, undefined, false]);
    childrenOf(expr).forEach(check);
  };
  const exprs = stepsOf(text).flatMap(({ step }) => step.exprs ?? step.keys ?? step.condition ?? []);
  expect(exprs.length).toBeGreaterThan(5);
  exprs.forEach(check);
});

test("a chain of UNION ALL copies each row a logarithmic number of times", () => {
  const steps = stepsOf(Array.from({ length: 256 }, (_, i) => `select ${i}`).join(" union all "));
  const copied = steps.filter(({ step }) => step.verb === "union").reduce((sum, { rowsOut }) => sum + rowsOut, 0);
  expect(copied).toBe(256 * 8);
});

describe("an early filter makes no query fail", () => {
  const own = { t: { k: [1, 2, 3], n: [2, 0, 4], text: ["1", "none", "3"] }, u: { k: [1, 3], m: [0, 1] } };
  test.each([
    ["select t.k from t join u on t.k = u.k where 4 / n > 1", [1]],
    ["select t.k from t, u where t.k = u.k and n * u.k > 0 and cast(text as int) > 1", [3]],
    ["select t.k from t, u where length(text) = 1 and cast(text as int) = u.k", [1, 3]],
    ["select k from t where k in (select k from u) and 4 / n > 1", [1]],
    ["select k from (select k, 4 / n as r from t) where k <> 2 and r > 1", [1]],
    ["select n as k from t group by n having max(t.k) <> 2 and 4 / n > 1", [2]],
  ])("%s", (text, wanted) => {
    expect(sql(text, own).column("k")).toEqual(wanted);
  });
});
