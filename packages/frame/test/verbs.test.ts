import { col, createDataFrame, DataFrame, resolveStep, Table, toTable, Verbs } from "@tildeml/frame";
import { datasets } from "@tildeml/tildeml";
import fc from "fast-check";
import { sparkRPrint } from "../../../test/parity/cases";
import { seeded, times } from "../../../test/random";
import { expectRefusal } from "../../../test/refusal";

const left = createDataFrame({ id: [1, 2, null, 2], v: ["a", "b", "c", "d"] });
const right = { id: [2, 3, null], v: ["x", "y", "z"] };
const arrays = (df) => df.collect().map((row) => df.columns.map((name) => row[name]));

/** Keys of every type, from few enough values that they repeat. */
const KEYS = [
  [0, -0, 1, 2, -3],
  [0.5, 0.5 + 2 ** -40, -0.5, -0.5 - 2 ** -40, -0, 0, Infinity, -Infinity, 1e300, 5e-324],
  [1e15, 1e15 + 1, -1e15],
  ["", "a", "ab", "B", "\uffff", "😀"],
  [0n, -1n, 2n ** 31n, 2n ** 63n - 1n, -(2n ** 63n)],
  [true, false],
];
const rowsOf = (a, b) =>
  fc.array(fc.record({ a: fc.constantFrom(null, ...a), b: fc.constantFrom(null, ...b) }), {
    minLength: 1,
    maxLength: 150,
    size: "max",
  });
const twoTables = fc
  .tuple(fc.constantFrom(...KEYS), fc.constantFrom(...KEYS))
  .chain(([a, b]) => fc.tuple(rowsOf(a, b), rowsOf(a, b)));
const numbered = (rows, name = "row") => createDataFrame(rows.map((row, i) => ({ ...row, [name]: i })));

function order(a, b) {
  if (a === null || b === null) return (b === null) - (a === null);
  return typeof a === "string" ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : (a > b) - (a < b);
}

describe("against plain loops", () => {
  test("orderBy is a stable sort", () => {
    const property = fc.property(twoTables, ([rows]) => {
      const want = [...rows.keys()].sort((i, j) => order(rows[i].a, rows[j].a) || order(rows[j].b, rows[i].b));
      expect(numbered(rows).orderBy("a", col("b").desc()).column("row")).toEqual(want);
    });
    fc.assert(property);
  });

  test("groups come in order of first sight", () => {
    const property = fc.property(twoTables, ([rows]) => {
      const same = (row) => (other) => row.a === other.a && row.b === other.b;
      const firsts = [...rows.keys()].filter((i) => rows.findIndex(same(rows[i])) === i);
      const got = numbered(rows).groupBy("a", "b").agg("min(row) as first", "count(*) as n");
      expect(arrays(got.select("first", "n"))).toEqual(firsts.map((i) => [i, rows.filter(same(rows[i])).length]));
      expect(numbered(rows).dropDuplicates("a", "b").column("row")).toEqual(firsts);
    });
    fc.assert(property);
  });

  test("a full join has every match, and every row without one", () => {
    const conditions = fc.constantFrom(
      ["a", "b"],
      "left.a = right.a and right.b = left.b",
      "a_x = a_y and not (b_x != b_y)",
    );
    const property = fc.property(twoTables, conditions, ([first, second], on) => {
      const matches = (p, q) => p.a !== null && p.b !== null && p.a === q.a && p.b === q.b;
      const want = first.flatMap((p, i) => {
        const pairs = second.flatMap((q, j) => (matches(p, q) ? [[i, j]] : []));
        return pairs.length > 0 ? pairs : [[i, null]];
      });
      want.push(...second.flatMap((q, j) => (first.some((p) => matches(p, q)) ? [] : [[null, j]])));
      expect(arrays(numbered(first, "i").join(numbered(second, "j"), on, "full").select("i", "j"))).toEqual(want);
    });
    fc.assert(property);
  });

  test("many rows, with many distinct keys", () => {
    const random = seeded(1);
    const x = times(100_000, () => Math.round(random.normal() * 1e5) / 7);
    const df = createDataFrame({ x, k: times(x.length, (i) => i % 977) });
    expect(df.orderBy("x").column("x").join()).toBe(x.toSorted((a, b) => a - b).join());
    expect(df.select("x").distinct().count()).toBe(new Set(x).size);
    expect(df.distinct().count()).toBe(new Set(x.map((value, i) => `${value} ${i % 977}`)).size);
    expect(df.join({ top: [1, 2, 3] }, "k < top").count()).toBe(6 * Math.ceil(x.length / 977));
  });
});

