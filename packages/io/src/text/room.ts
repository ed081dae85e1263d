import { grown } from "../growable";

/** An estimate of the final length is raised by this factor, since falling short would cost a copy. */
const SAFETY = 1.05;
/** A poor estimate, as from a file's first rows, must not ask for more than can be allocated. */
const MAX_ESTIMATE = 2 ** 28;

/**
 * The array, or a longer copy with room for `length` entries and for their expected `growth`. Room that is never
 * written to takes no real memory.
 */
export function withRoom<T extends Uint8Array | Int32Array | Float64Array>(array: T, length: number, growth = 1): T {
  if (length <= array.length) return array;
  return grown(array, Math.max(length, Math.min(Math.ceil(length * growth * SAFETY), MAX_ESTIMATE)));
}
