// Text columns whose levels are probably not meant as levels.
import { plural, quote, type Warning } from "@tildeml/core";

/** A number, which may be written as a price or a percentage: `$1,200.50`, `1.200,50 €`, `12%`. */
const NUMBER = /^\s*[-+]?\p{Sc}?\s?[-+]?[.,]?\d[\d.,]{0,40}(e[-+]?\d+)?\s?[%\p{Sc}]?\s*$/iu;
const DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:|$)/;

/** A column with fewer levels may well hold codes or grades, so it gets no warning. */
const MIN_LEVELS = 6;
const MIN_WHOLE_NUMBER_LEVELS = 20;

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
  if (levels.length < MIN_LEVELS) return [];
  const seen = `Column ${quote(name)} has ${plural(levels.length, "level")}`;
  if (levels.length >= 0.8 * rows) {
    const advice = isResponse ? "If it is a measurement, regress on it" : "If it is an identifier, leave it out";
    const message = `${seen} in ${plural(rows, "row")}. ${advice}; if it holds numbers as text, cast it.`;
    return [{ code: "MANY_LEVELS", message }];
  }
  if (!isPlainText) return [];
  const mayBeCodes = levels.length < MIN_WHOLE_NUMBER_LEVELS && !levels.some((level) => level.includes("."));
  const number = mayBeCodes ? undefined : exampleOf(levels, NUMBER);
  const asText = (kind: string, example: string, remedy: string): string =>
    `${seen}, which are ${kind} as text, such as ${quote(example)}. ${remedy}; if they are meant as levels, put factor() around its name.`;
  if (number !== undefined) {
    const message = asText("numbers", number, "If they are amounts, cast the column to double");
    return [{ code: "NUMBERS_AS_TEXT", message }];
  }
  const date = exampleOf(levels, DATE);
  if (date === undefined) return [];
  return [{ code: "DATES_AS_TEXT", message: asText("dates", date, "Derive numbers from them, such as the year") }];
}
