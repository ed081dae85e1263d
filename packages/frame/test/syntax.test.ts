import { createDataFrame, expr } from "@tildeml/frame";
import { expectRefusal } from "../../../test/refusal";
import { parseSql } from "../src/sql/parse";

const df = createDataFrame(
  { i: [3], n: [null], s: [" a "], d: ["2020-01-01"] },
  { schema: { i: "integer", n: "integer", d: "date" } },
);

// Values and names are Spark 4.0.1's.
test.each([
  ["'it''s'", "its", "its"],
  ["'\\U0001F600\\u00e9'", "😀é", "😀é"],
  ["1 /* a /* b */ c */ + 2", 3, "(1 + 2)"],
  ["trim(both 'x' from 'xax')", "a", "TRIM(BOTH x FROM xax)"],
  ["trim(leading 'x' from 'xax')", "ax", "TRIM(LEADING x FROM xax)"],
  ["trim(trailing from s)", " a", "rtrim(s)"],
  ["trim('x' from 'xa')", "a", "TRIM(BOTH x FROM xa)"],
  ["trim(from s)", "a", "trim(s)"],
  ["overlay('abc' placing 'x' from 2 for 0)", "axbc", "overlay(abc, x, 2, 0)"],
  ["position('a' in s)", 2, "locate(a, s, 1)"],
  ["substr('abc' from 2 for 1)", "b", "substring(abc, 2, 1)"],
  ["substring('abc' from 2)", "bc", "substring(abc, 2, 2147483647)"],
  ["extract(year from d)", 2020, "extract(year FROM d)"],
  ["s like any ('b', '% ')", true, "likeany(s)"],
  ["s not like all ('b', '% ')", false, "notlikeall(s)"],
  ["s ilike some (' A ', 'b')", true, "likeany(lower(s))"],
  ["s not like any (' a ', lower('B'))", true, "((NOT s LIKE  a ) OR (NOT s LIKE lower(B)))"],
  ["s like all (' a ', null)", null, "(s LIKE  a  AND s LIKE NULL)"],
  ["s like ' !%' escape '!'", false, "s LIKE  !% ESCAPE '!'"],
  ["1 & 3 | 4 ^ 6", 3, "((1 & 3) | (4 ^ 6))"],
  ["1 << 2 + 1", 8, "(1 << (2 + 1))"],
  ["~i", -4, "~i"],
  ["-8 >>> 28 >> 1", 7, "((-8 >>> 28) >> 1)"],
  ["i !< 3", true, "(i >= 3)"],
  ["null is unknown", true, "(NULL IS NULL)"],
  ["i is not unknown", true, "(i IS NOT NULL)"],
  [
    "(i, n) in ((1, 2), (3, n))",
    true,
    "(named_struct(i, i, n, n) IN (named_struct(col1, 1, col2, 2), named_struct(col1, 3, n, n)))",
  ],
  ["(i, n) = (3, 1)", false, "(named_struct(i, i, n, n) = named_struct(col1, 3, col2, 1))"],
  ["(i, n) < (3, 1)", true, "(named_struct(i, i, n, n) < named_struct(col1, 3, col2, 1))"],
  ["(i, s) >= (3, 'b')", false, "(named_struct(i, i, s, s) >= named_struct(col1, 3, col2, b))"],
  ["(i, 1) not in ((3, 2))", true, "(NOT (named_struct(i, i, col2, 1) IN (named_struct(col1, 3, col2, 2))))"],
  ["array(4, 5)[i - 2]", 5, "array(4, 5)[(i - 2)]"],
  ["transform(array(1, 2), (I, n) -> i + n)[1]", 3, undefined],
  ["cast(array(array('1')) as array<array<int>>)[0][0]", 1, undefined],
  ["datediff(Hour, d, date '2020-01-03')", 48, "timestampdiff(Hour, d, DATE '2020-01-03')"],
  ["hour(dateadd(hour, i, d))", 3, "hour(timestampadd(hour, i, d))"],
  ["day(d + interval 1 week - 2 days)", 6, undefined],
  ["day(d - interval -'1' day)", 2, undefined],
  ["hour(d + interval '1 2' day to hour)", 2, "hour(d + INTERVAL '1 02' DAY TO HOUR)"],
  ["hour(d + interval '3 hours')", 3, "hour(d + INTERVAL '03' HOUR)"],
  ["hour(d + cast(i as interval hour))", 3, "hour(d + CAST(i AS INTERVAL HOUR))"],
  ["case -i when -3 then 1 end", 1, "CASE WHEN ((- i) = -3) THEN 1 END"],
  ["case -abs(i) + 1 when -2 then 1 end", 1, "CASE WHEN (((- abs(i)) + 1) = -2) THEN 1 END"],
  ["case when true then case -i when -3 then 1 end end", 1, undefined],
  ["case case when i = 3 then 1 end when 1 then 2 end", 2, "CASE WHEN (CASE WHEN (i = 3) THEN 1 END = 1) THEN 2 END"],
  ["s ilike ' A!%' escape '!'", false, "ilike(s,  A!%)"],
  ["-0.0", 0, "0.0"],
  ["1 -- x \\\n + 2", 1, "1"],
  ["regexp_count('abab', 'a')", 2, "regexp_count(abab, a)"],
  ["regexp_substr('a', 'x*')", null, "regexp_substr(a, x*)"],
  ["regexp_instr('ab', '(a)(b)', 2)", 1, "regexp_instr(ab, (a)(b), 2)"],
  ["regexp_extract_all('abb', '(a)?b')", ["a", ""], "regexp_extract_all(abb, (a)?b, 1)"],
  ["regexp_replace('aab', '^a', '-', 2)", "a-b", "regexp_replace(aab, ^a, -, 2)"],
  ["regexp_replace('ab', '$', '-', 3)", "ab", "regexp_replace(ab, $, -, 3)"],
  [
    "regexp_replace('0123456789', '(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)', '$10-$11')",
    "9-01",
    "regexp_replace(0123456789, (.)(.)(.)(.)(.)(.)(.)(.)(.)(.), $10-$11, 1)",
  ],
  ["regexp_replace('ab', '(?<n>a)', r'\\$\\\\$0')", "$\\ab", "regexp_replace(ab, (?<n>a), \\$\\\\$0, 1)"],
])("%s", (text, value, name) => {
  const [[ownName, ownValue]] = Object.entries(df.select(text).collect()[0]);
  expect(ownValue).toEqual(value);
  if (name) expect(ownName).toBe(name);
});

