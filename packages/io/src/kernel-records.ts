import type { KernelNames, Workspace } from "@tildeml/compute";

/** A list of records in the kernels' memory. Every field is one 32-bit word. */
export class Records<Field extends string> {
  private readonly words: Uint32Array;
  private readonly places: ReadonlyMap<string, number>;

  constructor(workspace: Pick<Workspace<KernelNames>, "array">, fields: readonly Field[], count: number) {
    this.words = workspace.array(Uint32Array, fields.length * count).fill(0);
    this.places = new Map(fields.map((field, place) => [field, place]));
  }

  address(index: number): number {
    return this.words.byteOffset + 4 * this.places.size * index;
  }

  get(index: number, field: Field): number {
    return this.words[this.position(index, field)];
  }

  set(index: number, values: Partial<Record<Field, number>>): void {
    for (const field in values) this.words[this.position(index, field)] = values[field] as number;
  }

  private position(index: number, field: string): number {
    return index * this.places.size + (this.places.get(field) as number);
  }
}
