// An offset is encoded as a feature, after all the others, whose coefficient a model holds at 1.
import type { Encoder } from "./encoder";

/** How many of the last terms, and so of the last features, are offsets. */
export function offsetCount({ terms }: Encoder): number {
  return terms.filter((term) => term.offset).length;
}
