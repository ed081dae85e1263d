import { isCallbackCall, isRecord, ownArguments } from "@tildeml/core";
import type { TableLike } from "@tildeml/frame";
import type { AnyModel } from "../pipeline";

/** A table that is a plain object holds its columns, which are objects too. */
export function isPlainOptions(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain && Object.values(value).every((member) => member === null || typeof member !== "object");
}

/** The arguments of a call that takes a model, maybe a table, and maybe options. */
export function splitTableAndOptions(
  caller: string,
  given: readonly [model: AnyModel, data?: unknown, options?: unknown],
): [model: AnyModel, data: TableLike | undefined, options: unknown] {
  const [model, second, third] = isCallbackCall(given) ? [given[0]] : ownArguments(caller, given, 3);
  // R takes the type in this place, so a text gets the error of options that are not an object.
  const isOptions = third === undefined && (isPlainOptions(second) || typeof second === "string");
  return isOptions ? [model, undefined, second] : [model, (second ?? undefined) as TableLike | undefined, third];
}
