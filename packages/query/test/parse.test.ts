import { TildemlError } from "@tildeml/core";
import fc from "fast-check";
import { expectRefusal } from "../../../test/refusal";
import { sql } from "../src";
import { parseQuery } from "../src/parse";

// Names and rows are Spark 4.0.1's.
test.each([
  ["select 1 a union select 2 intersect select 3", "a", [[1]]],
  ["select 1 a union all select 1 union all select 2 minus all select 1 order by a", "a", [[1], [2]]],
  ["(select 1 a union select 2) intersect (select 2 limit 1)", "a", [[2]]],
  ["select ((select 1) + 1) a, ((select 2) union (select 2)) b, 1 in ((select 1), 2) c", "a b c", [[2, 2, true]]],
  ["select * from ((select 1 a) x join (select 1 b) y on a = b) z", "a b", [[1, 1]]],
  ["select * from (select 1 a) x, (select 2 b) y right join (select 3 c) z on a = c", "a b c", [[null, null, 3]]],
  ["select * from values (1, 'a'), (2, 'b') as t(i, s) sort by i desc limit all offset 1", "i s", [[1, "a"]]],
  ["values 1, 2 order by 1L desc, 5S, col1", "col1", [[1], [2]]],
  ["values 2, 1 cluster by col1;", "col1", [[1], [2]]],
  ["from values 1, 2 t(i) select i + 1 j where i > 1", "j", [[3]]],
  ["with a (select 1 i), b(j) as (table a) select * except (i) from a, b", "j", [[1]]],
  [
    "select i, sum(i) over w s, count(*) over v n from values 1, 2 t(i) window w as (order by i rows 1 preceding), v as w order by i",
    "i s n",
    [
      [1, 1, 1],
      [2, 3, 2],
    ],
  ],
  [
    "select i, j, grouping_id() g from values (1, 2) t(i, j) group by j, i grouping sets ((i), ()) order by g",
    "i j g",
    [
      [1, null, 2],
      [null, null, 3],
    ],
  ],
  [
    "select i, count(*) n from values 1, 1 t(i) group by i with rollup order by all",
    "i n",
    [
      [null, 2],
      [1, 2],
    ],
  ],
  ["select /*+ BROADCAST(t) */ distinct `a``b` from values 1, 1 t(`a``b`) -- note", "a`b", [[1]]],
  [
    "select * from (select 1 a, 2 b) unpivot include nulls (v for k in (a as x, b y)) as p order by k",
    "k v",
    [
      ["x", 1],
      ["y", 2],
    ],
  ],
  ["select * from values (1, 'x') t(v, k) pivot (sum(v) for k in ('x' a, 'y' as b))", "a b", [[1, null]]],
  ["select * from (select 1 a) lateral view outer explode(array(5)) t x", "a x", [[1, 5]]],
  ["select count(all i) n from (select * from values 1, 2, 3 t(i)) tablesample (2 rows) u", "n", [[2]]],
  [
    "select case c, from, to from values (1, 2, 3) t(case, from, to) where case between 0 and from",
    "c from to",
    [[1, 2, 3]],
  ],
  [
    "select interval -1 a, left('xy', 1) left, current_date from values (5, 7) t(interval, current_date)",
    "a left current_date",
    [[4, "x", 7]],
  ],
  [
    "select (a, b) in ((1, 2), (3, 4)) from values (1, 2), (1, 4) t(a, b)",
    "(named_struct(a, a, b, b) IN (named_struct(col1, 1, col2, 2), named_struct(col1, 3, col2, 4)))",
    [[true], [false]],
  ],
  [
    "select c from values (1, 2) t(a, b) join values (1, 2), (2, 2) u(c, d) on (a, b) = (c, d) where (a, d) < (1, 3)",
    "c",
    [[1]],
  ],
])("%s", (text, names, rows) => {
  const result = sql(text);
  expect(result.columns.join(" ")).toBe(names);
  expect(result.collect().map((row) => result.columns.map((name) => row[name]))).toEqual(rows);
});

const shapeOf = (text) => JSON.stringify(parseQuery(text), (key, value) => (key === "at" ? undefined : value));
const KEYWORDS =
  "first last end day order group values left none row before case desc table with window limit offset join on using " +
  "union pivot lateral exists interval over filter rollup top qualify";

// Spark 4.0.1 takes each as a name in all these places.
test.each(KEYWORDS.split(" "))("%s can be a name", (word) => {
  const template =
    "select §, t.§, f(§, 1) as §, § + 1, a § from t as § join u on § = 1 where § > 1 group by § order by § desc, § limit 1";
  expect(shapeOf(template.replaceAll("§", word))).toBe(shapeOf(template.replaceAll("§", `\`${word}\``)));
});

