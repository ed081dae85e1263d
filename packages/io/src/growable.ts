import { formatCount, type SparseBlock, TildemlError } from "@tildeml/core";

const MAX_LENGTH = 2 ** 31 - 1;

/** The length to which an array grows when it needs room for `minLength` entries. */
export function grownLength(array: { readonly length: number }, minLength: number): number {
  if (minLength > MAX_LENGTH) {
    const fault = `A column can be read from at most ${formatCount(MAX_LENGTH)} bytes or values.`;
    throw new TildemlError("LIMIT_EXCEEDED", `${fault} Split the file.`);
  }
  return Math.min(Math.max(minLength, array.length * 2), MAX_LENGTH);
}

/** A longer copy of `array`, with room for at least `minLength` entries. */
export function grown<T extends Uint8Array | Int32Array | Float64Array>(array: T, minLength = array.length + 1): T {
  const length = grownLength(array, minLength);
  const longer = Buffer.isBuffer(array)
    ? Buffer.allocUnsafeSlow(length)
    : new (array.constructor as new (n: number) => T)(length);
  longer.set(array);
  return longer as T;
}

/** A list of numbers in a typed array, which does not count against the JavaScript heap limit. */
export class GrowableArray<T extends Uint8Array | Int32Array | Float64Array> {
  length = 0;

  constructor(private array: T) {}

  push(value: number): void {
    if (this.length === this.array.length) this.array = grown(this.array);
    this.array[this.length++] = value;
  }

  toArray(): T {
    return this.array.slice(0, this.length) as T;
  }
}

export class SparseBuilder {
  private readonly offsets = new GrowableArray(new Int32Array(16));
  private readonly indices = new GrowableArray(new Int32Array(16));
  private readonly values = new GrowableArray(new Float64Array(16));

  constructor() {
    this.offsets.push(0);
  }

  readonly add = (index: number, value: number): void => {
    this.indices.push(index);
    this.values.push(value);
  };

  endRow(): void {
    this.offsets.push(this.indices.length);
  }

  block(width: number): SparseBlock {
    return {
      kind: "sparse",
      width,
      offsets: this.offsets.toArray(),
      indices: this.indices.toArray(),
      values: this.values.toArray(),
    };
  }
}