test("names that both sides of a join have are told apart", () => {
  expect(left.join(right, "id").columns).toEqual(["id", "v_x", "v_y"]);
  expect(left.join(right, col("left.id").lt(col("right.id"))).columns).toEqual(["id_x", "v_x", "id_y", "v_y"]);
  expect(left.join(right, "left.id < right.id and right.id < 3", "left_anti").column("v")).toEqual(["b", "c", "d"]);
});

test("agg takes SparkR's named arguments", () => {
  expect(left.agg({ id: "sum", span: "max(id) - min(id)", top: col("v").call("max") }).collect()).toEqual([
    { "sum(id)": 5, span: 1, top: "d" },
  ]);
});

test("filter and withColumn take a function of a row", () => {
  const out = left.filter((row) => row.id !== 1).withColumn("v", (row) => (row.id ? [row.id, 0] : undefined));
  expect(out.column("v")).toEqual([[2, 0], null, [2, 0]]);
});

test("vectors sort, group and stack", () => {
  const dense = createDataFrame({ v: [[2, 1], null, [1, 5], [2, 1]] });
  expect(dense.distinct().orderBy("v").column("v")).toEqual([null, [1, 5], [2, 1]]);
  const sparse = [{ v: { size: 2, indices: [1], values: [9] } }];
  expect(dense.limit(2).union(sparse).column("v")).toEqual([[2, 1], null, [0, 9]]);
  expectRefusal(() => dense.union({ v: [[1]] }), "TYPE_MISMATCH", "Vectors of 2 and of 1 entries");
});

test("a column that passes through keeps its notes", () => {
  const name = { type: "string", codes: Int32Array.of(0, 1), dictionary: ["a", "b"], rowNames: true };
  const label = { type: "double", values: Float64Array.of(1, 0), levels: ["no", "yes"] };
  const df = new DataFrame(Table.of(["name", "label"], [name, label], 2));
  const out = toTable(
    df
      .union(df)
      .fillna(0)
      .orderBy("label")
      .select("*")
      .join({ label: [1] }, "label")
      .distinct(),
  );
  expect([out.isRowNames("name"), out.column("label").levels]).toEqual([true, ["no", "yes"]]);
});

test("describe prints what SparkR prints", () => {
  expect(String(datasets.titanic().describe("Freq", "Age"))).toBe(sparkRPrint("showDF(describe").trimEnd());
});

test("corr and approxQuantile give R's numbers", () => {
  expect(datasets.mtcars().corr("mpg", "wt")).toBeCloseTo(-0.8676594, 7);
  expect(datasets.iris().approxQuantile(["Sepal_Length"], [0, 0.25, 0.5, 1], 0)).toEqual([[4.3, 5.1, 5.8, 7.9]]);
  expect(left.limit(0).approxQuantile("id", [0.5])).toEqual([]);
});

test("randomSplit deals every row once, with or without a seed", () => {
  const df = createDataFrame({ n: times(500, (i) => i) });
  const dealt = df.randomSplit([1, 0, 2]).flatMap((part) => part.column("n"));
  expect(dealt.sort((a, b) => a - b)).toEqual(df.column("n"));
});

