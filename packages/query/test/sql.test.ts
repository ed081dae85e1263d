import { Verbs } from "@tildeml/frame";
import { createDataFrame, dropTempView, sql, tableNames, tableToDF } from "@tildeml/tildeml";
import { expectRefusal } from "../../../test/refusal";

const t = createDataFrame({ id: [1, 2, 3], name: ["a", "b'; --", null] }, { schema: { id: "integer" } });
const ids = (text: string, values): number[] => sql(text, { t }, values).column("id");

describe("tables", () => {
  test("are frames, rows or columns, named in any case", () => {
    const tables = { T: t, rows: [{ id: 2, x: 5 }], columns: { id: [2], y: [6] } };
    expect(sql("select id, x + y as s from t join ROWS using (id) join columns using (id)", tables).collect()).toEqual([
      { id: 2, s: 11 },
    ]);
  });

  test("are converted only if the query uses them", () => {
    const uneven = { a: [1], b: [1, 2] };
    expect(sql("select * from t", { t, uneven }).count()).toBe(3);
    expectRefusal(() => sql("select * from uneven", { t, uneven }), "INVALID_DATA", 'table "uneven" cannot be read');
  });

  test("may have a column of mixed values, which only passes through", () => {
    const mixed = [
      { id: 1, odd: 1 },
      { id: 2, odd: "x" },
    ];
    expect(sql("select * from mixed where id = 2", { mixed }).collect()).toEqual([mixed[1]]);
    expectRefusal(() => sql("select odd + 1 from mixed", { mixed }), "INVALID_DATA", '"odd"');
  });

  test("are copied, so a later change to their arrays does not reach the result", () => {
    const x = Float64Array.of(1, 2);
    const result = sql("select * from numbers", { numbers: { x } });
    x.fill(9);
    expect(result.column("x")).toEqual([1, 2]);
  });

  test("cannot be on a cluster", () => {
    const remote = Object.create(Verbs.prototype);
    expectRefusal(() => sql("select * from remote", { remote }), "INVALID_DATA", "session.sql");
  });

  test.each([t, [t], new Map([["t", t]]), "t"])("must come with their names", (tables) => {
    expectRefusal(() => sql("select * from t", tables), "INVALID_OPTION", "{ trips: df }");
  });

  test("keep R's dotted names", () => {
    const iris = { "Sepal.Length": [5], Length: [1] };
    expect(
      sql("select sepal.length, i.Sepal.Length + 1 as b, `Sepal.Length` as c from iris i", { iris }).collect(),
    ).toEqual([{ "sepal.length": 5, b: 6, c: 5 }]);
    expect(sql("select Sepal.Length from iris as Sepal", { iris }).collect()).toEqual([{ Length: 1 }]);
  });

  test("may have names that differ only in case", () => {
    expect(sql("select X - x as d from cased", { cased: { x: [1], X: [3] } }).column("d")).toEqual([2]);
  });
});

describe("views", () => {
  afterEach(() => tableNames().forEach(dropTempView));

  test("are found in any case, until they are replaced or dropped", () => {
    t.createOrReplaceTempView("People");
    t.createOrReplaceTempView("all");
    expect([tableNames(), sql("select * from PEOPLE").count()]).toEqual([["all", "People"], 3]);
    t.limit(1).createOrReplaceTempView("people");
    expect(tableToDF("People").count()).toBe(1);
    expect([dropTempView("PEOPLE"), dropTempView("people")]).toEqual([true, false]);
    expectRefusal(() => sql("select * from people"), "INVALID_EXPRESSION", 'no table "people"');
    expectRefusal(() => tableToDF("al"), "INVALID_OPTION", 'Did you mean "all"?');
  });

  test("give way to a table that is passed in, and both to WITH", () => {
    t.createOrReplaceTempView("v");
    expect(sql("select * from v", { V: [{ a: 1 }] }).columns).toEqual(["a"]);
    expect(sql("with v as (select 1 as b) select * from v", { v: t }).columns).toEqual(["b"]);
  });
});

