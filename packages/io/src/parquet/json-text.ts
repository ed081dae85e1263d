// Puts nested values together from their leaves' entries, as JSON text.
import { quote } from "@tildeml/core";
import { cellJson, Dictionary, digitsJson, keyJson, type StringColumn } from "@tildeml/frame";
import { expansionError } from "../input";
import type { LeafStore } from "./decode/leaf-store";
import { decodeEntry, type Finishing, leafColumn } from "./leaf-column";
import type { Leaf, ListShape, Shape, StructShape } from "./shape";
import { variantJson } from "./variant";
import { DENSE, isTypedVector } from "./vectors";

/** Gives the JSON of the next value of a shape, and moves past its entries. */
type Writer = () => string;

/** A leaf's entries, and the next one to use. */
interface Cursor {
  readonly store: LeafStore;
  at: number;
}

/** Bytes that are not text are a list of numbers. */
function bytesJson(entry: string): string {
  const text = decodeEntry(entry);
  return text === undefined ? `[${Buffer.from(entry, "latin1").join()}]` : JSON.stringify(text);
}

const NO_NAMES: Buffer = Buffer.alloc(0);

const objectJson = (members: readonly string[]): string => `{${members.join()}}`;

class Writers {
  private readonly cursors: ReadonlyMap<Leaf, Cursor>;

  constructor(
    stores: readonly LeafStore[],
    private readonly finishing: Finishing,
  ) {
    this.cursors = new Map(stores.map((store) => [store.leaf, { store, at: 0 }]));
  }

  get isAtEnd(): boolean {
    return [...this.cursors.values()].every(({ store, at }) => at === store.length);
  }

  private cursorsOf({ leaves }: Shape): Cursor[] {
    return leaves.map((leaf) => this.cursors.get(leaf) as Cursor);
  }

  /** Runs `write` if the next value reaches the definition level. If not, it has one entry in each leaf, which is passed. */
  private from<T>(shape: Shape, definition: number, write: () => T, otherwise: T): () => T {
    const cursors = this.cursorsOf(shape);
    const [first] = cursors;
    const { definitions } = first.store;
    return () => {
      if (definitions[first.at] >= definition) return write();
      for (const cursor of cursors) cursor.at++;
      return otherwise;
    };
  }

  of(shape: Shape): Writer {
    return this.from(shape, shape.definition, this.content(shape), "null");
  }

  /** A vector as `createDataFrame` takes one: a list if it is dense, and else its size, indices and values. */
  sparkVector(shape: StructShape): Writer {
    const writers = shape.fields.map((field) => this.of(field.shape));
    const write = (): string => {
      const [kind, size, indices, values] = writers.map((writeField) => writeField());
      return Number(kind) === DENSE ? values : `{"size":${size},"indices":${indices},"values":${values}}`;
    };
    return this.from(shape, shape.definition, write, "null");
  }

  private content(shape: Shape): Writer {
    switch (shape.kind) {
      case "value":
        return this.value(shape);
      case "list":
        return this.list(shape, this.of(shape.entry), "[", "]");
      case "map":
        return this.list(shape, this.mapEntry(shape.entry as StructShape), "{", "}");
      case "variant":
        return this.variant(shape);
      default: {
        const members = shape.fields.map((field) => ({ key: JSON.stringify(field.name), write: this.of(field.shape) }));
        return () => objectJson(members.map(({ key, write }) => `${key}:${write()}`));
      }
    }
  }

  private value(shape: Shape): Writer {
    const [cursor] = this.cursorsOf(shape);
    const { texts, reading, values } = cursor.store;
    if (!texts) {
      const column = leafColumn(cursor.store, this.finishing);
      return () => cellJson(column, cursor.at++);
    }
    const { format, isDigits } = reading;
    const entries = texts.entries.map((entry) => {
      const text = format?.(Buffer.from(entry, "latin1"));
      return text === undefined ? bytesJson(entry) : isDigits ? digitsJson(text) : JSON.stringify(text);
    });
    return () => entries[values[cursor.at++]];
  }

