// Files and tables that the server reads and writes. Paths are the server's.
import { checkArgument, emitWarnings, is, isRecord, limitArguments, TildemlError } from "@tildeml/core";
import {
  type ArrayType,
  castTo,
  checkSchemaNames,
  columnRef,
  isArrayType,
  NAMES,
  SCHEMA,
  type Schema,
  schemaTypes,
  type TypeName,
  typeName,
} from "@tildeml/frame";
import { sparkField } from "@tildeml/io";
import { type Lazy, type RemoteOptions, runOf } from "./lazy";
import { cast, fn, ref, text } from "./plan/build";
import {
  columnNamed,
  type Output,
  type Plan,
  type RemoteColumn,
  select,
  shapeOf,
  sourcePlan,
  unchangedOutput,
  withUserNames,
} from "./plan/plan";
import { computed } from "./plan/translate";
import { sparkType } from "./plan/types";
import { type Client, command, type Run } from "./wire/client";
import type { Message } from "./wire/codec";

/** What every remote reader takes. */
export interface RemoteReadOptions {
  /** Column types to use in place of those that Spark finds. */
  schema?: Schema;
  /** Any other options of Spark's for this format, such as `{ multiLine: true }`. */
  options?: Readonly<Record<string, string | number | boolean>>;
}

/** How a CSV file is laid out. */
export interface RemoteCsvOptions {
  /** Whether the first line names the columns. Default: `true`. */
  header?: boolean;
  /** Default: `","`. */
  sep?: string;
  /** What stands for a missing value, besides an empty cell. Default: `"NA"` when reading, and nothing when writing. */
  nullValue?: string;
}

/** What every remote writer takes. */
export interface RemoteWriteOptions extends RemoteOptions {
  /** Whether to replace all that is there. By default that is refused. */
  overwrite?: boolean;
  /** Whether to add the rows to those that are there. */
  append?: boolean;
  /** Columns whose values each get a folder. */
  partitionBy?: string | readonly string[];
  /** Any other options of Spark's for this format, such as `{ compression: "zstd" }`. */
  options?: Readonly<Record<string, string | number | boolean>>;
}

const isScalar = (value: unknown): boolean => ["string", "number", "boolean"].includes(typeof value);
const SPARK_OPTIONS = is.optional(
  is.custom<object>(
    "an object of strings, numbers and booleans",
    (all) => isRecord(all) && Object.values(all).every(isScalar),
  ),
);
export const PATH = is.custom<string>("a string that is not empty", (path) => typeof path === "string" && path !== "");
export const READ = { schema: is.optional(SCHEMA), options: SPARK_OPTIONS };
export const CSV = { header: is.or(is.boolean, true), sep: is.or(is.text, ","), nullValue: is.optional(is.text) };

/** Quotes are doubled and spaces kept, as other programs expect, and a malformed record is an error. */
const DEFAULTS: Readonly<Record<string, { read: object; write?: object }>> = {
  csv: {
    read: { inferSchema: true, escape: '"', nullValue: "NA", mode: "FAILFAST" },
    write: { escape: '"', ignoreLeadingWhiteSpace: false, ignoreTrailingWhiteSpace: false },
  },
  json: { read: { mode: "FAILFAST" } },
};

/** Spark ignores the case of an option's name, so a later layer must replace an earlier one in any spelling. */
function mergeOptions(...layers: (object | undefined)[]): Record<string, string> {
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {})).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    new Map(entries.map(([name, value]) => [name.toLowerCase(), [name, String(value)]])).values(),
  );
}

/** Text is taken for JSON, as by the local readers. */
function asArrays({ name, id, stored }: RemoteColumn, type: ArrayType): Output {
  const inSql = type.replace("integer", "long").replace("vector", "array<double>");
  const strictly = fn("map", text("mode"), text("FAILFAST"));
  const value = stored === "string" ? fn("from_json", ref(id), text(inSql), strictly) : cast(ref(id), inSql);
  return { name, value, shape: shapeOf(type) };
}

