import { checkOptions, is, limitArguments } from "@tildeml/core";
import type { Value } from "../../expression/literal";
import { type DropnaOptions, type Many, NAMES, toFills } from "../arguments";
import { replaceRecipe } from "../value-pairs";
import { CombiningVerbs } from "./combining";

type Replaceable = number | bigint | string | boolean;

/** The verbs that drop or fill missing values, or replace others. */
export abstract class MissingValueVerbs<Self, Other, Remote extends boolean> extends CombiningVerbs<
  Self,
  Other,
  Remote
> {
  /**
   * Without the rows that miss values.
   *
   * @example
   * df.dropna({ cols: ["Ozone"] });
   */
  dropna(options?: DropnaOptions): Self {
    const shape = {
      how: is.or(is.oneOf("any", "all"), "any"),
      minNonNulls: is.optional(is.integer(0)),
      cols: is.optional(NAMES),
    };
    const { how, minNonNulls = how === "all" ? 1 : undefined, cols } = checkOptions("dropna", shape, options);
    return this.after({ verb: "dropna", minNonNulls, cols: cols === undefined ? cols : [cols].flat() });
  }

  /**
   * With missing values filled in: by column, or in every column (of `cols`) that is of the value's kind.
   *
   * @example
   * df.fillna({ Ozone: 0, site: "unknown" });
   * df.fillna(0);
   */
  fillna(value: NonNullable<Value> | Readonly<Record<string, NonNullable<Value>>>, cols?: Many<string>): Self {
    return this.after({ verb: "fillna", fills: toFills(value, cols) });
  }

  /**
   * With values replaced, in `cols` or else in every column of their kind: numbers, text or booleans. The new value
   * may be `null`. Types stay, so 2.5 becomes 2 in an `integer` column.
   *
   * @example
   * df.replace(-99, null);
   * df.replace(["M", "F"], ["Male", "Female"], "Sex");
   * df.replace({ M: "Male", F: "Female" }, ["Sex"]);
   */
  replace(from: Many<Replaceable>, to: Many<Replaceable | null>, cols?: Many<string>): Self;
  replace(
    mapping: Readonly<Record<string, Replaceable | null>> | ReadonlyMap<Replaceable, Replaceable | null>,
    cols?: Many<string>,
  ): Self;
  replace(from: unknown, second?: unknown, third?: unknown): Self {
    return this.after(replaceRecipe(from, second, third));
  }
}

limitArguments(MissingValueVerbs.prototype, {
  fillna: { advice: "Give several columns as one array." },
  replace: { advice: "Give several values or columns as arrays." },
});