test("every verb works on a frame without rows", () => {
  const none = left.limit(0);
  const results = [
    ...[none.filter("id > 1 / 0"), none.orderBy("v", "id"), none.distinct(), none.dropna(), none.fillna(1)],
    ...[none.groupBy("v").pivot("id").count(), none.crosstab("v", "id"), none.join(left, "id"), left.join(none)],
    ...[none.union(none), none.sample({ fraction: 2, withReplacement: true }), ...none.randomSplit([1, 1])],
  ];
  expect(results.flatMap((df) => df.collect())).toEqual([]);
  expect(arrays(none.agg("count(*)", "max(v)", "median(id)"))).toEqual([[0, null, null]]);
});

test("steps are plain data", () => {
  class Recorder extends Verbs {
    after(recipe) {
      const [step] = typeof recipe === "function" ? recipe({ names: ["a b"] }) : [recipe];
      return JSON.parse(JSON.stringify(resolveStep(step, ["a b"])));
    }
  }
  const child = { kind: "column", name: "a b" };
  expect(new Recorder().orderBy("A B").keys).toEqual([{ kind: "sort", child, descending: false, nullsFirst: true }]);
  expect(new Recorder().sample({ fraction: 0.5, seed: 2n ** 62n }).seed).toBe("4611686018427387904");
});

test("a table too large for the cache is sorted and joined as a small one is", () => {
  const [random, rows] = [seeded(2), 800_000];
  const id = new Float64Array(rows).map((_, i) => i);
  const key = id.map(() => random.int(0, rows) + 1 / 3);
  const sorted = createDataFrame({ id, key }).orderBy("key");
  const [ids, keys] = [sorted.column("id"), sorted.column("key")];
  const rises = (i) => i === 0 || keys[i - 1] < keys[i] || (keys[i - 1] === keys[i] && ids[i - 1] < ids[i]);
  expect([ids.length, ids.findIndex((own, i) => key[own] !== keys[i] || !rises(i))]).toEqual([rows, -1]);

  const lookUp = createDataFrame({ id, twice: id.map((own) => 2 * own) }).filter("id > 9");
  for (const [other, count] of [
    [lookUp, rows],
    [lookUp.union(lookUp.limit(5)), rows + 5],
  ]) {
    const joined = sorted.join(other, "id", "left");
    const [own, twice] = [joined.column("id"), joined.column("twice")];
    expect([own.length, own.findIndex((value, i) => twice[i] !== (value > 9 ? 2 * value : null))]).toEqual([count, -1]);
  }
});

const many = createDataFrame({ n: times(20_000, (i) => i) });

test.each([
  [() => left.select("id", "v as id"), "DUPLICATE_COLUMN", '"id"'],
  [() => left.withColumn("one", 1), "INVALID_OPTION", "use lit()"],
  [() => left.filter(async () => true), "INVALID_OPTION", "promise"],
  [() => left.groupBy("id").agg("v"), "INVALID_EXPRESSION", "first(v)"],
  [() => left.join(right, "id = 2"), "INVALID_EXPRESSION", "Write left.id or right.id"],
  [() => left.join({ ident: [1] }, "id"), "UNKNOWN_COLUMN", 'second frame has no column "id"'],
  [() => left.join(right, "id", "sideways"), "INVALID_OPTION", "how must be one of"],
  [() => left.union({ id: [1] }), "INVALID_DATA", "2 columns and the second has 1"],
  [() => left.union({ v: ["a"], id: [1] }), "INVALID_DATA", 'row 1 of the second frame, where v is "a"'],
  [() => left.unionByName({ id: [1] }), "UNKNOWN_COLUMN", "allowMissingColumns"],
  [() => left.fillna({ id: "none" }), "TYPE_MISMATCH", 'cannot hold "none"'],
  [() => left.dropna({ subset: ["id"] }), "INVALID_OPTION", 'no option "subset"'],
  [() => left.sample({ fraction: 2 }), "INVALID_OPTION", "from 0 to 1"],
  [() => left.randomSplit([0, 0]), "INVALID_OPTION", "above 0"],
  [() => many.groupBy().pivot("n").count(), "LIMIT_EXCEEDED", "at most 10,000"],
  [() => many.join(many), "LIMIT_EXCEEDED", "needs 400,000,000"],
])("refusal %#: %p", (call, code, message) => expectRefusal(call, code, message));
