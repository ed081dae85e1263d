import { checkArgument, is, limitArguments } from "@tildeml/core";
import { type ExpressionLike, type Many, toExpr, toExprs, toNames } from "../arguments";
import { VerbBase } from "./base";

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
}

limitArguments(ColumnVerbs.prototype, {
  select: { takes: Infinity },
  withColumn: { advice: "Call it once for each column." },
  withColumnRenamed: { advice: "Call it once for each column." },
  drop: { takes: Infinity },
});
