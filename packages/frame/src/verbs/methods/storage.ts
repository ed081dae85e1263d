import { checkArgument, is, limitArguments } from "@tildeml/core";
import type { Answer } from "./base";
import { PeekingVerbs } from "./peeking";

const LEVELS = [
  "MEMORY_AND_DISK",
  "MEMORY_AND_DISK_2",
  "MEMORY_AND_DISK_SER",
  "MEMORY_AND_DISK_SER_2",
  "MEMORY_ONLY",
  "MEMORY_ONLY_2",
  "MEMORY_ONLY_SER",
  "MEMORY_ONLY_SER_2",
  "DISK_ONLY",
  "DISK_ONLY_2",
  "DISK_ONLY_3",
  "OFF_HEAP",
] as const;

/** Where a cluster keeps a frame's rows, and how many copies, by Spark's names. */
export type StorageLevel = (typeof LEVELS)[number];

/** The verbs that say how a cluster holds the rows. A local frame is one partition in memory, and stays as it is. */
export abstract class StorageVerbs<Self, Other, Remote extends boolean> extends PeekingVerbs<Self, Other, Remote> {
  /** @internal This frame, once it is to be kept at that level, or with `null` no longer. */
  protected abstract stored(level: StorageLevel | null): Answer<Self, Remote>;

  /** @internal */
  protected abstract partitioned(partitions: number, shuffle: boolean): Self;

  /**
   * Asks a cluster to keep the rows once it has computed them, and gives this frame. Await it on a remote frame.
   *
   * @example
   * const kept = await trips.filter("fare > 0").cache();
   */
  cache(): Answer<Self, Remote> {
    return this.persist();
  }

  /**
   * `cache` at one of Spark's storage levels.
   *
   * @example
   * await trips.persist("DISK_ONLY");
   */
  persist(level: StorageLevel = "MEMORY_AND_DISK"): Answer<Self, Remote> {
    return this.stored(checkArgument("persist", "level", is.oneOf(...LEVELS), level));
  }

  /**
   * Lets a cluster forget the rows that `cache` or `persist` kept, and gives this frame.
   *
   * @example
   * await trips.unpersist();
   */
  unpersist(): Answer<Self, Remote> {
    return this.stored(null);
  }

  /**
   * On a cluster, the rows shuffled evenly into this many partitions. A local frame stays as it is.
   *
   * @example
   * df.repartition(64);
   */
  repartition(numPartitions: number): Self {
    return this.partitioned(checkArgument("repartition", "numPartitions", is.integer(1), numPartitions), true);
  }

  /**
   * The rows in at most this many partitions, without a shuffle. On one, a seeded fit equals the local one. A local
   * frame stays as it is.
   *
   * @example
   * await randomForestAsync(df.coalesce(1), "y ~ .", { seed: 1 });
   */
  coalesce(numPartitions: number): Self {
    return this.partitioned(checkArgument("coalesce", "numPartitions", is.integer(1), numPartitions), false);
  }
}

limitArguments(StorageVerbs.prototype, { persist: { takes: 1 } });
