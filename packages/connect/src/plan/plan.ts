import {
  type Column,
  isPandasRowNames,
  missingColumn,
  NOTE_KEY,
  notedArrayType,
  type Reach,
  Table,
  type TypeName,
  typeName,
  unknownColumn,
} from "@tildeml/frame";

import { columnMetadata, withMetadata } from "@tildeml/io";
import type { Run } from "../wire/client";
import type { Message } from "../wire/codec";
import { at, cast, type Expression, fn, NULL, named, project, type Relation, ref, renamed, text } from "./build";
import { localType, plainType, storedAs, withoutLongs } from "./types";

export type Shape = Column & {
  /** For a vector that may prove to be an array, whose items are then not to become integers. */
  readonly hasLongItems?: boolean;
  /** For whole numbers that count as INTs locally, though the cluster holds them as BIGINTs. */
  readonly fitsInt?: boolean;
};

export interface RemoteColumn {
  readonly name: string;
  /** Its name on the server, which differs only if Spark could not tell it from another. */
  readonly id: string;
  /** Spark's type, such as `float` or `udt`. */
  readonly stored: string;
  /** A column without rows, which gives our type and carries metadata such as a vector's feature names. */
  readonly shape: Shape;
}

/** A relation whose columns are known. It holds no NaN: locally that means missing, so it becomes null. */
export interface Plan {
  readonly relation: Relation;
  readonly columns: readonly RemoteColumn[];
  /** What else `filter` and `orderBy` can use. The relation lacks these columns, but Spark finds them further down. */
  readonly hidden?: { readonly reach: Reach; readonly columns: readonly RemoteColumn[] };
}

/** A column to be computed. `shape` is what it would be locally, and `stored` Spark's type, where those are known. */
export interface Output {
  readonly name: string;
  readonly value: Expression;
  readonly shape?: Shape;
  readonly stored?: string;
}

export const shapeOf = (type: TypeName): Column => missingColumn(type, 0);
export const unchangedOutput = ({ id, ...column }: RemoteColumn): Output => ({ ...column, value: ref(id) });

/** The plan's columns as a local table without rows. */
export function emptyTable({ columns }: Pick<Plan, "columns">): Table {
  return Table.of(
    columns.map(({ name }) => name),
    columns.map(({ shape }) => shape),
    0,
  );
}

const indexes = new WeakMap<Plan["columns"], Map<string, RemoteColumn>>();

export function columnNamed({ columns }: Pick<Plan, "columns">, name: string): RemoteColumn {
  const index = indexes.get(columns) ?? new Map(columns.map((column) => [column.name, column]));
  indexes.set(columns, index);
  const column = index.get(name);
  if (!column) throw unknownColumn(name, [...index.keys()]);
  return column;
}

/** Spark ignores case, so of `a` and `A` the second needs another name there. */
export function serverNames(names: readonly string[]): string[] {
  const taken = new Set([""]);
  return names.map((name) => {
    let id = name;
    while (taken.has(id.toLowerCase())) id += "_";
    taken.add(id.toLowerCase());
    return id;
  });
}

async function fieldsOf({ client, signal }: Run, relation: Relation): Promise<Message[]> {
  const { schema } = await client.ask("AnalyzePlan", { schema: { plan: { root: relation } } }, signal);
  return schema.schema.struct.fields;
}

/** The relation that `build` makes of these outputs. Spark is asked for their types only if one is not known. */
export async function planOf(
  run: Run,
  outputs: readonly Output[],
  build: (aliases: Expression[]) => Relation,
): Promise<Plan> {
  const ids = serverNames(outputs.map(({ name }) => name));
  const relation = build(outputs.map(({ value }, i) => named(ids[i], value)));
  const fields = outputs.every(({ shape, stored }) => shape && stored) ? undefined : await fieldsOf(run, relation);
  if (fields?.some(({ data_type: type }) => type.struct)) return sourcePlan(run, relation);
  const columns = outputs.map(({ name, shape, stored }, i): RemoteColumn => {
    if (!fields) return { name, id: ids[i], shape: shape as Column, stored: stored as string };
    const { data_type: sparkType, metadata } = fields[i];
    const type = (shape?.type === "array" && plainType(sparkType)) || notedType(sparkType, metadata);
    const matchesShape = shape && withoutLongs(typeName(shape)) === withoutLongs(type);
    return {
      name,
      id: ids[i],
      shape: matchesShape ? shape : shapeFromMetadata(type, metadata),
      stored: storedAs(sparkType),
    };
  });
  // This refuses a name that is used twice.
  emptyTable({ columns });
  return { relation, columns };
}

/** A list of numbers is an array if our note on it says so, as `writeParquet`'s does. */
function notedType(type: Message, json = "{}", longType?: "integer" | "long"): TypeName {
  const noted = type.array && notedArrayType(JSON.parse(json)[NOTE_KEY]);
  const plain = plainType(type, longType);
  if (!noted || !plain) return localType(type, longType);
  return withoutLongs(noted) === withoutLongs(plain) ? noted : plain;
}

function shapeFromMetadata(type: TypeName, json = "{}"): Column {
  const metadata = JSON.parse(json);
  return withMetadata(missingColumn(type, 0, metadata.ml_attr?.num_attrs ?? 0), metadata);
}

export function select(run: Run, input: Relation, outputs: readonly Output[]): Promise<Plan> {
  return planOf(run, outputs, (aliases) => project(input, aliases));
}

/** As in the local readers, a struct is spread into columns named `outer.inner`. */
function flattenStruct(
  name: string,
  value: Expression,
  { data_type: type, metadata }: Message,
  isParquet: boolean,
): Output[] {
  if (type.struct) {
    return type.struct.fields.flatMap((field: Message) =>
      flattenStruct(`${name}.${field.name}`, at(value, text(field.name)), field, isParquet),
    );
  }
  const longType = isParquet && JSON.parse(metadata ?? "{}")[NOTE_KEY] !== "integer" ? "long" : "integer";
  const own = shapeFromMetadata(notedType(type, metadata, longType), metadata);
  const shape: Shape =
    own.type === "vector" && plainType(type, longType) === "array<long>" ? { ...own, hasLongItems: true } : own;
  return [
    {
      name,
      value: type.double || type.float ? fn("nanvl", value, cast(NULL, storedAs(type))) : value,
      shape: isParquet && isPandasRowNames(name) ? { ...shape, rowNames: true } : shape,
      stored: storedAs(type),
    },
  ];
}

/** The plan of rows that come from outside: files, a table or SQL. Parquet's has the longs and row names of `readParquet`. */
export async function sourcePlan(run: Run, relation: Relation, isParquet = false): Promise<Plan> {
  const fields = await fieldsOf(run, relation);
  const names = fields.map(({ name }): string => name ?? "");
  const ids = serverNames(names);
  const outputs = fields.flatMap((field, i) => flattenStruct(names[i], ref(ids[i]), field, isParquet));
  return select(run, ids.some((id, i) => id !== names[i]) ? renamed(relation, ids) : relation, outputs);
}

function metadataOf({ shape, stored }: RemoteColumn): object | undefined {
  if (shape.type === "integer" && stored === "long") return { tildeml: "integer" };
  const notes = shape.type === "vector" && shape.block.width === 0 ? {} : columnMetadata(shape);
  return Object.keys(notes).length > 0 ? notes : undefined;
}

/** The relation as others are to see it: under the user's names, with the metadata that `writeParquet` would store. */
export function withUserNames({ relation, columns }: Plan): Relation {
  return project(
    relation,
    columns.map((column) => named(column.name, ref(column.id), metadataOf(column))),
  );
}
