import { TildemlError } from "@tildeml/core";

/** The refusal of something that a remote frame cannot do. */
export function onlyLocal(what: string): TildemlError {
  return new TildemlError("INVALID_OPTION", `${what} works only on a local frame. Call toLocal() first.`);
}
