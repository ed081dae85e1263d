import {
  checkArgument,
  checkOptions,
  emitWarnings,
  is,
  isDate,
  isMap,
  isRecord,
  nearestName,
  ownArguments,
  quote,
  TildemlError,
} from "@tildeml/core";
import { atOneInstant, DataFrame, isRemoteFrame, type TableLike, type Value } from "@tildeml/frame";
import { execute } from "./execute";
import { parameterForm } from "./resolve/given";

/** Options of {@link sql}. */
export interface SqlOptions {
  /** The values of the query's `:name`s, which are never read as SQL. An array fills `IN (:name)`. */
  params?: Readonly<Record<string, Value | readonly Value[]>>;
}

const isNamed = (value: unknown): value is Record<string, unknown> =>
  isRecord(value) && !isMap(value) && !isDate(value);
const PARAMETERS = is.or(is.custom<Record<string, unknown>>("an object of values by their names", isNamed), {});

const invalid = (message: string): TildemlError => new TildemlError("INVALID_OPTION", `sql: ${message}`);

function checkTables(tables: unknown): Record<string, unknown> {
  if (!isNamed(tables) || tables instanceof DataFrame || isRemoteFrame(tables)) {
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

function checkParameters(options: unknown): Record<string, unknown> {
  const stray = isNamed(options) ? Object.keys(options).find((name) => name !== "params") : undefined;
  if (stray !== undefined)
    throw invalid(
      `there is no option ${quote(stray)}. ${parameterForm(nearestName(stray, ["params"]) ? "name" : stray)}`,
    );
  return checkOptions("sql", { params: PARAMETERS }, options).params;
}

/**
 * Runs a Spark SQL query on local tables: those that `tables` names, and views made by `createOrReplaceTempView`.
 *
 * @example
 * const cars = datasets.mtcars();
 * sql("select cyl, avg(mpg) as mpg from cars where hp > :hp group by cyl", { cars }, { params: { hp: 100 } }).show();
 */
export function sql(
  ...given: [text: string, tables?: Readonly<Record<string, TableLike>>, options?: SqlOptions]
): DataFrame {
  const [text, tables, options] = ownArguments("sql", given, 3);
  const query = checkArgument("sql", "text", is.text, text);
  const { table, warnings } = atOneInstant(() => execute(query, checkTables(tables ?? {}), checkParameters(options)));
  return new DataFrame(table, emitWarnings(warnings));
}
