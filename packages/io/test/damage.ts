import { TildemlError } from "@tildeml/core";
import fc from "fast-check";
import { fileOf } from "./files";

/** Copies of `bytes` with a few of them changed, and perhaps cut short. */
export function damagedCopies(bytes) {
  const place = fc.noBias(fc.nat(bytes.length - 1));
  const byte = fc.oneof(fc.constantFrom(0, 1, 127, 128, 255), fc.noBias(fc.nat(255)));
  const changes = fc.array(fc.tuple(place, byte), { minLength: 1, maxLength: 3 });
  return fc.tuple(changes, fc.option(place, { nil: undefined, freq: 2 })).map(([list, end]) => {
    const copy = Buffer.from(bytes);
    for (const [at, value] of list) copy[at] = value;
    return copy.subarray(0, end);
  });
}

/** Expects that every such file gives either a frame whose rows can be collected, or a TildemlError. */
export function expectReadOrRefused(read, files, numRuns) {
  const check = async (bytes) => {
    const df = await read(fileOf(bytes)).catch((error) => expect(error).toBeInstanceOf(TildemlError));
    if (df) expect(df.collect()).toHaveLength(df.count());
  };
  return fc.assert(fc.asyncProperty(files, check), { numRuns });
}
