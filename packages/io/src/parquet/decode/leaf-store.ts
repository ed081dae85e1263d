import { BYTES, LONG } from "../../../kernels/parquet/codes";
import type { Leaf } from "../shape";
import { type Reading, widthOf } from "../types";
import { TextSet } from "./text-set";

/** A decoded page. Its arrays are views of the kernels' memory. */
export interface PageValues {
  readonly values: Float64Array | Int32Array;
  readonly definitions: Uint8Array;
  readonly repetitions: Uint8Array;
  readonly hasNulls: boolean;
}

export interface StoreOptions {
  /** Whether the levels are needed, to put nested values together. */
  readonly keepsLevels: boolean;
  /** Whether the values are whole numbers that fit 32 bits, and may be kept so. */
  readonly isNarrow?: boolean;
}

const NO_BYTES = new Uint8Array(0);
const NO_VALUES = new Float64Array(0);

function recode(from: Int32Array, codes: Int32Array, to: Int32Array, at: number): void {
  for (let i = 0; i < from.length; i++) {
    const code = from[i];
    to[at + i] = code < 0 ? -1 : codes[code];
  }
}

/** Collects one leaf's entries from all its pages, in arrays that the finished column can keep. */
export class LeafStore {
  readonly width: number;
  /** The most entries that the pages may give. It is settled before `allocate`. */
  capacity = 0;
  length = 0;
  /** Doubles, the bits of 64-bit integers, or codes of `texts`. */
  values: Float64Array | Int32Array = NO_VALUES;
  /** Of 64-bit integers, which have no value to mark a null. */
  missing: Uint8Array = NO_BYTES;
  definitions: Uint8Array = NO_BYTES;
  repetitions: Uint8Array = NO_BYTES;
  readonly texts: TextSet | undefined;
  /** Whether a decimal was too large for 64 bits. */
  overflowed = false;

  constructor(
    /** The column that it belongs to. */
    readonly name: string,
    readonly leaf: Leaf,
    readonly reading: Reading,
    private readonly options: StoreOptions,
  ) {
    this.width = widthOf(leaf.element);
    this.texts = reading.conversion === BYTES ? new TextSet() : undefined;
  }

  private get isLong(): boolean {
    return this.reading.conversion >= LONG && !this.texts;
  }

  get bytes(): number {
    return this.capacity * ((this.texts || this.options.isNarrow ? 4 : 8) + (this.options.keepsLevels ? 2 : 0));
  }

  allocate(): void {
    const { capacity, options } = this;
    this.values = this.texts || options.isNarrow ? new Int32Array(capacity) : new Float64Array(capacity);
    if (this.isLong) this.missing = new Uint8Array(capacity);
    if (!options.keepsLevels) return;
    this.definitions = new Uint8Array(capacity);
    this.repetitions = new Uint8Array(capacity);
  }

  /** Adds a page's entries. Its codes are places in `codes`, which holds those of `texts`. */
  append({ values, definitions, repetitions, hasNulls }: PageValues, codes: Int32Array): void {
    const at = this.length;
    const { maxDefinition, maxRepetition } = this.leaf;
    if (this.texts) recode(values as Int32Array, codes, this.values as Int32Array, at);
    else this.values.set(values, at);
    if (this.isLong && hasNulls) {
      const { missing } = this;
      for (let i = 0; i < definitions.length; i++) missing[at + i] = (definitions[i] - maxDefinition) >>> 31;
    }
    if (this.options.keepsLevels) {
      if (maxDefinition > 0) this.definitions.set(definitions, at);
      if (maxRepetition > 0) this.repetitions.set(repetitions, at);
    }
    this.length += values.length;
  }

  /** Cuts off the room that a limit left unused. */
  trim(): void {
    const { length } = this;
    if (length === this.capacity) return;
    this.values = this.values.slice(0, length);
    this.missing = this.missing.slice(0, length);
    this.definitions = this.definitions.slice(0, length);
    this.repetitions = this.repetitions.slice(0, length);
  }
}
