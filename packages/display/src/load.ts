import type * as Drawing from "./drawing";

/** Loads the drawing code and Observable Plot on first use, so that importing tildeml stays quick. */
export function drawing(): typeof Drawing {
  return require("./drawing");
}
