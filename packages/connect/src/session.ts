import {
  checkArgument,
  checkOptions,
  is,
  isCallbackCall,
  isRecord,
  limitArguments,
  ownArguments,
  TildemlError,
} from "@tildeml/core";
import {
  createDataFrame,
  literalOf,
  ROW_COUNT,
  SCHEMA,
  type Schema,
  type TableLike,
  toTable,
  type Value,
} from "@tildeml/frame";
import { signalOption } from "@tildeml/ml";
import { CSV, PATH, READ, type RemoteCsvOptions, type RemoteReadOptions, readFiles } from "./files";
import { RemoteFrame } from "./frame";
import { lazy, type RemoteOptions, runOf } from "./lazy";
import { literal } from "./plan/literals";
import { sourcePlan } from "./plan/plan";
import { upload } from "./plan/transfer";
import { parseAddress } from "./wire/address";
import { Client, command } from "./wire/client";

/** Options of {@link connect}. */
export interface ConnectOptions {
  /** A folder that the driver and the executors share. Fitted trees are fetched through a new folder in it. */
  scratchPath?: string;
  /** The maximum number of rows that `collect` and the like bring to the client. Default: 1,000,000. */
  maxRows?: number;
  /** How many milliseconds the server may be unreachable before a call fails. A job may run longer. Default: 30,000. */
  timeout?: number;
  /** The certificates to trust for TLS, as PEM text, in place of the usual ones. */
  ca?: string;
  /** Stops the connecting. */
  signal?: AbortSignal;
}

/** Options of `session.createDataFrame`. */
export interface UploadOptions extends RemoteOptions {
  /** From 1 to 1,000. Default: 1, on which a seeded fit equals the local one. */
  numPartitions?: number;
  /** Column types to use in place of the values' own. */
  schema?: Schema;
}

/**
 * Reads one path or several on the server. A path may be a folder or a pattern.
 *
 * @example
 * session.read.csv("hdfs:///data/2024-*.csv", { schema: { zip: "string" } });
 */
export interface RemoteReader {
  csv(path: string | readonly string[], options?: RemoteReadOptions & RemoteCsvOptions): RemoteFrame;
  json(path: string | readonly string[], options?: RemoteReadOptions): RemoteFrame;
  parquet(path: string | readonly string[], options?: RemoteReadOptions): RemoteFrame;
}

const OPTIONS = {
  scratchPath: is.optional(PATH),
  maxRows: is.or(ROW_COUNT, 1_000_000),
  timeout: is.or(is.integer(1000), 30_000),
  ca: is.optional(is.text),
  ...signalOption("connectAsync"),
};

/** The settings that make a remote frame behave like a local one. */
const CONFIG = {
  "spark.sql.session.timeZone": "UTC",
  "spark.sql.ansi.enabled": "true",
  // Spark resolves about one step of a plan in each round, and by default gives up after 100.
  "spark.sql.analyzer.maxIterations": "2000",
  // From Spark 4.1 on, a union of single partitions would otherwise become one.
  "spark.sql.unionOutputPartitioning": "false",
};

/**
 * Opens a session on a Spark Connect server, by Spark's connection string.
 *
 * @example
 * const session = await connect("sc://host:15002");
 * const secure = await connect(`sc://host:443/;use_ssl=true;token=${token}`);
 */
export async function connect(...given: [url: string, options?: ConnectOptions]): Promise<Session> {
  const [url, options, ...extra] = given;
  const address = parseAddress(url);
  // The usual error would quote the wrong argument, which may be the token.
  const hasExtra = extra.some((value) => value !== undefined) && !isCallbackCall(given);
  if (hasExtra || (options !== undefined && !isRecord(options))) {
    throw new TildemlError(
      "INVALID_OPTION",
      "connect: the options must be an object, and come last. A token goes in the string.",
    );
  }
  const { signal, ...settings } = checkOptions("connect", OPTIONS, options);
  if (settings.ca !== undefined && !(address.tls && settings.ca.includes("-----BEGIN"))) {
    throw new TildemlError("INVALID_OPTION", "connect: ca must be PEM text, not a path, and needs use_ssl=true.");
  }
  const client = new Client(address, settings);
  try {
    await client.open(CONFIG, signal);
    if (!(Number.parseInt(client.version, 10) >= 4)) {
      throw new TildemlError(
        "CONNECTION_FAILED",
        `The server runs Spark ${client.version}, but tildeml needs 4.0 or later.`,
      );
    }
  } catch (error) {
    await client.close();
    throw error;
  }
  return new Session(client);
}

