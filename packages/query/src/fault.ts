import { type ErrorCode, TildemlError } from "@tildeml/core";
import { withPlace } from "@tildeml/frame";
import { withoutSerials } from "./ids";

/** Makes an error that points at an offset in the query's text. */
export type Fault = (at: number | undefined, message: string, code?: ErrorCode) => TildemlError;

export function faultsIn(text: string): Fault {
  return (at = 0, message, code = "INVALID_EXPRESSION") =>
    new TildemlError(code, withPlace(text, at, withoutSerials(message)));
}

/** Runs work that knows nothing of the text, and makes its error point there. */
export function pointingAt<Result>(at: number | undefined, fault: Fault, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof TildemlError ? fault(at, error.message, error.code) : error;
  }
}
