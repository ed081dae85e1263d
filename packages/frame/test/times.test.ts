// Times and intervals in columns. Single values are in function-answers. Expected values are those of Spark 4.0.1.
import { inspect } from "node:util";
import { createDataFrame, type DataFrame } from "@tildeml/frame";
import { lm, predict, sql } from "@tildeml/tildeml";
import fc from "fast-check";
import { expectRefusal } from "../../../test/refusal";

const days = createDataFrame({ day: ["2024-01-01", "2024-01-10", null, "2024-03-01"], y: [1, 2, null, 4] });
const spans = days.select(
  "y",
  "date(day) - date '2023-12-30' as gap",
  "timestamp(day) - timestamp '2024-01-02 03:04:05.5' as span",
);
const texts = (frame: DataFrame, expression: string): unknown[] =>
  frame.select(`string(${expression}) as text`).column("text");

describe("a column of intervals", () => {
  test("holds counts of its last field", () => {
    expect(spans.column("gap")).toEqual([2, 11, null, 62]);
    expect(spans.column("span")).toEqual([-97_445.5, 680_154.5, null, 5_086_554.5]);
  });

  test("prints readably", () => {
    expect(inspect(spans)).toMatch(/interval\|\s+interval\|[\s\S]* 2d\|\s+-1d 3h 4m 5.5s\|/);
  });

  test("keeps its fields through a sort, and widens in a union and a CASE", () => {
    expect(texts(spans.orderBy("gap desc").limit(1), "gap")).toEqual(["INTERVAL '62' DAY"]);
    const first = spans.limit(1);
    expect(texts(first.select("gap").union(first.select("span")), "gap")).toEqual([
      "INTERVAL '2 00:00:00' DAY TO SECOND",
      "INTERVAL '-1 03:04:05.5' DAY TO SECOND",
    ]);
    expect(texts(spans.limit(2), "if(y = 1, gap, interval 5 hours)")).toEqual([
      "INTERVAL '2 00' DAY TO HOUR",
      "INTERVAL '0 05' DAY TO HOUR",
    ]);
  });

  test("compares by length, whatever the fields", () => {
    expect(spans.filter("gap > interval 72 hours").column("y")).toEqual([2, 4]);
    expect(spans.filter("span between interval 1 week and interval 9 days").column("y")).toEqual([2]);
  });

  test("is passed over by verbs that pick the columns of numbers", () => {
    expect(spans.describe().columns).toEqual(["summary", "y"]);
    expect(spans.fillna(0).column("gap")).toEqual([2, 11, null, 62]);
    expect(spans.replace(2, 3).column("gap")).toEqual([2, 11, null, 62]);
  });

  test("is its counts to a named fill, a profile and a formula", () => {
    expect(texts(spans.fillna({ gap: 7 }), "gap")[2]).toBe("INTERVAL '7' DAY");
    expect(spans.profile().column("mean")[1]).toBe(25);
    const predictions = (frame: DataFrame): unknown[] => predict(lm(frame, "y ~ log(gap)"), frame).column("prediction");
    expect(predictions(spans.dropna())).toEqual(predictions(createDataFrame({ y: [1, 2, 4], gap: [2, 11, 62] })));
  });
});

test.each([
  ["gap > 5", "TYPE_MISMATCH", "Write an interval, such as INTERVAL 7 DAYS"],
  ["y > interval 1 day", "TYPE_MISMATCH", "Write an interval, such as INTERVAL 7 DAYS"],
  ["sqrt(gap) > 1", "TYPE_MISMATCH", "A cast to bigint counts its days"],
  ["gap > interval 1 month", "TYPE_MISMATCH", "A month has no fixed number of days"],
  ["span / gap > 1", "TYPE_MISMATCH", "use div"],
  ["gap > interval 1 month 1 day", "INVALID_EXPRESSION", "cannot be mixed"],
  ["make_interval(1) is null", "INVALID_EXPRESSION", "make_interval is supported only"],
  ["window(y, '1 hour') is null", "INVALID_EXPRESSION", "date_trunc('hour', ts)"],
  ["from_utc_timestamp(now(), 'Paris') is null", "INVALID_DATA", 'no time zone "Paris"'],
  ["try_to_timestamp('1 BST', 'H z') is null", "INVALID_DATA", '"BST" is ambiguous'],
  ["try_to_timestamp('x', 'zzzz') is null", "INVALID_EXPRESSION", "cannot hold zzzz"],
  ["date_format(now(), 'YYYY') is null", "INVALID_EXPRESSION", "The year is yyyy"],
  ["to_timestamp('x', 'yyyy-mm-dd HH:mm') is null", "INVALID_EXPRESSION", "Months are MM"],
  ["date_format(now(), 'dddd') is null", "INVALID_EXPRESSION", "its name EEE"],
  ["try_to_timestamp('x', 'ss.sss') is null", "INVALID_EXPRESSION", "their fraction SSS"],
  ["y between 1 and gap", "TYPE_MISMATCH", "In (y <= gap)"],
  ["decode(y, 1, true, gap, false)", "TYPE_MISMATCH", "In (y <=> gap)"],
  ["y / 2 & 1 = 1", "TYPE_MISMATCH", "whole numbers"],
] as const)("%s is refused with advice", (condition, code, advice) => {
  expectRefusal(() => spans.filter(condition), code, advice);
});

