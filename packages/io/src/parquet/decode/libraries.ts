// The codecs and the encoding that are left to libraries.
import { promisify } from "node:util";
import { brotliDecompress, constants, gunzip } from "node:zlib";
import { loadZstdExpander } from "../../input/zstd-decoder";
import type { StoredPage } from "./chunk";

/** Writes what `packed` expands to into `target`, and returns its size, which is -1 or too large if it is damaged. */
type Expander = (packed: Uint8Array, target: Uint8Array) => number | Promise<number>;

/** These run on Node's own threads. */
function zlibExpander(expand: typeof gunzip): Expander {
  return async (packed, target) => {
    const chunkSize = Math.max(target.length + 1, constants.Z_MIN_CHUNK);
    const bytes = await promisify(expand)(packed, { maxOutputLength: target.length, chunkSize }).catch(() => undefined);
    if (bytes) target.set(bytes);
    return bytes?.length ?? -1;
  };
}

/** The last two serve only pages in the ALP encoding. */
const EXPANDERS: Record<string, () => Promise<Expander>> = {
  ZSTD: loadZstdExpander,
  GZIP: async () => zlibExpander(gunzip),
  BROTLI: async () => zlibExpander(brotliDecompress as typeof gunzip),
  UNCOMPRESSED: async () => (packed, target) => {
    target.set(packed);
    return packed.length;
  },
  SNAPPY: async () => {
    const { snappyUncompress } = await import("hyparquet/src/snappy.js");
    return (packed, target) => {
      snappyUncompress(packed, target);
      return target.length;
    };
  },
};

/** Rewrites the values of an expanded ALP page as plain ones, and returns the page's new size. */
async function plainFromAlp({ chunk, levels, count, expandedBytes }: StoredPage, target: Uint8Array): Promise<number> {
  const { alpDecode } = await import("hyparquet/src/alp.js");
  const { element, maxRepetition, maxDefinition } = chunk.store.leaf;
  const view = new DataView(new Uint8Array(target.subarray(0, expandedBytes)).buffer);
  let offset = 0;
  for (const highest of levels ? [] : [maxRepetition, maxDefinition]) {
    if (highest > 0) offset += 4 + view.getUint32(offset, true);
  }
  if (offset === expandedBytes) return offset;
  // The number of values follows three bytes of settings.
  const present = view.getUint32(offset + 3, true);
  if (present > count) throw chunk.fault("has a page whose values are damaged");
  const values = alpDecode({ view, offset }, present, element.type ?? "DOUBLE") as Float32Array | Float64Array;
  target.set(new Uint8Array(values.buffer), offset);
  return offset + values.byteLength;
}

export class Libraries {
  private readonly expanders = new Map<string, Promise<Expander>>();

  /** Writes the page to `target` as the kernels take it, and returns its size. */
  async expand(page: StoredPage, packed: Uint8Array, target: Uint8Array): Promise<number> {
    const { chunk, codec, expandedBytes } = page;
    if (!(codec in EXPANDERS)) {
      throw chunk.fault(`uses the codec ${codec ?? "of a later Parquet"}; write it again with snappy, gzip or zstd`);
    }
    const expander = this.expanders.get(codec) ?? EXPANDERS[codec]();
    this.expanders.set(codec, expander);
    const size = await (await expander)(packed, target.subarray(0, expandedBytes));
    if (size !== expandedBytes) throw chunk.fault("has a page whose compression is damaged");
    return page.encoding === "ALP" ? plainFromAlp(page, target) : size;
  }
}
