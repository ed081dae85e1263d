// The verbs' methods are in methods/, one file for each topic. A class can extend only one other, so the topics form a
// chain: base, columns, rows, grouping, combining, missing-values, statistics, sampling, reshaping, peeking, storage. To
// add a topic, extend the last one, and make `Verbs` extend yours.
import type { MethodLimit } from "@tildeml/core";
import { StorageVerbs } from "./methods/storage";

/**
 * SparkR's verbs, which every kind of frame has. Each gives a new frame and leaves its own unchanged. `Other` is what
 * a frame can be joined with.
 *
 * @example
 * df.filter("Freq > 0").groupBy("Class").agg("sum(Freq) as people").orderBy("people desc");
 */
export abstract class Verbs<Self, Other = Self, Remote extends boolean = false> extends StorageVerbs<
  Self,
  Other,
  Remote
> {}

/** The argument limits of the methods that both `DataFrame` and `RemoteFrame` define for themselves. */
export const FRAME_LIMITS: Readonly<Record<string, MethodLimit>> = {
  filter: { takes: Infinity },
  where: { takes: Infinity },
  profile: { takes: Infinity },
  withColumn: { advice: "Call it once for each column." },
  count: { advice: 'To count values, use agg("count(name)") or groupBy(name).count().' },
  collect: { advice: "For the first rows, use head(n)." },
  column: { advice: "For several columns, use select.", allowsPosition: true },
  show: { takes: 2 },
};
