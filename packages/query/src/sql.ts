import {
  checkArgument,
  emitWarnings,
  is,
  isDate,
  isMap,
  isRecord,
  ownArguments,
  quote,
  TildemlError,
} from "@tildeml/core";
import { DataFrame, isRemoteFrame, type TableLike, type Value } from "@tildeml/frame";
import { execute } from "./execute";
import { parameterForm } from "./resolve/given";

/** What a `:name` can stand for. */
type SqlValue = Value | Float64Array | Int32Array | readonly SqlValue[];

/** Unlike a `Record`, this fits an object that is typed by an interface. */
type Named<Given, Item> = object & { readonly [Name in keyof Given]: Item };

const isNamed = (value: unknown): value is Record<string, unknown> =>
  isRecord(value) && !isMap(value) && !isDate(value) && !(value instanceof DataFrame) && !isRemoteFrame(value);

const invalid = (message: string): TildemlError => new TildemlError("INVALID_OPTION", `sql: ${message}`);

function checkTables(tables: unknown): Record<string, unknown> {
  if (!isNamed(tables)) {
    throw invalid('the tables must be an object that names them, as in sql("select * from trips", { trips: df }).');
  }
  for (const [name, table] of Object.entries(tables)) {
    if (table === undefined) throw invalid(`the table ${quote(name)} is undefined.`);
    if (typeof table !== "object" || table === null || isDate(table)) {
      throw invalid(`${quote(name)} is ${quote(table)}, which is not a table. ${parameterForm(name)}`);
    }
  }
  return tables;
}

function checkValues(values: unknown): Record<string, unknown> {
  if (isNamed(values)) return values;
  throw invalid(`the values must be an object that names them, not ${quote(values)}. ${parameterForm("name")}`);
}

/**
 * Runs a Spark SQL query on local tables: those that `tables` names, and views made by `createOrReplaceTempView`.
 * `values` fill the query's `:name`s, and are never read as SQL. An array fills `IN (:name)`, and
 * `identifier(:name)` is the column or table of that name.
 *
 * @example
 * const cars = datasets.mtcars();
 * sql("select cyl, avg(mpg) as mpg from cars where hp > :hp group by cyl", { cars }, { hp: 100 }).show();
 */
export function sql<Tables extends Named<Tables, TableLike>, Values extends Named<Values, SqlValue>>(
  ...given: [text: string, tables?: Tables, values?: Values]
): DataFrame {
  const [text, tables, values = {}] = ownArguments("sql", given, 3);
  const query = checkArgument("sql", "text", is.text, text);
  const { table, warnings } = execute(query, checkTables(tables ?? {}), checkValues(values));
  return new DataFrame(table, emitWarnings(warnings));
}