  private list(shape: ListShape, entry: Writer, open: string, close: string): Writer {
    const [first] = this.cursorsOf(shape);
    const { repetitions } = first.store;
    const write = (): string => {
      const entries = [entry()];
      while (repetitions[first.at] === shape.repetition) entries.push(entry());
      return open + entries.join() + close;
    };
    return this.from(shape, shape.definition + 1, write, open + close);
  }

  private mapEntry({ fields }: StructShape): Writer {
    const [writeKey, writeValue] = fields.map(({ shape }) => this.of(shape));
    return () => `${keyJson(writeKey())}:${writeValue?.() ?? "null"}`;
  }

  /** Reads the next value of a field of bytes, if there is such a field and the value is not null. */
  private bytes({ fields }: StructShape, name: string): () => Buffer | undefined {
    const shape = fields.find((field) => field.name === name)?.shape;
    if (!shape) return () => undefined;
    const [cursor] = this.cursorsOf(shape);
    const { texts, values } = cursor.store;
    if (shape.kind !== "value" || !texts) throw new Error("a variant has a field of the wrong type");
    return this.from(
      shape,
      shape.definition,
      () => Buffer.from(texts.entries[values[cursor.at++]] ?? "", "latin1"),
      undefined,
    );
  }

  private variant(shape: StructShape): Writer {
    const readNames = this.bytes(shape, "metadata");
    let names = NO_NAMES;
    const write = this.shredded(shape, (value) => variantJson(names, value));
    return () => {
      names = readNames() ?? NO_NAMES;
      return write() ?? "null";
    };
  }

  /** A variant's `value` holds what its writer did not move to `typed_value`. With neither, an object lacks the field. */
  private shredded(shape: Shape, decode: (value: Buffer) => string): () => string | undefined {
    if (!("fields" in shape)) throw new Error("a variant has a field of the wrong type");
    const readValue = this.bytes(shape, "value");
    const typed = shape.fields.find(({ name }) => name === "typed_value")?.shape;
    const readTyped =
      typed && this.from<string | undefined>(typed, typed.definition, this.typed(typed, decode), undefined);
    const write = (): string | undefined => {
      const value = readValue();
      const rest = value && decode(value);
      const text = readTyped?.();
      if (text === undefined || rest === undefined) return text ?? rest;
      return objectJson([text, rest].map((object) => object.slice(1, -1)).filter(Boolean));
    };
    return this.from(shape, shape.kind === "variant" ? 0 : shape.definition, write, undefined);
  }

  private typed(shape: Shape, decode: (value: Buffer) => string): Writer {
    if (shape.kind === "list") {
      const entry = this.shredded(shape.entry, decode);
      return this.list(shape, () => entry() ?? "null", "[", "]");
    }
    if (shape.kind !== "struct") return this.content(shape);
    const members = shape.fields.map((field) => ({
      key: JSON.stringify(field.name),
      write: this.shredded(field.shape, decode),
    }));
    return () =>
      objectJson(
        members.flatMap(({ key, write }) => {
          const text = write();
          return text === undefined ? [] : [`${key}:${text}`];
        }),
      );
  }
}

export function jsonColumn(
  shape: Shape,
  stores: readonly LeafStore[],
  rows: number,
  finishing: Finishing,
): StringColumn {
  const writers = new Writers(stores, finishing);
  const write = isTypedVector(shape) ? writers.sparkVector(shape as StructShape) : writers.of(shape);
  const codes = new Int32Array(rows);
  const dictionary = new Dictionary();
  let bytes = 0;
  for (let row = 0; row < rows; row++) {
    const text = write();
    // A text that is stored once may be in any number of lists.
    bytes += text.length;
    if (bytes > finishing.maxBytes) throw expansionError(finishing.path);
    codes[row] = text === "null" ? -1 : dictionary.code(text);
  }
  if (!writers.isAtEnd) throw new Error(`the fields of column ${quote(stores[0].name)} disagree on its values`);
  return { type: "string", codes, dictionary: dictionary.entries };
}
