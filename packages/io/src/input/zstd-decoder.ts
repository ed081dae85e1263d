// A streaming decoder from @hpcc-js/wasm-zstd. The library's public one is shared by all callers, so two files could
// not be read at once, and it copies its output through a plain array. Hence the use of its inner objects.

interface HeapRange {
  readonly ptr: number;
  readonly size: number;
}

interface Library {
  readonly _mainModule: {
    dataToHeap(bytes: Uint8Array): HeapRange;
    malloc(size: number): HeapRange;
    heapView(range: HeapRange): Uint8Array;
    free(range: HeapRange): void;
  };
  readonly _zstdClass: new () => {
    decompressChunk(target: number, targetSize: number, packed: number, packedSize: number): number;
    delete(): void;
  };
}

export interface ZstdDecoder {
  /** Goes on with `packed`, which must unpack to less than `room` bytes. Damaged data gives no bytes. */
  decode(packed: Uint8Array, room: number): Uint8Array;
  close(): void;
}

export async function openZstdDecoder(): Promise<ZstdDecoder> {
  const { Zstd } = await import("@hpcc-js/wasm-zstd");
  const { _mainModule: heap, _zstdClass: Stream } = (await Zstd.load()) as unknown as Library;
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
