import {
  checkArgument,
  emitWarnings,
  type Inspection,
  inspectText,
  is,
  limitArguments,
  terminalWidth,
  type Warning,
} from "@tildeml/core";
import { markBorrowed } from "./borrowed";
import { buildTable } from "./build-table";
import type { ArrayCell, Cell } from "./column";
import { contentsOf } from "./contents";
import type { TableLike } from "./create";
import type { Expr } from "./expression/tree";
import { describeSize, formatPreview } from "./preview";
import { formatSchema, formatTable, lostExponents } from "./print";
import { collectColumns, collectRows, columnByRow, iterateRows, jsonRows, rowsMatching } from "./rows";
import { dtypesOf, type Field, publicSchema, Table } from "./table";
import { conditionsOf, type ExpressionLike, type Many, ROW_COUNT, toNames } from "./verbs/arguments";
import type { GroupApplication } from "./verbs/group-function";
import { withColumn } from "./verbs/local/apply";
import { applyToGroups } from "./verbs/local/gapply";
import { applyInReach, type Hidden, hiddenWithin, NOTHING_HIDDEN, withRowsPicked } from "./verbs/local/hidden";
import { profile } from "./verbs/local/profile";
import { unusedFractions } from "./verbs/local/sample";
import { splitStrata } from "./verbs/local/stratify";
import type { StorageLevel } from "./verbs/methods/storage";
import { reachWithColumns } from "./verbs/reach";
import type { Recipe } from "./verbs/step";
import { FRAME_LIMITS, Verbs } from "./verbs/verbs";
import { setTempView } from "./views";

/**
 * One row of a table, keyed by column name.
 *
 * @example
 * const [first]: Row[] = df.head(1);
 */
// biome-ignore lint/suspicious/noExplicitAny: a column's type is known only at run time, and `row.Age > 30` must compile
export type Row = Record<string, any>;

type Condition = ExpressionLike | ((row: Row) => unknown);

/** Deep equality and structuredClone see only own enumerable properties, so this getter exposes the data to them. */
const CONTENTS: PropertyDescriptor = {
  enumerable: true,
  get(this: DataFrame) {
    return contentsOf(DataFrame.tableOf(this));
  },
};

/**
 * An immutable table of named, typed columns. Make one with `createDataFrame` or a reader such as `readCsv`.
 *
 * @example
 * const df = createDataFrame({ name: ["Ada", "Max"], age: [36, null] });
 * df.show();
 */
export class DataFrame extends Verbs<DataFrame, TableLike> {
  readonly #table: Table;
  readonly #hidden: Hidden;
  readonly #warnings: readonly Warning[];

  /** @internal */
  constructor(table: Table, warnings: readonly Warning[] = [], hidden: Hidden = NOTHING_HIDDEN) {
    super();
    this.#table = table;
    this.#hidden = hidden;
    this.#warnings = warnings;
    Object.defineProperty(this, "contents", CONTENTS);
  }

  /** What the call that made this frame noticed. */
  get warnings(): readonly Warning[] {
    return this.#warnings;
  }

  /** @internal */
  static tableOf(frame: DataFrame): Table {
    return frame.#table;
  }

