import { type Inspection, inspectText } from "@tildeml/core";
import type { Model } from "./model";

/** Tells a rich display what a plain object is: the summary of `model`, or without one, an evaluation. */
export class Printed {
  constructor(
    readonly value: object,
    readonly model?: Model,
  ) {}
}

/**
 * Makes `String()` of a plain object give `print()`, and `console.log` give `printShort()`, without adding to its keys.
 */
export function printedAs<T extends object>(
  value: T,
  print: () => string,
  about: Model | { brief: string },
  printShort: () => string = print,
): T {
  const subject = new Printed(value, "brief" in about ? undefined : about);
  const brief = "brief" in about ? about.brief : `Summary of ${about}`;
  return Object.defineProperties(value, {
    toString: { value: print },
    [Symbol.for("nodejs.util.inspect.custom")]: {
      value: (...call: Inspection) => inspectText(subject, call, printShort, `[${brief}]`),
    },
  });
}
