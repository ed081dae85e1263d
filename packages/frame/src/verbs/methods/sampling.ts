import { checkArgument, checkOptions, is, limitArguments, type Seed } from "@tildeml/core";
import type { Value } from "../../expression/literal";
import { seedOrRandom } from "../../seed";
import { listOf, NAMES, type RandomSplitOptions, type SampleOptions } from "../arguments";
import { sampleByRecipe } from "../value-pairs";
import { StatisticsVerbs } from "./statistics";

/** The verbs that draw rows at random. */
export abstract class SamplingVerbs<Self, Other, Remote extends boolean> extends StatisticsVerbs<Self, Other, Remote> {
  /**
   * A random share of the rows: for a seed, those that Spark picks.
   *
   * @example
   * df.sample({ fraction: 0.2, seed: 42 });
   */
  sample(options: SampleOptions): Self {
    const shape = { fraction: is.nonNegative, seed: is.optional(is.seed), withReplacement: is.or(is.boolean, false) };
    const { fraction, seed, withReplacement } = checkOptions("sample", shape, options);
    if (!withReplacement) checkArgument("sample", "fraction", is.share, fraction);
    return this.after({
      verb: "sample",
      from: 0,
      to: fraction,
      seed: String(seedOrRandom("sample", seed)),
      withReplacement,
      sorted: false,
    });
  }

  /**
   * Deals the rows into frames, in proportion to the weights: for a seed, as Spark does. With `stratify`, a local frame
   * deals the rows of each of a column's values in exactly those shares.
   *
   * @example
   * const [train, test] = df.randomSplit([0.7, 0.3], 1);
   * datasets.penguins().randomSplit([0.75, 0.25], 1, { stratify: "species" });
   */
  randomSplit(weights: readonly number[], seed?: Seed, options?: RandomSplitOptions): Self[] {
    const { stratify } = checkOptions("randomSplit", { stratify: is.optional(NAMES) }, options);
    checkArgument(
      "randomSplit",
      "weights",
      listOf("numbers of at least 0", (weight) => weight >= 0),
      weights,
    );
    const sum = weights.reduce((a, b) => a + b);
    checkArgument(
      "randomSplit",
      "the sum of the weights",
      is.number("above 0", (total) => total > 0),
      sum,
    );
    if (stratify !== undefined) {
      const shares = weights.map((weight) => weight / sum);
      return this.splitStrata([stratify].flat(), shares, seedOrRandom("randomSplit", seed));
    }
    const shared = {
      verb: "sample",
      seed: String(seedOrRandom("randomSplit", seed)),
      withReplacement: false,
      sorted: true,
    } as const;
    let to = 0;
    return weights.map((weight) => {
      const from = to;
      to += weight / sum;
      return this.after({ ...shared, from, to });
    });
  }

  /**
   * A random share of the rows of each value of a column: for a seed, those that Spark picks. A value that is not
   * listed gives no rows. To list the missing value, give a Map with the key `null`.
   *
   * @example
   * datasets.iris().sampleBy("Species", { setosa: 0.2, virginica: 0.5 }, 42);
   */
  sampleBy(
    column: string,
    fractions: Readonly<Record<string, number>> | ReadonlyMap<Value, number>,
    seed?: Seed,
  ): Self {
    const name = checkArgument("sampleBy", "column", is.text, column);
    return this.after(sampleByRecipe(name, fractions, seedOrRandom("sampleBy", seed)));
  }
}

limitArguments(SamplingVerbs.prototype, {
  sample: { advice: "Write sample({ fraction, seed, withReplacement })." },
});
