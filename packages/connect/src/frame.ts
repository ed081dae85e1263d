import { checkArgument, is, limitArguments, TildemlError } from "@tildeml/core";
import {
  type ArrayCell,
  type Cell,
  columnRef,
  DataFrame,
  dtypesOf,
  type ExpressionLike,
  type Field,
  FRAME_LIMITS,
  formatSchema,
  type GroupApplication,
  publicSchema,
  type Recipe,
  ROW_COUNT,
  type Row,
  type StorageLevel,
  type Table,
  type TableLike,
  toTable,
  Verbs,
} from "@tildeml/frame";
import { type Cluster, isRemote, type RemoteTable } from "@tildeml/ml";
import { RemoteWriter } from "./files";
import { type Lazy, lazy, type RemoteOptions, runOf } from "./lazy";
import { applyStage, fitStage } from "./ml/stages";
import { fn, int, quoted, repartition } from "./plan/build";
import { onlyLocal } from "./plan/only-local";
import { emptyTable, type Plan, withUserNames } from "./plan/plan";
import { planStep, planSteps } from "./plan/steps";
import { store } from "./plan/storage";
import { download, totals, upload } from "./plan/transfer";
import { type Client, command, type Run } from "./wire/client";

/** Options of the calls that bring rows to the client. */
export interface CollectOptions extends RemoteOptions {
  /** A frame with more rows than this is refused. Default: the session's `maxRows`. */
  maxRows?: number;
}

function refuseFunction(verb: string, given: unknown): void {
  if (typeof given !== "function") return;
  const fault = `${verb} of a remote frame cannot take a function, since the cluster runs no JavaScript.`;
  throw new TildemlError("INVALID_OPTION", `${fault} Give SQL text or a col() expression, or call toLocal() first.`);
}

/**
 * A table on a Spark cluster, with the verbs of a `DataFrame`. They only build a plan: nothing is checked or run until
 * a call that returns a promise needs it.
 *
 * @example
 * const trips = session.read.parquet("s3a://bucket/trips").filter("fare > 0");
 * await trips.groupBy("borough").count().show();
 */
export class RemoteFrame extends Verbs<RemoteFrame, RemoteFrame | TableLike, true> implements RemoteTable {
  /** Distinguishes it from a local table. */
  readonly isRemote = true;
  /** @internal The rows are not here to compare, so deep equality holds a remote frame equal only to itself. */
  readonly identity: symbol = Symbol("RemoteFrame");
  readonly #client: Client;
  readonly #plan: Lazy<Plan>;

  /** @internal */
  constructor(client: Client, make: (run: Run) => Promise<Plan>) {
    super();
    this.#client = client;
    this.#plan = lazy(make);
  }

  #derive(change: (plan: Plan, run: Run) => Plan | Promise<Plan>): RemoteFrame {
    return new RemoteFrame(this.#client, async (run) => change(await this.#plan(run), run));
  }

  /** A local table is uploaded when the result is first needed. */
  #planOfOther(verb: string, other: RemoteFrame | TableLike): Lazy<Plan> {
    if (!isRemote(other)) {
      const table = toTable(other);
      return (run) => upload(run, table, 1);
    }
    if (other instanceof RemoteFrame && other.#client === this.#client) return other.#plan;
    throw new TildemlError("INVALID_DATA", `${verb}: the two frames belong to different sessions.`);
  }

  /** @internal */
  protected override after(recipe: Recipe<RemoteFrame | TableLike>): RemoteFrame {
    if (typeof recipe === "function")
      return this.#derive((plan, run) => planSteps(run, plan, recipe(emptyTable(plan))));
    if (!("other" in recipe)) return this.#derive((plan, run) => planStep(run, plan, recipe));
    const other = this.#planOfOther(recipe.verb, recipe.other);
    return this.#derive(async (plan, run) => planStep(run, plan, { ...recipe, other: await other(run) }));
  }

