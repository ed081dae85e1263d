import type { RunOptions } from "@tildeml/compute";
import { TildemlError } from "@tildeml/core";
import { isRemoteFrame } from "@tildeml/frame";
import type { AbortOptions } from "./options";
import type { PredictOptions } from "./predictions";
import type { Estimator, Transformer } from "./stage";

/** What the calls of this package ask of a table that is elsewhere. */
export interface Cluster {
  /** Gives an ordinary local result. */
  fit(estimator: Estimator, run: RunOptions): Promise<Transformer>;
  /** Gives a table of the same kind, with the stage's columns. */
  transform(stage: Transformer, options: PredictOptions & AbortOptions): Promise<RemoteTable>;
}

/**
 * A table on a cluster, which the `…Async` calls take as they take a local one. `tildeml/connect` makes them.
 *
 * @example
 * const trips: RemoteTable = session.read.parquet("s3a://bucket/trips");
 */
export interface RemoteTable {
  readonly isRemote: true;
  /** @internal */
  readonly cluster: Cluster;
}

export const isRemote = (data: unknown): data is RemoteTable => isRemoteFrame(data);

/** A synchronous call cannot wait for a cluster. */
export function refuseRemote(caller: string, data: unknown, twin = `${caller}Async`): void {
  if (!isRemote(data)) return;
  throw new TildemlError(
    "INVALID_DATA",
    `${caller} cannot wait for a remote frame. Use ${twin} instead, and await it.`,
  );
}
