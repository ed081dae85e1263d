// Sums over the training rows, from which a family can check or finish what Spark's estimator did.
import { describeFeatures, offsetCount, withoutOffsets } from "@tildeml/formula";
import { type NumberColumn, toDoubles } from "@tildeml/frame";
import type { ServerExpressions, ServerModel, ServerParams, ServerRows } from "@tildeml/ml";
import {
  aggregate,
  at,
  double,
  type Expression,
  filter,
  fn,
  fnOf,
  int,
  lambda,
  list,
  named,
  not,
  project,
  type Relation,
  ref,
} from "../plan/build";
import { fetchTable, totals } from "../plan/transfer";
import type { Run } from "../wire/client";
import { ColumnBuilder, type Encoding } from "./encoding";
import { serverExpressions } from "./expressions";
import { assembleForLearner } from "./features";
import { serverModel, withFitted } from "./operators";
import type { RemoteSet } from "./training-set";
import { placesOf, storedIndexes, storedValues } from "./vectors";

/** Before a plain `explode`, Spark adds a filter that computes the whole array again. */
const eachOf = (array: Expression): Expression => fn("explode_outer", array);

export class RemoteRows implements ServerRows {
  readonly sql: ServerExpressions<Expression>;
  readonly label: Expression;
  readonly weight: Expression;
  readonly trials?: Expression;
  readonly offsets: readonly Expression[];
  private readonly builder: ColumnBuilder;
  /** Of the features before the offsets. */
  private readonly encoding: Encoding;
  private readonly features: number;

  constructor(
    private readonly run: Run,
    /** Spark's class. */
    private readonly estimator: string,
    { encoding, rows, label, weight, trials }: RemoteSet,
  ) {
    const { encoder, values } = encoding;
    const { length } = encoder.variables;
    this.builder = new ColumnBuilder(filter(rows, fn(">", weight, double(0))));
    this.sql = serverExpressions(this.builder, encoding);
    this.label = label;
    this.weight = weight;
    this.trials = trials;
    this.offsets = values.slice(length - offsetCount(encoder), length).flat();
    this.encoding = { ...encoding, encoder: withoutOffsets(encoder) };
    this.features = describeFeatures(this.encoding.encoder).names.length;
  }

  totals(aggregates: readonly Expression[]): Promise<number[]> {
    return totals({ ...this.run, stage: "fitting" }, this.builder.relation, aggregates);
  }

  /** The rows with the features as a vector. The working columns that `sql` made are there too. */
  private withVector(): { builder: ColumnBuilder; vector: Expression; metadata: object } {
    const builder = new ColumnBuilder(this.builder.relation);
    return { builder, ...assembleForLearner(builder, this.encoding) };
  }

  /** The keys, and then each aggregate's values. */
  private async grouped(rows: Relation, key: Expression, aggregates: readonly Expression[]): Promise<Float64Array[]> {
    const aliases = aggregates.map((value, i) => named(`a${i}`, value));
    const { columns } = await fetchTable({ ...this.run, stage: "fitting" }, aggregate(rows, [key], aliases));
    return columns.map((column) => toDoubles(column as NumberColumn));
  }

  async featureTotals(
    aggregates: (value: Expression, of: (list: Float64Array) => Expression) => Expression[],
  ): Promise<Float64Array[]> {
    const { builder, vector } = this.withVector();
    const [values, indexes] = builder.add([storedValues(vector), storedIndexes(vector)]);
    const [place] = builder.add([eachOf(placesOf(values))]);
    // A sparse vector may be empty, and then `get` gives null.
    const [value, index] = builder.add([fn("get", values, place), fn("get", indexes, place)]);
    const wanted = aggregates(value, (items) => at(list("double", items), index));
    if (this.features === 0) return wanted.map(() => new Float64Array(0));
    const stored = filter(builder.relation, not(fn("==", value, double(0))));
    const [keys, ...results] = await this.grouped(stored, index, wanted);
    return results.map((found) => {
      const all = new Float64Array(this.features);
      for (const [i, feature] of keys.entries()) all[feature] = found[i];
      return all;
    });
  }

  /** A row becomes one for each pair of its stored values, so that the cost does not grow with a factor's levels. */
  async crossProducts(weight: Expression, leading: readonly Expression[], shifts: Float64Array): Promise<Float64Array> {
    const { builder, vector } = this.withVector();
    const size = leading.length + this.features;
    let values = fnOf("array", leading);
    let indexes = list("integer", leading.keys());
    if (this.features > 0) {
      const shifted = lambda(["x", "i"], (x, i) => fn("-", x, at(list("double", shifts), i)));
      const moved = lambda(["i"], (i) => fn("+", i, int(leading.length)));
      values = fn("concat", values, fn("zip_with", storedValues(vector), storedIndexes(vector), shifted));
      indexes = fn("concat", indexes, fn("transform", storedIndexes(vector), moved));
    }
    const inputs = [named("weight", weight), named("values", values), named("indexes", indexes)];
    const pairs = new ColumnBuilder(project(builder.relation, inputs));
    const [first] = pairs.add([eachOf(placesOf(ref("values")))]);
    const [second] = pairs.add([eachOf(fn("sequence", int(0), first))]);
    const [key, product] = pairs.add([
      fn("+", fn("*", at(ref("indexes"), first), int(size)), at(ref("indexes"), second)),
      fn("*", fn("*", ref("weight"), at(ref("values"), first)), at(ref("values"), second)),
    ]);
    const [keys, sums] = await this.grouped(pairs.relation, key, [fn("sum", product)]);
    const matrix = new Float64Array(size * size);
    for (const [i, place] of keys.entries()) {
      matrix[place] = sums[i];
      matrix[(place % size) * size + Math.floor(place / size)] = sums[i];
    }
    return matrix;
  }

  fit<Result>(
    params: ServerParams,
    columns: Readonly<Record<string, Expression>>,
    read: (model: ServerModel) => Promise<Result>,
  ): Promise<Result> {
    const { run, estimator } = this;
    const { builder, vector, metadata } = this.withVector();
    const others = Object.entries(columns).map(([name, value]) => named(name, value));
    const dataset = project(builder.relation, [named("features", vector, metadata), ...others]);
    const columnParams = Object.fromEntries(Object.keys(columns).map((name) => [`${name}Col`, name]));
    const command = { estimator, params: { ...params, ...columnParams }, dataset };
    return withFitted(run, command, (id) => read(serverModel(run, id)));
  }
}