  /** @internal */
  protected override async answer<Result>(
    recipe: Recipe<RemoteFrame>,
    read: (table: Table) => Result,
  ): Promise<Result> {
    const run = { client: this.#client };
    // A statistic has one row, which no limit on downloads should stop.
    const maxRows = Math.max(this.#client.settings.maxRows, 1);
    return read(await download(run, await this.after(recipe).#plan(run), maxRows));
  }

  /** @internal */
  protected override applyToGroups(_keysOf: unknown, { verb }: GroupApplication): never {
    const fault = `${verb} works only on a local frame, since the cluster runs no JavaScript.`;
    throw new TildemlError("INVALID_OPTION", `${fault} Use agg or a window, or call toLocal() first.`);
  }

  /** @internal */
  protected override async stored(level: StorageLevel | null): Promise<RemoteFrame> {
    const run = { client: this.#client };
    await store(run, (await this.#plan(run)).relation, level);
    return this;
  }

  /** @internal */
  protected override partitioned(partitions: number, shuffle: boolean): RemoteFrame {
    return this.#derive((plan) => ({ ...plan, relation: repartition(plan.relation, partitions, shuffle) }));
  }

  /** @internal */
  get cluster(): Cluster {
    const client = this.#client;
    return {
      fit: async (estimator, { signal, onProgress }) => {
        const run = { client, signal, onProgress };
        return fitStage(run, estimator, await this.#plan(run));
      },
      transform: async (stage, options) => {
        const result = this.#derive((plan, run) => applyStage(run, stage, plan, options));
        await result.#plan({ client, signal: options.signal, onProgress: options.onProgress });
        return result;
      },
    };
  }

  override filter(condition: ExpressionLike, ...more: ExpressionLike[]): RemoteFrame;
  override filter(condition: ExpressionLike): RemoteFrame;
  override filter(...given: [ExpressionLike, ...ExpressionLike[]]): RemoteFrame {
    for (const condition of given) refuseFunction("filter", condition);
    return super.filter(...given);
  }

  /** @internal */
  protected override splitStrata(): never {
    throw onlyLocal("randomSplit's option stratify");
  }

  /** @internal */
  profile(): never {
    throw onlyLocal("profile");
  }

  override withColumn(name: string, value: ExpressionLike): RemoteFrame {
    refuseFunction("withColumn", value);
    return super.withColumn(name, value);
  }

  /**
   * Each column's name and type.
   *
   * @example
   * (await df.schema)[0]; // { name: "fare", type: "double" }
   */
  get schema(): Promise<Field[]> {
    return this.#plan({ client: this.#client }).then((plan) => publicSchema(emptyTable(plan).schema));
  }

  /**
   * The column names, in order.
   *
   * @example
   * await df.columns; // ["fare", "borough"]
   */
  get columns(): Promise<string[]> {
    return this.schema.then((fields) => fields.map(({ name }) => name));
  }

  /**
   * Each column's name and type, as a pair of texts.
   *
   * @example
   * (await df.dtypes)[0]; // ["fare", "double"]
   */
  get dtypes(): Promise<[name: string, type: string][]> {
    return this.schema.then(dtypesOf);
  }

  /**
   * The number of rows.
   *
   * @example
   * await df.count({ signal: AbortSignal.timeout(60_000) });
   */
  async count(options?: RemoteOptions): Promise<number> {
    const { run } = runOf("count", this.#client, options);
    const [rows] = await totals(run, (await this.#plan(run)).relation, [fn("count", int(1))]);
    return rows;
  }

  async #download(caller: string, options: CollectOptions | undefined): Promise<DataFrame> {
    const shape = { maxRows: is.or(ROW_COUNT, this.#client.settings.maxRows) };
    const { run, maxRows } = runOf(caller, this.#client, options, shape);
    return new DataFrame(await download(run, await this.#plan(run), maxRows));
  }

  /**
   * The rows as a local `DataFrame`, which takes far less memory than `collect` does.
   *
   * @example
   * const sample = await df.sample({ fraction: 0.01 }).toLocal();
   */
  async toLocal(options?: CollectOptions): Promise<DataFrame> {
    return this.#download("toLocal", options);
  }

  /**
   * Every row, as a plain object.
   *
   * @example
   * const rows = await df.collect({ maxRows: 5_000_000 });
   */
  async collect(options?: CollectOptions): Promise<Row[]> {
    return (await this.#download("collect", options)).collect();
  }

  /**
   * The first `n` rows, as `collect` gives them.
   *
   * @example
   * const [first] = await df.head(1);
   */
  async head(n = 6, options?: CollectOptions): Promise<Row[]> {
    return (await this.limit(checkArgument("head", "n", ROW_COUNT, n)).#download("head", options)).collect();
  }

  /**
   * One column's values, as a plain array.
   *
   * @example
   * const fares = await df.column<number>("fare");
   */
  async column<T extends Cell | ArrayCell = Row[string]>(name: string, options?: CollectOptions): Promise<T[]> {
    const exprs = [columnRef(checkArgument("column", "name", is.text, name))];
    return (await this.after({ verb: "select", exprs }).#download("column", options)).column<T>(name);
  }

  /**
   * Prints the first rows as Spark does. Cells are cut to 20 characters, unless `truncate` is `false` or another width.
   *
   * @example
   * await df.show(5);
   */
  async show(numRows = 20, truncate: boolean | number = true): Promise<void> {
    // One more row tells whether there are more.
    const rows = checkArgument("show", "numRows", ROW_COUNT, numRows) + 1;
    (await this.limit(rows).#download("show", {})).show(numRows, truncate);
  }

  /**
   * Prints each column's name and type as Spark does.
   *
   * @example
   * await df.printSchema();
   */
  async printSchema(): Promise<void> {
    console.log(formatSchema(await this.schema));
  }

  /**
   * Writes the rows on the server.
   *
   * @example
   * await df.write.parquet("s3a://bucket/scored", { overwrite: true });
   */
  get write(): RemoteWriter {
    return new RemoteWriter(this.#client, this.#plan);
  }

  /**
   * Gives the frame a name for `session.sql` and `session.table`, until the session ends.
   *
   * @example
   * await df.createOrReplaceTempView("trips");
   */
  async createOrReplaceTempView(name: string): Promise<void> {
    const view = quoted(checkArgument("createOrReplaceTempView", "name", is.text, name));
    const run = { client: this.#client };
    const input = withUserNames(await this.#plan(run));
    await command(run, { create_dataframe_view: { input, name: view, replace: true } });
  }

  override toString(): string {
    return "RemoteFrame (to see its rows, await its show())";
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

limitArguments(RemoteFrame.prototype, { ...FRAME_LIMITS, head: { takes: 2 }, splitStrata: { takes: 3 } });
