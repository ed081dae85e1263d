// The suites of queries and of verbs. Their cells are `{ date }`, `{ timestamp }`, `{ long }` past 2^53, or plain JSON.
import * as ml from "@tildeml/tildeml";
import { columnsOf } from "./cases";

/** The tables of a case that names none. */
const SHOP_TABLES = { orders: "sql-orders", shops: "sql-shops", bands: "sql-bands" };

const frames = new Map<string, ml.DataFrame>();

/** The files `sql-*` have a schema beside their columns. */
function frame(name: string): ml.DataFrame {
  if (!frames.has(name)) {
    const data = columnsOf(name);
    const { columns, schema } = name.startsWith("sql-") ? data : { columns: data, schema: undefined };
    frames.set(name, ml.createDataFrame(columns, { schema }));
  }
  return frames.get(name);
}

export const framesOf = (files: Record<string, string> = SHOP_TABLES): Record<string, ml.DataFrame> =>
  Object.fromEntries(Object.entries(files).map(([name, file]) => [name, frame(file)]));

/** An argument `{ data, steps }` is another frame. */
function runVerbs({ data, steps = [] }) {
  return steps.reduce(
    (df, [verb, ...args]) => df[verb](...args.map((arg) => (arg?.data ? runVerbs(arg) : arg))),
    frame(data),
  );
}

function recorded(cell, type?: string) {
  if (Array.isArray(cell)) return cell.map((item) => recorded(item, type));
  if (typeof cell === "bigint") return Number.isSafeInteger(Number(cell)) ? Number(cell) : { long: String(cell) };
  if (!(cell instanceof Date)) return cell;
  return type === "date" ? { date: cell.toISOString().slice(0, 10) } : { timestamp: cell.toISOString() };
}

function agrees(got, want): boolean {
  if (Array.isArray(want)) return got?.length === want.length && want.every((item, i) => agrees(got[i], item));
  if (typeof want !== "number" || typeof got !== "number") return JSON.stringify(got) === JSON.stringify(want);
  // A tolerance would hide the wrong last digit of a hash.
  if (Number.isInteger(got) && Number.isInteger(want)) return got === want;
  return Math.abs(got - want) <= 1e-9 * (1 + Math.abs(want));
}

/** Our type for one of Spark's. */
function ourType(type: string): string {
  if (type.startsWith("array")) return "vector";
  if (type.endsWith("int")) return "integer";
  return /^(decimal|float|void)/.test(type) ? "double" : type;
}

/** A case holds at most the first 60 rows of its answer. */
function check(df, { expect: want, ordered }): void {
  if (want.value !== undefined) {
    expect(df).toBeCloseTo(want.value, 9);
    return;
  }
  expect([df.columns, df.count()]).toEqual([want.columns, want.count]);
  const { schema } = df;
  if (want.types) expect(schema.map(({ type }) => type)).toEqual(want.types.map(ourType));
  const rows = df
    .collect()
    .map((row) => schema.map(({ name, type, elementType }) => recorded(row[name], elementType ?? type)));
  const found = want.rows.map((wanted) => {
    const position = ordered ? 0 : rows.findIndex((row) => agrees(row, wanted));
    const [row] = rows.splice(position, 1);
    return agrees(row, wanted) ? wanted : row;
  });
  expect(found).toEqual(want.rows);
}

const QUERIES = { run: (c) => ml.sql(c.query, framesOf(c.tables)), check };

export const QUERY_SUITES = { sql: QUERIES, queries: QUERIES, verbs: { run: runVerbs, check } };
