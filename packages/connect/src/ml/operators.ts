// Spark ML's estimators, transformers and models on the server.
import { emitWarnings } from "@tildeml/core";
import { newUid, type ServerModel } from "@tildeml/ml";
import { list, type Relation } from "../plan/build";
import { command, type Run } from "../wire/client";
import type { Message } from "../wire/codec";

/** A number, a bigint, a string, a boolean, a list of strings, or a literal. */
export type Params = Readonly<Record<string, unknown>>;

function literalOf(value: unknown): unknown {
  if (Array.isArray(value)) return list("string", value).literal;
  const field = { number: "double", bigint: "long", string: "string", boolean: "boolean" }[typeof value as string];
  return field ? { [field]: value } : value;
}

function paramsOf(params: Params): Message {
  const given = Object.entries(params).filter(([, value]) => value !== undefined);
  return { params: Object.fromEntries(given.map(([name, value]) => [name, literalOf(value)])) };
}

const operator = (name: string, type: string): Message => ({
  name: `org.apache.spark.ml.${name}`,
  uid: newUid("tildeml"),
  type,
});

export function transformed(input: Relation, transformer: string, params: Params): Relation {
  const transform = { transformer: operator(transformer, "TRANSFORMER"), input, params: paramsOf(params) };
  return { ml_relation: { transform } };
}

export function scoredBy(model: string, input: Relation): Relation {
  return { ml_relation: { transform: { obj_ref: { id: model }, input, params: paramsOf({}) } } };
}

/** What a chain of methods gives, as a literal. */
export async function fetch(run: Run, id: string, methods: readonly string[], ...args: unknown[]): Promise<Message> {
  const calls = methods.map((method) => ({ method, args: args.map((arg) => ({ param: literalOf(arg) })) }));
  const body = { ml_command: { fetch: { obj_ref: { id }, methods: calls } } };
  const { param, operator_info: info } = await command({ ...run, onProgress: undefined }, body, "ml_command_result");
  return param ?? { string: info?.obj_ref.id };
}

/** Deletes these models after `use`. If that fails, they are deleted when the session ends. */
export function withServerModels<T>({ client }: Run, ids: readonly string[], use: () => Promise<T>): Promise<T> {
  const body = { ml_command: { delete: { obj_refs: ids.map((id) => ({ id })) } } };
  return withCleanup(use, () => command({ client }, body).catch(() => {}));
}

/** Runs `cleanUp` after `work`, even after an abort, unless the connection is lost and it would only time out. */
export async function withCleanup<T>(work: () => Promise<T>, cleanUp: () => Promise<unknown>): Promise<T> {
  let isDisconnected = false;
  try {
    return await work();
  } catch (error) {
    isDisconnected = (error as { code?: string } | undefined)?.code === "CONNECTION_FAILED";
    throw error;
  } finally {
    if (!isDisconnected) await cleanUp();
  }
}

export interface FitCommand {
  /** Spark's class, without `org.apache.spark.ml.`. */
  readonly estimator: string;
  readonly params: Params;
  readonly dataset: Relation;
}

/** Fits one of Spark's estimators, and keeps its model on the server only while `use` runs. */
export async function withFitted<T>(
  run: Run,
  { estimator, params, dataset }: FitCommand,
  use: (model: string) => Promise<T>,
): Promise<T> {
  const fit = { estimator: operator(estimator, "ESTIMATOR"), params: paramsOf(params), dataset };
  const { operator_info: info } = await command(
    { ...run, stage: "fitting" },
    { ml_command: { fit } },
    "ml_command_result",
  );
  if (info.warning_message) emitWarnings([{ code: "SPARK_WARNING", message: info.warning_message }]);
  return withServerModels(run, [info.obj_ref.id], () => use(info.obj_ref.id));
}

const NONE = { null: { null: {} } };
const doubles = (values: readonly number[]): Message => ({ specialized_array: { doubles: { values } } });

function userType(name: string, elements: Message[]): Message {
  const udt = { type: "udt", jvm_class: `org.apache.spark.ml.linalg.${name}` };
  return { struct: { struct_type: { udt }, elements } };
}

export const vectorLiteral = (values: readonly number[]): Message =>
  userType("VectorUDT", [{ byte: 1 }, NONE, NONE, doubles(values)]);

export function matrixLiteral(rows: readonly (readonly number[])[]): Message {
  const size = [{ integer: rows.length }, { integer: rows[0].length }];
  return userType("MatrixUDT", [{ byte: 1 }, ...size, NONE, NONE, doubles(rows.flat()), { boolean: true }]);
}

const numbersOf = ({ specialized_array: array }: Message): number[] => (array?.doubles ?? array?.ints)?.values ?? [];

export function readVector({ struct }: Message): number[] {
  const [kind, size, indices, values] = struct.elements;
  if (kind.byte === 1) return numbersOf(values);
  const dense = new Array<number>(size.integer).fill(0);
  for (const [i, index] of numbersOf(indices).entries()) dense[index] = numbersOf(values)[i];
  return dense;
}

/** A matrix's rows. Spark stores it by columns, or by rows if it is `transposed`, and dense or sparse. */
export function readMatrix({ struct }: Message): number[][] {
  const [kind, { integer: height }, { integer: width }, ...rest] = struct.elements;
  const [starts, indices, values] = rest.map(numbersOf);
  const isDense = kind.byte === 1;
  const transposed = rest[3].boolean === true;
  const lines = transposed ? height : width;
  const length = transposed ? width : height;
  const rows = Array.from({ length: height }, () => new Array<number>(width).fill(0));
  for (let line = 0; line < lines; line++) {
    const from = isDense ? line * length : starts[line];
    const to = isDense ? (line + 1) * length : starts[line + 1];
    for (let i = from; i < to; i++) {
      const index = isDense ? i - from : indices[i];
      rows[transposed ? line : index][transposed ? index : line] = values[i];
    }
  }
  return rows;
}

export function serverModel(run: Run, id: string): ServerModel {
  return {
    integer: async (...methods) => (await fetch(run, id, methods)).integer,
    double: async (...methods) => (await fetch(run, id, methods)).double,
    vector: async (...methods) => readVector(await fetch(run, id, methods)),
    matrix: async (...methods) => readMatrix(await fetch(run, id, methods)),
  };
}
