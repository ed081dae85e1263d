// Works out from the messages' metadata where each column's buffers are, without reading them.
import type { DataType, Field } from "@uwdata/flechette";
import { flechette } from "../arrow";
import { countAt, type FlatTable } from "./flatbuffer";
import type { Contents, Message } from "./messages";

// The numbers of the fields, as Message.fbs of the Arrow format has them.
const BATCH = { length: 0, nodes: 1, buffers: 2, compression: 3, viewBufferCounts: 4 };
const DICTIONARY = { id: 0, batch: 1, isDelta: 2 };
const CODECS = ["lz4", "zstd"] as const;

export interface StoredBuffer {
  readonly message: Message;
  readonly offset: number;
  readonly length: number;
  readonly codec: (typeof CODECS)[number] | undefined;
}

/** What a buffer is for. A view type has any number of `data` buffers after these. */
export type Role = "validity" | "values" | "offsets" | "sizes" | "typeIds";

/** One column, or a child of one, in one batch of rows. */
export interface StoredArray {
  readonly type: DataType;
  readonly length: number;
  readonly nullCount: number;
  readonly buffers: Partial<Record<Role, StoredBuffer>>;
  readonly data: readonly StoredBuffer[];
  readonly children: readonly StoredArray[];
  /** The pieces of its dictionary. A later piece only adds entries, so arrays share this list as it grows. */
  readonly dictionary: readonly StoredArray[] | undefined;
}

export interface StoredBatch {
  /** How many of its rows are wanted. */
  readonly rows: number;
  readonly arrays: readonly StoredArray[];
}

export const childrenOf = (type: DataType): readonly Field[] => ("children" in type ? type.children : []);

/** The buffers of a type in their order, as in the table "Buffer Listing for Each Layout" of Arrow's columnar format. */
function rolesOf(type: DataType, isVersion4: boolean): Role[] {
  const { Type, UnionMode } = flechette();
  if (type.typeId === Type.Null || type.typeId === Type.RunEndEncoded) return [];
  if (type.typeId === Type.Union) {
    const roles: Role[] = isVersion4 ? ["validity", "typeIds"] : ["typeIds"];
    return type.mode === UnionMode.Dense ? [...roles, "offsets"] : roles;
  }
  if (type.typeId === Type.ListView || type.typeId === Type.LargeListView) return ["validity", "offsets", "sizes"];
  const roles: Role[] = "offsets" in type ? ["validity", "offsets"] : ["validity"];
  return "children" in type ? roles : [...roles, "values"];
}

/** Gives the numbers of a list one after another. */
function countReader(list: Buffer): () => number {
  let at = -8;
  return () => {
    at += 8;
    if (at >= list.length) throw new Error("a batch does not fit the schema");
    return countAt(list, at);
  };
}

function codecOf({ earlyCodec }: Message, batch: FlatTable): StoredBuffer["codec"] {
  const compression = batch.table(BATCH.compression);
  if (!compression && earlyCodec === undefined) return undefined;
  const codec = compression ? CODECS[compression.integer(0, 1)] : CODECS.find((name) => earlyCodec?.startsWith(name));
  if (!codec) throw new Error("its compression is unknown");
  return codec;
}

type Dictionaries = Map<number, { readonly type: DataType; pieces: StoredArray[] }>;

function arraysOf(message: Message, batch: FlatTable, types: DataType[], dictionaries: Dictionaries): StoredArray[] {
  const { Type } = flechette();
  const nextInNodes = countReader(batch.list(BATCH.nodes, 16));
  const nextInBuffers = countReader(batch.list(BATCH.buffers, 16));
  const nextViewCount = countReader(batch.list(BATCH.viewBufferCounts, 8));
  const codec = codecOf(message, batch);
  const nextBuffer = (): StoredBuffer => {
    const offset = nextInBuffers();
    const length = nextInBuffers();
    if (offset + length > message.bodyLength) throw new Error("a buffer lies outside its batch");
    return { message, offset, length, codec };
  };
  const nextArray = (type: DataType): StoredArray => {
    const length = nextInNodes();
    const nullCount = nextInNodes();
    const buffers: StoredArray["buffers"] = {};
    for (const role of rolesOf(type, message.isVersion4)) buffers[role] = nextBuffer();
    const data: StoredBuffer[] = [];
    const isView = type.typeId === Type.Utf8View || type.typeId === Type.BinaryView;
    for (let count = isView ? nextViewCount() : 0; count > 0; count--) data.push(nextBuffer());
    const children = childrenOf(type).map((child) => nextArray(child.type));
    const dictionary = type.typeId === Type.Dictionary ? dictionaries.get(type.id)?.pieces : undefined;
    return { type, length, nullCount, buffers, data, children, dictionary };
  };
  const arrays = types.map(nextArray);
  const rows = batch.count(BATCH.length);
  if (arrays.some(({ length }) => length !== rows)) throw new Error("a batch has columns of different lengths");
  return arrays;
}

function findDictionaries(type: DataType, found: Dictionaries): void {
  if (type.typeId === flechette().Type.Dictionary) {
    found.set(type.id, { type: type.dictionary, pieces: [] });
    findDictionaries(type.dictionary, found);
  } else for (const child of childrenOf(type)) findDictionaries(child.type, found);
}

function addDictionary(message: Message, dictionaries: Dictionaries): void {
  const { header } = message;
  const dictionary = dictionaries.get(header.count(DICTIONARY.id));
  const batch = header.table(DICTIONARY.batch);
  if (!dictionary || !batch) throw new Error("a dictionary belongs to no column");
  const [piece] = arraysOf(message, batch, [dictionary.type], dictionaries);
  if (header.integer(DICTIONARY.isDelta, 1) || dictionary.pieces.length === 0) dictionary.pieces.push(piece);
  else dictionary.pieces = [piece];
}

/** The batches that hold the first `limit` rows. */
export async function listBatches({ schema, messages }: Contents, limit: number): Promise<StoredBatch[]> {
  const types = schema.fields.map(({ type }) => type);
  const dictionaries: Dictionaries = new Map();
  for (const type of types) findDictionaries(type, dictionaries);
  const batches: StoredBatch[] = [];
  let left = limit;
  for await (const message of messages) {
    if (message.kind === "dictionary") addDictionary(message, dictionaries);
    else if (message.kind === "rows") {
      const rows = Math.min(message.header.count(BATCH.length), left);
      if (rows > 0) batches.push({ rows, arrays: arraysOf(message, message.header, types, dictionaries) });
      left -= rows;
      if (left === 0) break;
    } else throw new Error("a message is neither rows nor a dictionary");
  }
  return batches;
}