function withColumnTypes(run: Run, plan: Plan, types: ReadonlyMap<string, TypeName>): Promise<Plan> {
  const outputs = plan.columns.map((column) => {
    const { name } = column;
    const type = types.get(name) ?? typeName(column.shape);
    if (type === typeName(column.shape)) return unchangedOutput(column);
    if (isArrayType(type)) return asArrays(column, type);
    if (type === "string" && column.shape.type === "array") {
      return { name, value: fn("to_json", ref(column.id)), shape: shapeOf(type), stored: type };
    }
    if (type !== "vector") return computed(castTo(columnRef(name), type === "integer" ? "bigint" : type), plan, name);
    throw new TildemlError("TYPE_MISMATCH", `The server cannot read the column ${JSON.stringify(name)} as a vector.`);
  });
  return select(run, plan.relation, outputs);
}

export async function readFiles(
  run: Run,
  format: string,
  paths: readonly string[],
  { schema, options, ...layout }: { schema?: Schema; options?: object },
): Promise<Plan> {
  const source = { format, paths, options: mergeOptions(DEFAULTS[format]?.read, layout, options) };
  const read = (json?: string): Promise<Plan> =>
    sourcePlan(run, { read: { data_source: { ...source, schema: json } } }, format === "parquet");
  let plan = await read();
  const types = schemaTypes(schema);
  const names = plan.columns.map(({ name }) => name);
  emitWarnings(checkSchemaNames(schema, names));
  if (format === "csv") {
    // Given its types, Spark need not read the files again to infer them, and a cell such as 007 stays as written.
    const fields = plan.columns.map(({ name, shape }) =>
      sparkField(name, types.has(name) ? "string" : sparkType(typeName(shape))),
    );
    plan = await read(JSON.stringify({ type: "struct", fields }));
  }
  return types.size > 0 ? withColumnTypes(run, plan, types) : plan;
}

const WRITE = {
  overwrite: is.or(is.boolean, false),
  append: is.or(is.boolean, false),
  partitionBy: is.optional(NAMES),
  options: SPARK_OPTIONS,
};

/**
 * A remote frame's `write`. A path becomes a folder with a file for each partition.
 *
 * @example
 * await df.write.csv("s3a://bucket/report", { overwrite: true });
 */
export class RemoteWriter {
  readonly #client: Client;
  readonly #plan: Lazy<Plan>;

  /** @internal */
  constructor(client: Client, plan: Lazy<Plan>) {
    this.#client = client;
    this.#plan = plan;
  }

  async #write(format: string, target: string, given: unknown): Promise<void> {
    const caller = `write.${format}`;
    checkArgument(caller, format === "table" ? "name" : "path", PATH, target);
    const shape = format === "csv" ? { ...WRITE, ...CSV } : WRITE;
    const { run, overwrite, append, partitionBy = [], options, ...layout } = runOf(caller, this.#client, given, shape);
    if (overwrite && append) throw new TildemlError("INVALID_OPTION", `${caller}: give overwrite or append, not both.`);
    const plan = await this.#plan(run);
    const destination: Message =
      format === "table"
        ? { table: { table_name: target, save_method: "SAVE_AS_TABLE" } }
        : { source: format, path: target };
    const write_operation = {
      ...destination,
      input: withUserNames(plan),
      mode: overwrite ? "OVERWRITE" : append ? "APPEND" : "ERROR_IF_EXISTS",
      partitioning_columns: [partitionBy].flat().map((name) => columnNamed(plan, name).name),
      options: mergeOptions(DEFAULTS[format]?.write, layout, options),
    };
    await command({ ...run, stage: "writing" }, { write_operation }).catch((error) => {
      if (error.code !== "FILE_EXISTS") throw error;
      const fault = `${JSON.stringify(target)} already exists. To replace it, pass { overwrite: true }.`;
      throw new TildemlError("FILE_EXISTS", fault);
    });
  }

  /** As Parquet. */
  async parquet(path: string, options?: RemoteWriteOptions): Promise<void> {
    return this.#write("parquet", path, options);
  }

  /** As CSV, with a header. */
  async csv(path: string, options?: RemoteWriteOptions & RemoteCsvOptions): Promise<void> {
    return this.#write("csv", path, options);
  }

  /** As JSON, an object on each line. */
  async json(path: string, options?: RemoteWriteOptions): Promise<void> {
    return this.#write("json", path, options);
  }

  /** As a table of the server's catalog. */
  async table(name: string, options?: RemoteWriteOptions): Promise<void> {
    return this.#write("table", name, options);
  }
}

limitArguments(RemoteWriter.prototype);
