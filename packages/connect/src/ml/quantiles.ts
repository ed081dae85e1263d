// Exact quantiles of a long column. Spark's own exact ones gather every distinct value in one task, and round otherwise.
import { interpolate, placeOfQuantile } from "@tildeml/formula";
import { cast, double, type Expression, fn, int, list, type Relation } from "../plan/build";
import { totals } from "../plan/transfer";
import type { Run } from "../wire/client";

/** An approximate quantile is off by at most the rows divided by this. */
const ACCURACY = 10_000;

/** The value at a place in order, counted from 0, given that it is from `low` to `high`. Only those between are sorted. */
function valueAt(value: Expression, place: number, low: Expression, high: Expression): Expression {
  const isBetween = fn("and", fn(">", value, low), fn("<", value, high));
  const between = fn("sort_array", fn("collect_list", fn("when", isBetween, value)));
  const rest = fn("-", double(place), fn("count_if", fn("<=", value, low)));
  const found = fn("when", fn("<", rest, fn("array_size", between)), fn("get", between, cast(rest, "int")), high);
  return fn("when", fn("<", rest, double(0)), low, found);
}

/** The same numbers as the local `quantiles`, to the last bit. */
export async function exactQuantiles(
  run: Run,
  relation: Relation,
  value: Expression,
  probabilities: readonly number[],
): Promise<number[]> {
  const [count] = await totals(run, relation, [fn("count", value)]);
  if (count === 0 || probabilities.length === 0) return probabilities.map(() => NaN);
  const margin = 3 / ACCURACY + 3 / count;
  const around = probabilities.flatMap((probability) => [
    Math.max(0, probability - margin),
    Math.min(1, probability + margin),
  ]);
  const rough = fn("approx_percentile", value, list("double", around), int(ACCURACY));
  const bounds = await totals(
    run,
    relation,
    around.map((_, i) => fn("get", rough, int(i))),
  );
  const places = probabilities.map((probability) => placeOfQuantile(count, probability));
  const neighbours = places.flatMap(({ place }, i) =>
    [Math.max(0, place - 1), place].map((own) => valueAt(value, own, double(bounds[2 * i]), double(bounds[2 * i + 1]))),
  );
  const found = await totals(run, relation, neighbours);
  return places.map(({ share }, i) => interpolate(found[2 * i], found[2 * i + 1], share));
}