  /**
   * The column names, in order.
   *
   * @example
   * datasets.titanic().columns; // ["Class", "Sex", "Age", "Survived", "Freq"]
   */
  get columns(): string[] {
    return [...this.#table.names];
  }

  /**
   * Each column's name and type.
   *
   * @example
   * datasets.titanic().schema[4]; // { name: "Freq", type: "double" }
   */
  get schema(): Field[] {
    return publicSchema(this.#table.schema);
  }

  /**
   * The number of rows.
   *
   * @example
   * datasets.iris().count(); // 150
   */
  count(): number {
    return this.#table.rows;
  }

  /**
   * Every row, as a plain object. Missing is `null`, a vector is `number[]`, and an array is a JS array.
   *
   * @example
   * for (const row of df.collect()) console.log(row.Age);
   */
  collect(): Row[] {
    return collectRows(this.#table);
  }

  /**
   * The rows one at a time, as `collect` gives them.
   *
   * @example
   * for (const row of df) console.log(row.Age);
   */
  [Symbol.iterator](): IterableIterator<Row> {
    return iterateRows(this.#table);
  }

  /**
   * The first `n` rows, as `collect` gives them.
   *
   * @example
   * datasets.iris().head(1)[0].Species; // "setosa"
   */
  head(n = 6): Row[] {
    return collectRows(this.#table.limit(checkArgument("head", "n", ROW_COUNT, n)));
  }

  /**
   * One column's values, as a plain array.
   *
   * @example
   * const mpg = datasets.mtcars().column<number>("mpg");
   */
  column<T extends Cell | ArrayCell = Row[string]>(name: string): T[] {
    return collectColumns(this.#table, [checkArgument("column", "name", is.text, name)])[0] as T[];
  }

  /**
   * The rows at which every condition is true, and not false or missing. One may be a function of a row, which is slower.
   *
   * @example
   * df.filter("Ozone > 60", "Month IN (6, 7)");
   * df.filter((row) => wanted.has(row.Class));
   */
  override filter(condition: Condition, ...more: Condition[]): DataFrame;
  override filter(condition: Condition): DataFrame;
  override filter(...given: Condition[]): DataFrame {
    const [first, ...more] = conditionsOf(given);
    if ([first, ...more].every((condition) => typeof condition !== "function")) {
      return super.filter(first as ExpressionLike, ...(more as ExpressionLike[]));
    }
    const left = typeof first === "function" ? this.#filterRows(first) : this.filter(first);
    return more.reduce((frame, condition) => frame.filter(condition), left);
  }

  #filterRows(accept: (row: Row) => unknown): DataFrame {
    const rows = rowsMatching(this.#table, accept);
    const [table, hidden] = withRowsPicked(this.#table, this.#hidden, (both) => both.take(rows));
    return new DataFrame(table, [], hidden);
  }

  /**
   * Spark's other name for `filter`.
   *
   * @example
   * df.where("Ozone > 60");
   */
  override where(condition: Condition, ...more: Condition[]): DataFrame {
    return this.filter(condition, ...more);
  }

  /**
   * With a column added last, or put in place of the one so named. It may be a function of a row, which is slower.
   *
   * @example
   * df.withColumn("celsius", "(Temp - 32) / 1.8");
   * df.withColumn("label", (row) => `${row.Month}/${row.Day}`);
   */
  override withColumn(name: string, value: ExpressionLike | ((row: Row) => unknown)): DataFrame {
    if (typeof value !== "function") return super.withColumn(name, value);
    checkArgument("withColumn", "name", is.text, name);
    const table = withColumn(this.#table, name, columnByRow(this.#table, name, value));
    const reach = reachWithColumns(this.#hidden.reach, this.#table.names, table.names);
    return new DataFrame(table, [], hiddenWithin(reach, this.#table, this.#hidden));
  }

  /**
   * The same rows, without a tie to the frames that they came from. A frame keeps the columns that earlier verbs removed,
   * for `filter` and `orderBy`, and the rows that they skipped; this one lets their memory go.
   *
   * @example
   * parts.push(wide.select("id", "score").localCheckpoint());
   */
  localCheckpoint(): DataFrame {
    const { names, rows } = this.#table;
    const columns = names.map((name) => this.#table.anyColumn(name));
    return new DataFrame(Table.of(names, columns, rows));
  }

  /**
   * Each column's name and type, as a pair of texts.
   *
   * @example
   * datasets.titanic().dtypes[4]; // ["Freq", "double"]
   */
  get dtypes(): [name: string, type: string][] {
    return dtypesOf(this.schema);
  }

  /**
   * A row for each of these columns, by default all: its `type`, how many values are `missing` and `distinct`, the
   * `min`, `mean` and `max` of numbers, and the `commonest` of text and booleans.
   *
   * @example
   * console.log(datasets.penguins().profile());
   */
  profile(...columns: Many<string>[]): DataFrame {
    return new DataFrame(profile(this.#table, toNames("profile", columns)));
  }

  /**
   * Gives the frame a name for `sql`, until `dropTempView` or another frame takes the name.
   *
   * @example
   * datasets.mtcars().createOrReplaceTempView("cars");
   * sql("select count(*) from cars").show();
   */
  createOrReplaceTempView(name: string): void {
    setTempView(name, this);
  }

  /** @internal */
  protected override splitStrata(cols: readonly string[], shares: readonly number[], seed: bigint): DataFrame[] {
    return splitStrata(this.#table, cols, shares, seed).map((part) => new DataFrame(part));
  }

  /** @internal */
  protected override after(recipe: Recipe<TableLike>): DataFrame {
    if (typeof recipe === "function")
      return recipe(this.#table).reduce<DataFrame>((frame, step) => frame.after(step), this);
    const step = "other" in recipe ? { ...recipe, other: toTable(recipe.other) } : recipe;
    const [table, hidden] = applyInReach(this.#table, this.#hidden, step);
    const warnings = step.verb === "sampleBy" ? emitWarnings(unusedFractions(this.#table, step)) : [];
    return new DataFrame(table, warnings, hidden);
  }

  /** @internal */
  protected override answer<Result>(recipe: Recipe<TableLike>, read: (table: Table) => Result): Result {
    return read(this.after(recipe).#table);
  }

  /** @internal */
  protected override applyToGroups(keysOf: (shape: Table) => Expr[], application: GroupApplication): DataFrame {
    const { run } = application;
    const [stacked, warnings] = applyToGroups(this.#table, keysOf(this.#table), application, (key, group) => {
      const result = run(key, new DataFrame(group));
      return result instanceof DataFrame ? result.#table : result;
    });
    return new DataFrame(stacked, emitWarnings(warnings));
  }

  /** @internal */
  protected override stored(_level: StorageLevel | null): DataFrame {
    return this;
  }

  /** @internal */
  protected override partitioned(_partitions: number, _shuffle: boolean): DataFrame {
    return this;
  }

  /**
   * Prints the first rows as Spark does. Cells are cut to 20 characters, unless `truncate` is `false` or another width.
   *
   * @example
   * df.show(5, false);
   */
  show(numRows = 20, truncate: boolean | number = true): void {
    const rows = checkArgument("show", "numRows", ROW_COUNT, numRows);
    const width = typeof truncate === "boolean" ? 20 * Number(truncate) : truncate;
    console.log(formatTable(this.#table, rows, checkArgument("show", "truncate", ROW_COUNT, width)));
    emitWarnings(lostExponents(this.#table, rows, width));
  }

  /**
   * Prints each column's name and type as Spark does.
   *
   * @example
   * df.printSchema();
   */
  printSchema(): void {
    console.log(formatSchema(this.schema));
  }

  /** What `show()` prints. */
  override toString(): string {
    return formatTable(this.#table, 20, 20);
  }

  /** The rows, for `JSON.stringify(df)`. A `long` and an infinity are text, since JSON has no such numbers. */
  toJSON(): Row[] {
    return jsonRows(this.#table);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](...call: Inspection): string {
    const preview = (): string => formatPreview(this.#table, this.warnings, terminalWidth());
    return inspectText(this, call, preview, `[${describeSize(this.#table)}]`);
  }
}

limitArguments(DataFrame.prototype, { ...FRAME_LIMITS, head: { takes: 1 } });

/**
 * The table behind anything that a call accepts as data. A column that fits no type is kept untyped, so it stops only a
 * call that reads it. Pass `copy: false` when nothing of the table outlives the call.
 */
export function toTable(data: TableLike, copy = true): Table {
  if (data instanceof DataFrame) return DataFrame.tableOf(data);
  const table = buildTable(data, new Map(), copy, true);
  return copy ? table : markBorrowed(table);
}
