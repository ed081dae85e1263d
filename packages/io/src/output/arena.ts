import { alignUp } from "@tildeml/compute";
import type { WriteWorkspace } from "./layout";

/** Regions are no smaller than this, so that most requests share one. */
const MIN_REGION_BYTES = 2 ** 16;

/** Memory in a workspace that is handed out bit by bit, and taken back all at once to be used again. */
export class Arena {
  /** How much has been handed out since the last `clear`. */
  bytes = 0;
  private readonly regions: Buffer[] = [];
  private current = 0;
  private used = 0;

  constructor(private readonly workspace: WriteWorkspace) {}

  /** The address of `bytes` bytes that are not cleared, at a multiple of 8. */
  take(bytes: number): number {
    const size = alignUp(bytes, 8);
    while (this.current < this.regions.length && this.used + size > this.regions[this.current].length) {
      this.current++;
      this.used = 0;
    }
    if (this.current === this.regions.length) this.addRegion(size);
    this.used += size;
    this.bytes += size;
    return this.regions[this.current].byteOffset + this.used - size;
  }

  /** Regions leave room for more, or a request that grows a little each time would always need a new one. */
  private addRegion(bytes: number): void {
    const size = alignUp(Math.max(MIN_REGION_BYTES, 1.25 * bytes, this.bytes / 2));
    const { buffer, byteOffset } = this.workspace.array(Uint8Array, size);
    this.regions.push(Buffer.from(buffer, byteOffset, size));
  }

  doubles(length: number): Float64Array {
    return this.workspace.view(Float64Array, this.take(8 * length), length);
  }

  byteArray(length: number): Uint8Array {
    return this.workspace.view(Uint8Array, this.take(length), length);
  }

  /** Copies an array in, and returns its address. */
  copy({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const target = this.byteArray(byteLength);
    target.set(new Uint8Array(buffer, byteOffset, byteLength));
    return target.byteOffset;
  }

  /** Stores a text as the kernels take it, its length and then its UTF-8, and returns its address. */
  store(text: string, length: number = Buffer.byteLength(text)): number {
    const address = this.take(4 + length);
    const region = this.regions[this.current];
    region.write(text, region.writeUInt32LE(length, address - region.byteOffset), length);
    return address;
  }

  clear(): void {
    this.bytes = 0;
    this.current = 0;
    this.used = 0;
  }
}