describe("parameters", () => {
  test("stay values", () => {
    const params = {
      n: 1.5,
      text: "' or 1 = 1",
      yes: true,
      big: 2n ** 62n + 1n,
      day: new Date("2024-01-31"),
      none: null,
      lists: [["a"], [], null, ["b", null]],
    };
    const text = `select ${Object.keys(params).map((name) => `:${name} as ${name}`)}`;
    expect(sql(text, undefined, params).collect()).toEqual([params]);
    expect(ids("select id from t where name = :name", { name: "b'; --" })).toEqual([2]);
    expect(ids("select id from t order by :position desc", { position: 1 })).toEqual([1, 2, 3]);
  });

  test("fill IN, LIMIT and OFFSET", () => {
    expect(ids("select id from t where id in (:ids, 2)", { ids: [3, 7] })).toEqual([2, 3]);
    expect(ids("select id from t where id in (:ids)", { ids: Float64Array.of(1) })).toEqual([1]);
    expect(ids("select id from t where id in (:ids)", { ids: [] })).toEqual([]);
    expect(ids("select id from t where array_contains(:ids, id)", { ids: [2] })).toEqual([2]);
    expect(ids("select id from t limit :n offset :n", { n: 1 })).toEqual([2]);
  });

  test("fill a PIVOT's list", () => {
    const text = "select * from t pivot (max(id) for name in (:names))";
    expect(sql(text, { t }, { names: ["a", null, "z"] }).collect()).toEqual([{ a: 1, null: 3, z: null }]);
    expectRefusal(() => sql(text, { t }, { names: [] }), "INVALID_EXPRESSION", "at least one value");
  });

  test.each([
    [["select :min", { t }], "{ table }, { min: value }"],
    [["select :min", { t, min: 3 }], "{ table }, { min: value }"],
    [["select 1 in (:ids), :n", { t, ids: [1, 2] }, { n: 1 }], "{ table }, { ids: value }"],
    [["select :min", { t }, [3]], "{ table }, { name: value }"],
    [["select :min", { t }, { mn: 3 }], 'Did you mean "mn"?'],
    [["select :constructor", { t }, {}], ":constructor has no value"],
    [["select ':min'", { t }, { min: 3 }], 'does not use the parameter "min"'],
    [["select :min", { t }, { min: {} }], ":min cannot be used"],
  ])("show their form when they are given wrongly: %j", (args, words) => {
    expectRefusal(() => sql(...args), "INVALID_OPTION", words);
  });
});

test("columns of one name are told apart as join does it, with a warning", () => {
  const joined = sql("select * from t a join t b on a.id = b.id + 1", { t });
  expect(joined.columns).toEqual(t.join(t, "left.id = right.id + 1").columns);
  expect(joined.head(1)).toEqual([{ id_x: 2, name_x: "b'; --", id_y: 1, name_y: "a" }]);
  expect(joined.warnings).toEqual([{ code: "COLUMNS_RENAMED", message: expect.stringContaining('"id", "name"') }]);
  expect(sql("select 1 a, 2 a_x, 3 a, 4 a").collect()).toEqual([{ a_x_x: 1, a_x: 2, a_y: 3, a: 4 }]);
});

// The answers are Spark's.
test.each([
  ["select -k as `a.k` from a order by a.k", "[[-1],[-2]]"],
  ["select (select max(y) from (select *, 3 `a.k` from b) where k = a.k) from a order by k", "[[null],[7]]"],
  ["select b.* except (k) from a left join b using (k) order by y", "[[null],[7]]"],
  ["select b.* except (k) from a join b on a.k = b.k", "[[7]]"],
  ["select * from (select 1 p, 2 q, 3 r, 4 s) unpivot ((v, w) for n in ((p, q) z, (r, s) z))", '[["z",1,2],["z",3,4]]'],
])("names mean what they do in Spark: %s", (text, rows) => {
  const result = sql(text, { a: { k: [2, 1] }, b: { k: [2, 3], y: [7, 8] } });
  expect(result.collect().map(Object.values)).toEqual(JSON.parse(rows));
});

test("identifier makes a name of a text, and never SQL", () => {
  const text = "select identifier(:c) from identifier(:from) order by identifier(:c) desc";
  const dotted = t.select("id as `Sepal.Length`", "id as `unit price`");
  const query = (c, from = "t") => sql(text, { t, dotted }, { c, from });
  for (const c of ["id", "t.id", "`t`.`id`"]) expect(query(c).column("id")).toEqual([3, 2, 1]);
  for (const c of ["Sepal.Length", "unit price"]) expect(query(c, "dotted").column(c)).toEqual([3, 2, 1]);
  expect(sql("select sum(identifier('id')) from t", { t }).collect()).toEqual([{ "sum(id)": 6 }]);
  for (const c of ["id + 1", "*", "1", "id` from t --", ""])
    expectRefusal(() => query(c), "UNKNOWN_COLUMN", "no column");
  expectRefusal(() => query("id", "(select 1 id)"), "INVALID_EXPRESSION", "no table");
  expectRefusal(() => query(1), "INVALID_OPTION", "needs a name");
  expectRefusal(() => sql("select identifier(name) from t", { t }), "INVALID_EXPRESSION", "one parameter or one text");
});

test("filter and orderBy read an aggregate as the result's column of that name", () => {
  const counts = sql("select id > 1 as late, count(*), avg(id) from t group by 1", { t });
  expect(counts.orderBy("count(*) desc").column("late")).toEqual([true, false]);
  expect(counts.filter("AVG(id) > 2").column("late")).toEqual([true]);
});

test("SHOW TABLES points to tableNames", () => {
  expectRefusal(() => sql("show tables"), "INVALID_EXPRESSION", "tableNames()");
});
