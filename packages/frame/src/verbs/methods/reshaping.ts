import { checkArgument, is, limitArguments } from "@tildeml/core";
import { type ExpressionLike, type Many, toExprs } from "../arguments";
import { SamplingVerbs } from "./sampling";

type Columns = Many<ExpressionLike>;

/** The verbs that turn columns into rows. */
export abstract class ReshapingVerbs<Self, Other, Remote extends boolean> extends SamplingVerbs<Self, Other, Remote> {
  /**
   * The long form: each row becomes one row for each of `values`, with the `ids`, that column's name and its value.
   * If `values` is left out or `null`, they are all other columns. Missing values stay.
   *
   * @example
   * datasets.iris().unpivot("Species", ["Sepal_Length", "Petal_Length"], "part", "cm");
   * datasets.iris().unpivot("Species", "part", "cm");
   */
  unpivot(ids: Columns, values: Columns | null | undefined, nameColumn: string, valueColumn: string): Self;
  unpivot(ids: Columns, nameColumn: string, valueColumn: string): Self;
  unpivot(...given: unknown[]): Self {
    return this.#unpivot("unpivot", given);
  }

  /**
   * Spark's other name for `unpivot`.
   *
   * @example
   * datasets.iris().melt("Species", "part", "cm");
   */
  melt(ids: Columns, values: Columns | null | undefined, nameColumn: string, valueColumn: string): Self;
  melt(ids: Columns, nameColumn: string, valueColumn: string): Self;
  melt(...given: unknown[]): Self {
    return this.#unpivot("melt", given);
  }

  #unpivot(verb: string, given: readonly unknown[]): Self {
    const hasValues = given[3] !== undefined || typeof given[1] !== "string";
    const [ids, values, nameColumn, valueColumn] = hasValues ? given : given.toSpliced(1, 0, null);
    return this.after({
      verb: "unpivot",
      ids: toExprs(verb, [ids]),
      values: values === null || values === undefined ? undefined : toExprs(verb, [values]),
      nameColumn: checkArgument(verb, "nameColumn", is.text, nameColumn),
      valueColumn: checkArgument(verb, "valueColumn", is.text, valueColumn),
    });
  }
}

const LIMIT = { takes: 4, advice: "Give the ids as one array, and the values as another." };

limitArguments(ReshapingVerbs.prototype, { unpivot: LIMIT, melt: LIMIT });