/**
 * What {@link connect} gives: the source of remote frames.
 *
 * @example
 * const df = session.read.parquet("s3a://bucket/trips");
 * await session.close();
 */
export class Session {
  readonly #client: Client;
  /** The server's version of Spark, such as `"4.0.1"`. */
  readonly version: string;
  readonly read: RemoteReader;

  /** @internal */
  constructor(client: Client) {
    this.#client = client;
    this.version = client.version;
    const reader =
      (format: string, shape: typeof READ) =>
      (...given: [path: string | readonly string[], options?: unknown]): RemoteFrame => {
        const [path, options] = ownArguments(`read.${format}`, given, 2);
        const listed = Array.isArray(path) && path.length > 0 ? path : [path];
        const paths = listed.map((one) => checkArgument(`read.${format}`, "path", PATH, one));
        const checked = checkOptions(`read.${format}`, shape, options);
        return new RemoteFrame(client, (run) => readFiles(run, format, paths, checked));
      };
    this.read = {
      csv: reader("csv", { ...READ, ...CSV }),
      json: reader("json", READ),
      parquet: reader("parquet", READ),
    };
  }

  /**
   * A table or view of the server's catalog.
   *
   * @example
   * session.table("sales.orders");
   */
  table(name: string): RemoteFrame {
    const named_table = { unparsed_identifier: checkArgument("table", "name", PATH, name) };
    return new RemoteFrame(this.#client, (run) => sourcePlan(run, { read: { named_table } }));
  }

  /**
   * The result of Spark SQL, with values for its `:name` or `?` markers. A command runs once, when its frame is first
   * used.
   *
   * @example
   * session.sql("select * from trips where borough = :name", { name: "Queens" });
   * await session.sql("drop table if exists old").collect();
   */
  sql(query: string, values: Readonly<Record<string, Value>> | readonly Value[] = {}): RemoteFrame {
    const check = is.custom("an object or an array of values", (given) => isRecord(given) || Array.isArray(given));
    checkArgument("sql", "query", PATH, query);
    checkArgument("sql", "values", check, values);
    const literals = Object.entries(values).map(([name, value]) => [name, literal(literalOf(value))] as const);
    const sql = Array.isArray(values)
      ? { query, pos_arguments: literals.map(([, value]) => value) }
      : { query, named_arguments: Object.fromEntries(literals) };
    const result = lazy((run) => command(run, { sql_command: { input: { sql } } }, "sql_command_result"));
    return new RemoteFrame(this.#client, async (run) => sourcePlan(run, (await result(run)).relation));
  }

  /**
   * Uploads a local table. Large data is better read on the server.
   *
   * @example
   * const iris = await session.createDataFrame(datasets.iris());
   */
  async createDataFrame(data: TableLike, options?: UploadOptions): Promise<RemoteFrame> {
    const shape = { numPartitions: is.or(is.integer(1, 1000), 1), schema: is.optional(SCHEMA) };
    const { run, numPartitions, schema } = runOf("createDataFrame", this.#client, options, shape);
    const plan = await upload(run, toTable(createDataFrame(data, { schema })), numPartitions);
    return new RemoteFrame(this.#client, async () => plan);
  }

  /**
   * Stops the session's jobs, frees its uploads and models on the server, and disconnects. Fitted models go on working.
   *
   * @example
   * await session.close();
   */
  close(): Promise<void> {
    return this.#client.close();
  }
}

// `close` accepts any arguments, so that it can be a handler, as in `process.on("SIGINT", …)`.
limitArguments(Session.prototype, { sql: { takes: 2 }, close: { takes: Infinity } });
