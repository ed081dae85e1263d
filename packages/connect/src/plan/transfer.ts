// Tables to the server and back, as Arrow.
import { createHash } from "node:crypto";
import { formatCount, plural, TildemlError } from "@tildeml/core";
import {
  attachListText,
  type Column,
  cellAt,
  convertColumn,
  crc32,
  innermostItems,
  isBigint,
  type LongColumn,
  listTextOf,
  rowRange,
  Table,
  takeRows,
  toDoubles,
  typeName,
} from "@tildeml/frame";
import { sparkField, tableFromIpc, tableToIpc, withPlainItems } from "@tildeml/io";
import type { Run } from "../wire/client";
import { encode, type Message } from "../wire/codec";
import { aggregate, type Expression, limit, named, type Relation, ref, repartition, unionAll } from "./build";
import { type Plan, type Shape, select } from "./plan";
import { sparkType } from "./types";

/** Each batch is a whole Arrow stream. Even a result without rows has one. */
export async function batchesOf(run: Run, relation: Relation): Promise<Uint8Array[]> {
  const batches: Uint8Array[] = [];
  await run.client.execute({ root: relation }, run, ({ arrow_batch: batch }) => {
    // The copy aligns Arrow's buffers.
    if (batch) batches.push(new Uint8Array(batch.data));
  });
  return batches;
}

/** A relation's rows, which must be few. */
export async function fetchTable(run: Run, relation: Relation): Promise<Table> {
  return tableFromIpc(await batchesOf(run, relation));
}

/** Aggregates over all rows, as numbers. One that is missing is 0. */
export async function totals(run: Run, relation: Relation, aggregates: readonly Expression[]): Promise<number[]> {
  const aliases = aggregates.map((value, i) => named(`a${i}`, value));
  const { columns } = await fetchTable(run, aggregate(relation, [], aliases));
  return columns.map((column) => Number(cellAt(column, 0)));
}

/** Spark's BIGINT is an `integer` as long as every value is within 2^53. */
function narrowed(column: LongColumn): Column {
  const values = toDoubles(column);
  return values.some((value) => Math.abs(value) > Number.MAX_SAFE_INTEGER) ? column : { type: "integer", values };
}

function withNarrowedItems(column: Column): Column {
  if (column.type === "array") return { ...column, items: withNarrowedItems(column.items) };
  return column.type === "long" ? narrowed(column) : column;
}

function withShape(name: string, column: Column, { fitsInt: _, ...shape }: Shape): Column {
  if (column.type === "vector" && shape.type === "array") return convertColumn(name, column, typeName(shape));
  if (column.type === "array") {
    if (shape.hasLongItems || innermostItems(shape).type === "long") return column;
    return attachListText(withNarrowedItems(column), listTextOf(column));
  }
  if (column.type === "long" && shape.type === "integer") return narrowed(column);
  if (column.type !== shape.type) return column;
  if (column.type !== "vector" || shape.type !== "vector") return { ...shape, ...column };
  return shape.features?.names.length === column.block.width ? { ...column, features: shape.features } : column;
}

/** The plan's first `rows` rows. */
export async function firstRows(run: Run, { relation, columns }: Plan, rows: number): Promise<Table> {
  const table = await fetchTable(run, limit(relation, rows));
  return Table.of(
    columns.map(({ name }) => name),
    table.columns.map((column, i) => withShape(columns[i].name, column, columns[i].shape)),
    table.rows,
  );
}

/** All of the plan's rows. More than `maxRows` are refused rather than cut off. */
export async function download(run: Run, plan: Plan, maxRows: number, refusal?: () => TildemlError): Promise<Table> {
  const table = await firstRows(run, plan, maxRows + 1);
  if (table.rows <= maxRows) return table;
  const advice = "Filter or aggregate it, write it on the server, or raise maxRows.";
  throw (
    refusal?.() ?? new TildemlError("LIMIT_EXCEEDED", `The frame has more than ${plural(maxRows, "row")}. ${advice}`)
  );
}

/** A `LocalRelation` of the table. Its names must be ones that Spark can tell apart. */
export function localRelation(table: Table): Message {
  const fields = table.names.map((name) => sparkField(name, sparkType(table.typeNameOf(name))));
  return { data: tableToIpc(table), schema: JSON.stringify({ type: "struct", fields }) };
}

const CELLS_PER_PIECE = 2 ** 20;
/** The server takes requests of up to 128 MiB. */
const MAX_PIECE_BYTES = 2 ** 26;

/** Uploads a range of rows to the server's cache, so that later plans can refer to them by hash. */
async function cacheOnServer(run: Run, table: Table, from: number, to: number): Promise<Relation[]> {
  const small = (to - from) * table.names.length <= CELLS_PER_PIECE || to - from === 1;
  const data = small ? encode("LocalRelation", localRelation(table.take(rowRange(from, to)))) : undefined;
  if (!data || data.length > MAX_PIECE_BYTES) {
    if (to - from === 1) {
      const fault = `Row ${to} takes more than ${formatCount(MAX_PIECE_BYTES)} bytes, which is too much to upload.`;
      throw new TildemlError("LIMIT_EXCEEDED", fault);
    }
    const middle = Math.floor((from + to) / 2);
    return [...(await cacheOnServer(run, table, from, middle)), ...(await cacheOnServer(run, table, middle, to))];
  }
  const hash = createHash("sha256").update(data).digest("hex");
  const batch = { artifacts: [{ name: `cache/${hash}`, data: { data, crc: crc32(data) } }] };
  const { artifacts } = await run.client.ask("AddArtifacts", { batch }, run.signal);
  if (!artifacts[0]?.is_crc_successful) {
    throw new TildemlError("CONNECTION_FAILED", "The table was damaged on its way to the server. Try again.");
  }
  run.onProgress?.({ stage: "uploading", done: to, total: table.rows });
  return [{ cached_local_relation: { hash } }];
}

/** Each partition gets an equal range of the rows, so their order stays. */
export async function upload(run: Run, given: Table, partitions: number): Promise<Plan> {
  const table = Table.of(given.names, given.columns.map(withPlainItems), given.rows);
  const ids = table.names.map((_, i) => `c${i}`);
  const start = (part: number): number => Math.floor((part * table.rows) / partitions);
  const parts: Relation[] = [];
  for (let part = 0; part < partitions; part++) {
    const pieces = await cacheOnServer(run, table.pick(table.names, ids), start(part), start(part + 1));
    parts.push(repartition(unionAll(pieces), 1, false));
  }
  const outputs = table.names.map((name, i) => {
    const column = table.column(name);
    const shape = { ...takeRows(column, new Int32Array(0)), fitsInt: !isBigint(innermostItems(column)) };
    return { name, value: ref(ids[i]), shape };
  });
  return select(run, unionAll(parts), outputs);
}