const KEYWORDS =
  "over filter interval rows range order partition from for case end all both placing within ignore day unknown except";

test.each(KEYWORDS.split(" "))("%s can name a column", (word) => {
  const template = "case § when § then abs(§ - 1) end + count(§) + trim(§) + sum(1) over (order by § rows 1 preceding)";
  const text = (name) => template.replaceAll("§", name);
  expect(parseSql(text(word))).toEqual(parseSql(text(`\`${word}\``)));
});

test.each(["over", "filter", "within", "ignore", "rows"])("%s can be an alias without AS", (word) => {
  expect(df.agg(`max(i) ${word}`).columns).toEqual([word]);
});

test("a unit is a column where the function takes none", () => {
  expect(parseSql("date_add(day, 1)")).toEqual(parseSql("date_add(`day`, 1)"));
});

test("a column named current_date wins over the function", () => {
  expect(df.select("current_date").columns).toEqual(["current_date()"]);
  expect(
    createDataFrame({ current_date: [7] })
      .select("current_date + 1 as x")
      .column("x"),
  ).toEqual([8]);
});

test("a star can leave columns out", () => {
  expect(df.select("* except (N, d)").columns).toEqual(["i", "s"]);
  expectRefusal(() => df.select("* except (z)"), "UNKNOWN_COLUMN", '"z"');
});

test.each([
  ["i > 1 & n < 2", "Write AND."],
  ["i == 1 | i == 2", "Write OR."],
  ["i in [1, 2]", "round brackets"],
  ["1 /* note", "never closed"],
  ["rank() over w", "Only a query can name a window"],
  ["sum(i) over (order by i rows 1)", "Expected PRECEDING or FOLLOWING"],
  ["datediff('day', d, d)", "Expected a unit without quotes"],
  ["d + interval 1", "Expected a unit such as DAY"],
  ["cast(s as map<int, int>)", "The type map is not supported"],
  ["transform(a, (x, X) -> x)", "the same name"],
  ["s collate utf8_lcase", "COLLATE is not supported"],
  ["i = :wanted", "belongs in sql()"],
  ["i in (select 1)", "Use sql()"],
])("%s is refused", (text, message) => {
  expectRefusal(() => expr(text), "INVALID_EXPRESSION", message);
});

test.each([
  ["1.5 ^ 2", "pow(x, y)"],
  ["double(i) ^ 2", "pow(x, y)"],
  ["(i > 1) & (i < 5)", "Write AND."],
  ["(i, n) = (1, 2, 3)", "another of as many"],
])("%s is a mismatch of types", (text, message) => {
  expectRefusal(() => df.select(text), "TYPE_MISMATCH", message);
});
