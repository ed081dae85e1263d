// Imputed values and level ranks inside a saved formula. One SQLTransformer computes both, because Spark's Imputer
// truncates the value in an integer column, and Spark has no stage that looks up ranks.
import { javaDouble } from "@tildeml/core";

/** A column that the stage adds: a number with its gaps filled, or the rank at a level's index. */
export type SqlColumn = { readonly input: string; readonly output: string } & (
  | { readonly fill: number }
  | { readonly ranks: readonly number[] }
);

export const START = "SELECT *";
export const END = " FROM __THIS__";

function sqlOf(column: SqlColumn): string {
  const input = `\`${column.input}\``;
  const value =
    "fill" in column
      ? `coalesce(nanvl(double(${input}), NULL), double('${javaDouble(column.fill)}'))`
      : `double(array(${column.ranks.join(",")})[int(${input})])`;
  return `, ${value} AS \`${column.output}\``;
}

export const writeStatement = (columns: readonly SqlColumn[]): string => START + columns.map(sqlOf).join("") + END;

const COLUMN =
  /, (?:coalesce\(nanvl\(double\(`([^`]*)`\), NULL\), double\('([^']*)'\)\)|double\(array\(([\d,]*)\)\[int\(`([^`]*)`\)\]\)) AS `([^`]*)`/gy;

/** Parses what `writeStatement` wrote. Any other statement gives `null`. */
export function readStatement(statement: string): SqlColumn[] | null {
  const columns = [...statement.slice(START.length).matchAll(COLUMN)].map(
    ([, filled, fill, ranks, indexed, output]): SqlColumn =>
      ranks === undefined
        ? { input: filled, output, fill: Number(fill) }
        : { input: indexed, output, ranks: ranks.split(",").map(Number) },
  );
  return writeStatement(columns) === statement ? columns : null;
}
