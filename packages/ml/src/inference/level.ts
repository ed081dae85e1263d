import { is } from "@tildeml/core";

/** The check of an interval's confidence level. */
export const LEVEL = is.number("a number between 0 and 1", (level) => level > 0 && level < 1);
export const DEFAULT_LEVEL = 0.95;
