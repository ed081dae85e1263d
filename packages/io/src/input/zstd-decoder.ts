// A streaming decoder from @hpcc-js/wasm-zstd. The library's public one is shared by all callers, so two files could
// not be read at once, and it copies its output through a plain array. Hence the use of its inner objects.

interface HeapRange {
  readonly ptr: number;
  readonly size: number;
}

type Decompress = (target: number, targetSize: number, packed: number, packedSize: number) => number;

interface Library {
  readonly _mainModule: {
    dataToHeap(bytes: Uint8Array): HeapRange;
    malloc(size: number): HeapRange;
    heapView(range: HeapRange): Uint8Array;
    free(range: HeapRange): void;
  };
  readonly _zstdClass: {
    new (): { decompressChunk: Decompress; delete(): void };
    decompress: Decompress;
  };
}

async function loadLibrary(): Promise<Library> {
  const { Zstd } = await import("@hpcc-js/wasm-zstd");
  return (await Zstd.load()) as unknown as Library;
}

export interface ZstdDecoder {
  /** Goes on with `packed`, which must unpack to less than `room` bytes. Damaged data gives no bytes. */
  decode(packed: Uint8Array, room: number): Uint8Array;
  close(): void;
}

export async function openZstdDecoder(): Promise<ZstdDecoder> {
  const { _mainModule: heap, _zstdClass: Stream } = await loadLibrary();
  const stream = new Stream();
  return {
    decode(packed, room) {
      const input = heap.dataToHeap(packed);
      const output = heap.malloc(room);
      try {
        const size = stream.decompressChunk(output.ptr, room, input.ptr, input.size);
        return heap.heapView({ ptr: output.ptr, size }).slice();
      } finally {
        heap.free(output);
        heap.free(input);
      }
    },
    close: () => stream.delete(),
  };
}

/** For data of a known size. The function fills `target`, and returns another size than that if the data is damaged. */
export async function loadZstdExpander(): Promise<(packed: Uint8Array, target: Uint8Array) => number> {
  const { _mainModule: heap, _zstdClass: zstd } = await loadLibrary();
  return (packed, target) => {
    const room = heap.malloc(target.length + packed.length + 8);
    if (room.ptr === 0) throw new Error("allocation failed");
    try {
      // A copy from shared memory is several times as fast if both sides are aligned alike.
      const input = room.ptr + target.length + ((packed.byteOffset - target.length) & 7);
      heap.heapView({ ptr: input, size: packed.length }).set(packed);
      const size = zstd.decompress(room.ptr, target.length, input, packed.length);
      if (size === target.length) target.set(heap.heapView({ ptr: room.ptr, size }));
      return size;
    } finally {
      heap.free(room);
    }
  };
}
