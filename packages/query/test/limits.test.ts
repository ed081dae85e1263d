import { sql } from "@tildeml/tildeml";
import { expectRefusal } from "../../../test/refusal";

const tables = { t: { k: [1, 2, 3], x: [1, 2, 3] } };

const list = (length: number, item: (i: number) => string, separator = ", "): string =>
  Array.from({ length }, (_, i) => item(i)).join(separator);

/** Tables of WITH, each made from the one before. */
function chain(length: number, link: (last: string) => string, select = "sum(x)"): string {
  return `with c0 as (table t), ${list(length, (i) => `c${i + 1} as (${link(`c${i}`)})`)} select ${select} from c${length} where 1 = 1`;
}

const only = (text: string): unknown => Object.values(sql(text, tables).head(1)[0]).at(-1);

test.each([
  [
    "tables that join the last to itself",
    chain(40, (last) => `select a.k, b.x from ${last} a join ${last} b using (k)`),
    6,
  ],
  [
    "tables that use the last one's column twice",
    chain(40, (last) => `select (x + x) / 2 as x from ${last} where x > 0`),
    6,
  ],
  [
    "tables that look the last one up",
    chain(30, (last) => `select k, (select max(x) from ${last} where k = a.k) x from ${last} a`),
    6,
  ],
  [
    "aliases that use the last twice",
    `select x as a0, ${list(60, (i) => `a${i} + a${i} as a${i + 1}`)} from t`,
    2 ** 60,
  ],
  ["more EXCEPTs than may nest", `select id from range(3) except select 1${" except select 0".repeat(610)}`, 2],
  ["a long VALUES", `select sum(col1) from values ${list(2000, (i) => `(${i})`)}`, (2000 * 1999) / 2],
  ["a deep expression", `select x${" + 1".repeat(480)} from t`, 481],
  [
    "nested subqueries",
    `select k from t t0 where ${list(25, (i) => `exists (select 1 from t t${i + 1} where k = t${i}.k and `, "")} k = 2${")".repeat(25)}`,
    2,
  ],
])("%s", (_, text, wanted) => {
  expect(only(text)).toBe(wanted);
});

test.each(
  [
    [`select 1 from ${list(257, (i) => `t t${i}`)}`, "at most 256 tables"],
    [`select 1 from t group by cube(${list(13, (i) => `k + ${i}`)})`, "4,096 grouping sets"],
    [`select 1 as a0, ${list(1001, (i) => `a${i} as a${i + 1}`)}`, "at most 1,000 long"],
    [chain(40, (last) => `table ${last} union all table ${last}`, "count(*)"), "250,000,000 rows"],
    ["select * from range(1000000000)", "250,000,000 rows"],
  ].map(([text, words]) => [words, text]),
)("a limit is stated: %s", (words, text) => {
  expectRefusal(() => sql(text, tables), "LIMIT_EXCEEDED", words);
});