// Spark reads none of these, so the answers are what the text says.
test.each([
  ["date_format('2024-01-31 15:04', 'EEEEE MMMMM {#d} h aa DDDD XXXXXX')", "Wednesday January {#31} 3 PM 0031 Z"],
  ["date_format('2024-01-31 15:04', 'yyyyyyy hhh HHH')", "0002024 003 015"],
  ["to_date('112024', 'dMyyyy')", "2024-01-01"],
  ["to_timestamp('January #002 3 pm', 'MMMMM #ddd h aa')", "1970-01-02 15:00:00"],
  ["to_timestamp('10+05:30', 'HHX')", "1970-01-01 04:30:00"],
  ["to_timestamp('10+0530', 'HHXXX')", "1970-01-01 04:30:00"],
  ["to_timestamp('10-05', 'HHXX')", "1970-01-01 15:00:00"],
  ["to_date('1312024', 'Mddyyyy')", "2024-01-31"],
  ["to_date('20241231', 'yyyyMd')", "2024-12-31"],
  ["to_timestamp('20240131930', 'yyyyMMddHmm')", "2024-01-31 09:30:00"],
  ["to_date('20240131000000', 'yyyyMMdd000000')", "2024-01-31"],
  ["timestamp('2024-01-31 09:30:00+530')", "2024-01-31 04:00:00"],
  ["date('\u00a02024-01-31\u00a0')", "2024-01-31"],
  // January 11 or November 1?
  ["try_to_timestamp('1112024', 'Mdyyyy')", null],
  ["try_to_timestamp('03 PM +05', 'HH a XXX')", null],
])("%s is read if it has one meaning", (expression, text) => {
  expect(texts(days.limit(1), expression)).toEqual([text]);
});

test("text that holds whole numbers counts days, whatever other rows held", () => {
  const counts = createDataFrame({ count: ["5", "1000", null, "none"] }).limit(3);
  expect(texts(counts, "date '2024-01-31' - count")).toEqual(["2024-01-26", "2021-05-06", null]);
  expect(texts(counts.limit(1), "date '2024-01-31' - '1000'")).toEqual(["2021-05-06"]);
  expect(texts(days.limit(1), "date '2024-01-31' - day")).toEqual(["INTERVAL '30' DAY"]);
});

test("a word such as epoch is a time only in a literal", () => {
  expect(texts(createDataFrame({ word: ["epoch"] }), "try_cast(word as date)")).toEqual([null]);
});

test("the clock stands still throughout a step, and a query", () => {
  let tick = 0;
  const clock = jest.spyOn(Date, "now").mockImplementation(() => tick++);
  try {
    const [{ a, b }] = days.select("now() as a", "if(y > 0, current_timestamp(), null) as b").collect();
    expect(a).toEqual(b);
    expect(days.select("now() as a").column("a")[0]).not.toEqual(a);
    const query = "select max(t) = now() as same from (select now() as t from days) where t = current_timestamp";
    expect(sql(query, { days }).column("same")).toEqual([true]);
  } finally {
    clock.mockRestore();
  }
});

test("a zone's remembered offsets give the clock that Intl shows", () => {
  const zones = fc.constantFrom("America/New_York", "Australia/Lord_Howe", "Africa/Casablanca", "Pacific/Apia");
  const seconds = fc.array(fc.integer({ min: -6e9, max: 3e10 }), { minLength: 50, maxLength: 50 });
  const agrees = fc.property(zones, seconds, (timeZone, x) => {
    const format = new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "medium" });
    const shown = texts(createDataFrame({ x }), `from_utc_timestamp(timestamp(x), '${timeZone}')`);
    expect(shown).toEqual(x.map((second) => format.format(second * 1000)));
  });
  fc.assert(agrees, { seed: 17, numRuns: 12 });
});
