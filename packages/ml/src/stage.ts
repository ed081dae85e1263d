import { randomBytes } from "node:crypto";
import { type Job, type RunOptions, runAsync, runSync } from "@tildeml/compute";
import {
  chainKept,
  checkOptions,
  emitWarnings,
  type Inspection,
  inspectText,
  ownArguments,
  type Warning,
  wrapText,
} from "@tildeml/core";
import type { Encoder } from "@tildeml/formula";
import {
  type DanfoFrame,
  type DataFrame,
  likeInput,
  type Row,
  type Table,
  type TableLike,
  toTable,
} from "@tildeml/frame";
import type { ArrayCodecs, KnownLevels, RowStep } from "./contract/scoring";
import type { Stored } from "./json/stored";
import { writeDocument } from "./json/write";
import { type AbortOptions, signalOption } from "./options";
import type { PredictOptions } from "./predictions";
import { isRemote, refuseRemote } from "./remote";

/** An identifier in Spark's form, such as `rfc_2bf06dd67c2e`. */
export function newUid(prefix: string): string {
  return `${prefix}_${randomBytes(6).toString("hex")}`;
}

export interface Transformed {
  readonly table: Table;
  /** Which of the input's rows are left, or `null` if all are. */
  readonly kept: Int32Array | null;
  /** About the rows, and not yet emitted. */
  readonly warnings?: readonly Warning[];
}

/** A stage's result as the kind of table that the user gave. Emits its warnings, which a `DataFrame` also holds. */
export function resultFor(input: TableLike, { table, kept, warnings = [] }: Transformed): DataFrame | DanfoFrame {
  return likeInput(input, table, kept, emitWarnings(warnings));
}

/** The encoder for new rows. Under `keepRows` a row at fault is no error: it is dropped, and put back at the end. */
export function scoringEncoder(encoder: Encoder, { keepRows }: PredictOptions): Encoder {
  return keepRows && encoder.handleInvalid === "error" ? { ...encoder, handleInvalid: "skip" } : encoder;
}

/** The result of two steps, of which the second took the table that the first gave. */
export function chainResults(first: Transformed, second: Transformed): Transformed {
  const warnings = [...(first.warnings ?? []), ...(second.warnings ?? [])];
  return { table: second.table, kept: chainKept(first.kept, second.kept), warnings };
}

/** A step of a pipeline: an estimator, or a transformer. It never changes. */
export abstract class Stage {
  /** The name that it prints and is saved under. */
  abstract readonly uid: string;
  /** @internal */
  abstract readonly stored: Stored;

  /** @internal Its part of the JSON document. */
  abstract toContent(codecs: ArrayCodecs): unknown;

  /**
   * What `JSON.stringify` writes: a versioned document, which `modelFromJson` reads.
   *
   * @example
   * const copy = modelFromJson(JSON.stringify(model));
   */
  toJSON(): object {
    return writeDocument(this);
  }

  /** @internal */
  protected printout(): string {
    return wrapText(this.toString(), undefined, 4);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](...call: Inspection): string {
    return inspectText(this, call, () => this.printout(), this.toString());
  }
}

/**
 * What adds columns to a table: a fitted formula, a model or a fitted pipeline.
 *
 * @example
 * const fitted: Transformer = rFormula("Species ~ .").fit(datasets.iris());
 */
export abstract class Transformer extends Stage {
  /** @internal */
  abstract apply(table: Table, options: PredictOptions): Job<Transformed>;

  /** @internal `apply` for one plain object. */
  abstract rowStep(levels: KnownLevels): RowStep;

  /**
   * Gives the table with the new columns. A danfo frame comes back as one, with its index.
   *
   * @example
   * fitted.transform(newRows).show();
   */
  transform<Danfo extends DanfoFrame>(data: Danfo): Danfo;
  transform(data: TableLike): DataFrame;
  transform(...given: [data: TableLike]): DataFrame | DanfoFrame {
    const [data] = ownArguments("transform", given, 1, "For options, use predict.");
    refuseRemote("transform", data, "predictAsync");
    return resultFor(data, runSync(this.apply(toTable(data), {})));
  }
}

/**
 * What learns from a table, as in Spark ML.
 *
 * @example
 * const estimator: Estimator = randomForestClassifier({ numTrees: 50 });
 */
export abstract class Estimator<Fitted extends Transformer = Transformer> extends Stage {
  /** @internal */
  readonly run: RunOptions = {};

  /** @internal */
  abstract fitTable(table: Table): Job<Fitted>;

  /** @internal The same estimator with other values for some options. A pipeline gives them to its last learner. */
  abstract withOptions(caller: string, changes: Row): Estimator<Fitted>;

  /**
   * Learns from a table.
   *
   * @example
   * const fitted = rFormula("mpg ~ factor(cyl) + poly(hp, 2)").fit(datasets.mtcars());
   */
  fit(...given: [data: TableLike]): Fitted {
    const [data] = ownArguments("fit", given, 1, "Options go where the estimator is made.");
    refuseRemote("fit", data);
    return runSync(this.fitTable(toTable(data, false)), this.run);
  }

  /**
   * `fit`, leaving the event loop free. A remote frame is fitted on its cluster.
   *
   * @example
   * const fitted = await estimator.fitAsync(df, { signal: AbortSignal.timeout(60_000) });
   */
  async fitAsync(...given: [data: TableLike, options?: AbortOptions]): Promise<Fitted> {
    const [data, options] = ownArguments("fitAsync", given, 2);
    const { signal } = checkOptions("fitAsync", signalOption("fitAsync"), options);
    if (isRemote(data)) return data.cluster.fit(this, { ...this.run, signal }) as Promise<Fitted>;
    // The caller's arrays may change while the fit goes on, so unlike `fit` it takes a copy.
    return runAsync(this.fitTable(toTable(data)), { ...this.run, signal });
  }
}
