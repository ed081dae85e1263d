import type { JsonColumn } from "./column";
import type { JsonCursor } from "./cursor";

/** An object's keys are taken for data if there are more than this many, and most objects lack most of them. */
export const MAX_RARE_KEYS = 1000;
const MIN_SHARE_OF_KEYS = 0.05;

/** A key of the rows, or of an object within them. */
export class Field {
  /** The column's cells, `null` if they are not wanted, or nothing before the first cell. */
  column: JsonColumn | null | undefined;
  /** Whether an object under this key is one cell, rather than a column for each of its keys. */
  isWhole = false;
  /** How many objects were spread under this key, and how many keys they had in all. */
  objects = 0;
  members = 0;
  children: Map<string, Field> | undefined;
  /** The key as a file most likely writes it, with its quotes and colon. */
  private readonly spelling: Uint8Array;
  /** The first key within this one, and the key after this one, when they were last met. */
  private first: Field | undefined;
  private next: Field | undefined;

  constructor(
    readonly name: string,
    key: string,
    /** 0 for the row itself. */
    readonly depth: number,
  ) {
    this.spelling = Buffer.from(`${JSON.stringify(key)}:`);
  }

  get isKeyedById(): boolean {
    const keys = this.children?.size ?? 0;
    return keys > MAX_RARE_KEYS && this.members < MIN_SHARE_OF_KEYS * keys * this.objects;
  }

  child(key: string, onNew: (field: Field) => void): Field {
    this.children ??= new Map();
    let field = this.children.get(key);
    if (!field) {
      field = new Field(this.depth === 0 ? key : `${this.name}.${key}`, key, this.depth + 1);
      this.children.set(key, field);
      onNew(field);
    }
    return field;
  }

  /** Reads the key that follows `previous`. Rows mostly repeat their keys in order, so few keys become strings. */
  readChild(cursor: JsonCursor, previous: Field | undefined, onNew: (field: Field) => void): Field {
    const likely = previous ? previous.next : this.first;
    cursor.peek();
    if (likely && cursor.skipIf(likely.spelling)) return likely;
    const field = this.child(cursor.readKey(), onNew);
    if (previous) previous.next = field;
    else this.first = field;
    return field;
  }
}
