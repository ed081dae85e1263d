// Text columns whose levels are probably not meant as levels.
import { plural, quote, type Warning } from "@tildeml/core";

/** Also as a price or a share is written: `$1,200.50`, `1.200,50 €`, `12%`. */
const NUMBER = /^\s*[-+]?\p{Sc}?\s?[-+]?[.,]?\d[\d.,]{0,40}(e[-+]?\d+)?\s?[%\p{Sc}]?\s*$/iu;
const DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:|$)/;

/** Fewer levels than these may well be codes or grades, and cost little. */
const MIN_LEVELS = { any: 6, wholeNumbers: 20 };

/** The commonest level that fits the pattern, if most levels do. */
function exampleOf(levels: readonly string[], pattern: RegExp): string | undefined {
  const fitting = levels.filter((level) => pattern.test(level));
  return fitting.length >= 0.8 * levels.length ? fitting[0] : undefined;
}

/** `isPlainText` is false where the formula asks for levels, as with `factor(x)`. */
export function levelWarnings(
  name: string,
  levels: readonly string[],
  rows: number,
  { isResponse, isPlainText }: { isResponse: boolean; isPlainText: boolean },
): Warning[] {
  if (levels.length < MIN_LEVELS.any) return [];
  const seen = `Column ${quote(name)} has ${plural(levels.length, "level")}`;
  if (levels.length >= 0.8 * rows) {
    const advice = isResponse ? "If it is a measurement, regress on it" : "If it is an identifier, leave it out";
    const message = `${seen} in ${plural(rows, "row")}. ${advice}; if it holds numbers as text, cast it.`;
    return [{ code: "MANY_LEVELS", message }];
  }
  if (!isPlainText) return [];
  const mayBeCodes = levels.length < MIN_LEVELS.wholeNumbers && !levels.some((level) => level.includes("."));
  const number = mayBeCodes ? undefined : exampleOf(levels, NUMBER);
  const date = exampleOf(levels, DATE);
  if (number === undefined && date === undefined) return [];
  const [code, kind, remedy] =
    number === undefined
      ? ["DATES_AS_TEXT", "dates", "Derive numbers from them, such as the year"]
      : ["NUMBERS_AS_TEXT", "numbers", "If they are amounts, cast the column to double"];
  const fault = `${seen}, which are ${kind} as text, such as ${quote(number ?? date)}`;
  return [{ code, message: `${fault}. ${remedy}; if they are meant as levels, put factor() around its name.` }];
}
