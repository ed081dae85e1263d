// A fit refuses infinite features, so the command makes them missing.
import { type NumberColumn, toTable } from "@tildeml/frame";
import { col, type DataFrame, type Expression, when } from "@tildeml/tildeml";

const finite = (x: Expression): Expression => when(x.gt(-Infinity).and(x.lt(Infinity)), x);

/** `finite`, as the printed program spells it. */
export const FINITE_CODE = "const finite = (x) => ml.when(x.gt(-Infinity).and(x.lt(Infinity)), x);";

export function infiniteColumns(df: DataFrame, names: readonly string[]): string[] {
  const table = toTable(df, false);
  return names.filter((name) => {
    if (table.isUntyped(name) || table.typeOf(name) !== "double") return false;
    const { values } = table.column(name) as NumberColumn;
    return values.includes(Infinity) || values.includes(-Infinity);
  });
}

export function withoutInfinities(df: DataFrame, names: readonly string[]): DataFrame {
  return names.reduce((frame, name) => frame.withColumn(name, finite(col(name))), df);
}