test("nodes know their place, and names their parts", () => {
  const { items } = parseQuery("select o.*, `a.b`.c != :n from o").body;
  const comparison = {
    at: 20,
    args: [
      { at: 12, parts: ["a.b", "c"] },
      { at: 23, kind: "parameter", name: "n" },
    ],
  };
  expect(items).toMatchObject([
    { at: 7, parts: ["o"] },
    { at: 20, name: "not", args: [comparison] },
  ]);
});

test("an error shows only its line, with the line and column", () => {
  const message = /^Expected JOIN, but found "u". \(line 2, column 13\)\n {2}from t left u\n {14}\^$/;
  expectRefusal(() => parseQuery("select a\nfrom t left u\nwhere b"), "INVALID_EXPRESSION", message);
});

test.each([
  ["insert into t values (1)", "INSERT is not supported"],
  ["with a as (select 1) delete from t", "DELETE is not supported"],
  ["create view v as select 1", "createOrReplaceTempView"],
  ["explain select 1", "EXPLAIN is not supported"],
  ["with recursive a as (select 1) select 1", "WITH RECURSIVE"],
  ["select * from t qualify a = 1", "QUALIFY"],
  ["select transform(a) using 'cat' from t", "TRANSFORM"],
  ["from t |> select a", "Pipe syntax"],
  ["select * from range(3) filter (where false)", "A function in FROM takes no"],
  ["select ?", "Parameters by position"],
  ["select a collate utf8_lcase from t", "COLLATE"],
  ["select 1; select 2", "Several statements"],
  ["select top 5 a from t", "TOP"],
  ["select * from t fetch first 5 rows only", "FETCH FIRST"],
  ["select * from t distribute by a", "DISTRIBUTE BY"],
  ["select a = any (select * from u) from t", "ANY (SELECT"],
  ["select array(select 1)", "brackets of its own"],
  ["select a, from t", "Expected a value after this comma"],
  ["select (a from t", "never closed"],
  ["select * from t where", "Expected a value"],
  ["select * from t order a", "Expected BY"],
  ["select * from t limit 1 where a", "WHERE cannot stand here"],
  ["select * from a outer join b", "before OUTER JOIN"],
  ["select 1 union", "Expected SELECT"],
  ["select rank() over w from t", "No WINDOW clause"],
  ["with a as (select 1), A as (select 2) select 1", "Two tables"],
])("%s is refused", (text, message) => {
  expectRefusal(() => parseQuery(text), "INVALID_EXPRESSION", message);
});

describe("size", () => {
  const repeated = (count, text, between) => Array(count).fill(text).join(between);
  const nested = (count, wrap, text) => Array(count).fill(0).reduce(wrap, text);

  test("long lists and deep brackets are read", () => {
    expect(parseQuery(repeated(2000, "select 1", " union all ")).body.kind).toBe("union");
    expect(parseQuery(`values ${repeated(2000, "(1, 2)", ",")}`).body.from.rows).toHaveLength(2000);
    expect(parseQuery(nested(100, (inner) => `select * from (${inner})`, "select 1")).body.from.kind).toBe("query");
    expect(parseQuery(`select ${nested(99, (inner) => `(${inner} + 1)`, "(select 1)")}`).body.items[0].name).toBe("+");
  });

  test.each([
    ["brackets", nested(101, (inner) => `(${inner})`, "select 1"), "100 deep"],
    ["CASEs", `select ${nested(101, (inner) => `case when a then ${inner} end`, "1")}`, "100 deep"],
    ["joins", `select * from ${repeated(600, "t", ",")}`, "500 deep"],
    ["characters", " ".repeat(4_000_001), "4,000,000 characters"],
  ])("too many %s are refused", (_, text, message) => {
    expectRefusal(() => parseQuery(text), "LIMIT_EXCEEDED", message);
  });
});

test("any run of tokens gives a tree or a TildemlError", () => {
  const words = `${KEYWORDS} select from where by as in not ( ( ) ) , , . * - [ ] -> :: : ; 1 'a' a when then`.split(
    " ",
  );
  const property = fc.property(fc.array(fc.constantFrom(...words), { maxLength: 8 }), fc.nat(1), (tokens, start) => {
    try {
      expect(parseQuery(["select ", "select * from t "][start] + tokens.join(" ")).kind).toBe("query");
    } catch (error) {
      if (!(error instanceof TildemlError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
