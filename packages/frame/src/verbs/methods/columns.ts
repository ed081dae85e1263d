import { checkArgument, is, isRecord, limitArguments, plural, quote, TildemlError } from "@tildeml/core";
import { containsAggregate } from "../../aggregates/find";
import { Expression } from "../../expression/expression";
import { aliased, columnRef, type Expr } from "../../expression/tree";
import { type ExpressionLike, type Many, toExpr, toExprs, toNames } from "../arguments";
import { Names } from "../resolve";
import type { Step } from "../step";
import { VerbBase } from "./base";

const NAMED_EXPRESSIONS = is.custom<object>("an object such as { name: expression }", (given) => {
  return isRecord(given) && !(given instanceof Expression);
});

/** New columns are added one by one, and only then are the old ones replaced, all at once. */
function withColumnsSteps(columns: readonly string[], named: readonly { name: string; expr: Expr }[]): Step<never>[] {
  const names = new Names(columns);
  const added = named.filter(({ name }) => names.find(name) === undefined);
  const outputs = new Map([...columns, ...added.map(({ name }) => name)].map((name) => [name, columnRef(name)]));
  const allNames = new Names([...outputs.keys()]);
  const seen = new Set<string>();
  for (const { name, expr } of named) {
    const existing = names.find(name);
    const id = existing ?? name.toLowerCase();
    if (seen.has(id)) throw new TildemlError("DUPLICATE_COLUMN", `withColumns names the column ${quote(name)} twice.`);
    seen.add(id);
    if (existing === undefined) continue;
    const value = allNames.read(expr);
    if (containsAggregate(value)) {
      const fault = `withColumns keeps every row, but the expression for ${quote(name)} sums up many.`;
      throw new TildemlError("INVALID_EXPRESSION", `${fault} Use agg, or write OVER () after the aggregate.`);
    }
    outputs.set(existing, aliased(value, name));
  }
  const steps = added.map((column): Step<never> => ({ verb: "withColumn", ...column }));
  return added.length === named.length ? steps : [...steps, { verb: "select", exprs: [...outputs.values()] }];
}

/** The verbs that pick, add, rename and drop columns. */
export abstract class ColumnVerbs<Self, Other, Remote extends boolean> extends VerbBase<Self, Other, Remote> {
  /**
   * These columns or expressions. `"*"` is every column.
   *
   * @example
   * df.select("Month", "round(Ozone / Wind, 1) as ratio");
   */
  select(...columns: Many<ExpressionLike>[]): Self {
    return this.after({ verb: "select", exprs: toExprs("select", columns) });
  }

  /**
   * With a column added last, or put in place of the one so named.
   *
   * @example
   * df.withColumn("celsius", "(Temp - 32) / 1.8");
   */
  withColumn(name: string, value: ExpressionLike): Self {
    checkArgument("withColumn", "name", is.text, name);
    return this.after({ verb: "withColumn", name, expr: toExpr("withColumn", value) });
  }

  /**
   * With a column renamed. As in Spark, nothing changes if there is no such column.
   *
   * @example
   * df.withColumnRenamed("Temp", "fahrenheit");
   */
  withColumnRenamed(existing: string, name: string): Self {
    const from = checkArgument("withColumnRenamed", "existing", is.text, existing);
    return this.after({ verb: "rename", from, to: checkArgument("withColumnRenamed", "name", is.text, name) });
  }

  /**
   * Without these columns. As in Spark, names that it does not have are ignored.
   *
   * @example
   * df.drop("Month", "Day");
   */
  drop(...columns: Many<ExpressionLike>[]): Self {
    return this.after({ verb: "drop", cols: toNames("drop", columns) ?? [] });
  }

  /**
   * Spark's `select` for SQL text.
   *
   * @example
   * df.selectExpr("Month", "Temp - 32 as above");
   */
  selectExpr(...columns: Many<string>[]): Self {
    return this.after({ verb: "select", exprs: toExprs("selectExpr", columns) });
  }

  /**
   * With several columns added or replaced, as in SparkR's `mutate`. A name that the frame has means its old values in
   * all the expressions, and a new one can be used in those after it.
   *
   * @example
   * df.withColumns({ celsius: "(Temp - 32) / 1.8", hot: "celsius > 30" });
   */
  withColumns(columns: Readonly<Record<string, ExpressionLike>>): Self {
    const given = Object.entries(checkArgument("withColumns", "columns", NAMED_EXPRESSIONS, columns));
    const named = given.map(([name, value]) => ({ name, expr: toExpr("withColumns", value) }));
    return this.after((shape) => withColumnsSteps(shape.names, named));
  }

  /**
   * With every column renamed, in order.
   *
   * @example
   * df.select("Month", "Temp").toDF("month", "fahrenheit");
   */
  toDF(...names: Many<string>[]): Self {
    const given = toNames("toDF", names);
    return this.after((shape) => {
      if (!given) return [];
      if (given.length !== shape.names.length) {
        const fault = `toDF got ${plural(given.length, "name")} for ${plural(shape.names.length, "column")}.`;
        throw new TildemlError("INVALID_OPTION", `${fault} To rename some, use withColumnRenamed.`);
      }
      return [{ verb: "select", exprs: shape.names.map((name, i) => aliased(columnRef(name), given[i])) }];
    });
  }
}

limitArguments(ColumnVerbs.prototype, {
  select: { takes: Infinity },
  withColumn: { advice: "Call it once for each column." },
  withColumnRenamed: { advice: "Call it once for each column." },
  drop: { takes: Infinity },
  selectExpr: { takes: Infinity },
  toDF: { takes: Infinity },
});
