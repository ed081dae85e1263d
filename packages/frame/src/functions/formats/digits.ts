import { javaDouble } from "@tildeml/core";
import { decimalDigits } from "../../decimals/types";
import type { Raw } from "../../expression/map-rows";
import { scaledDecimal } from "../../expression/rounding";

/** The digits before and after the point of `scaled` ÷ 10^`places`, without a sign. A whole part of 0 has none. */
export function splitDigits(scaled: bigint, places: number): [whole: string, fraction: string] {
  const digits = (scaled === 0n ? "" : String(scaled).replace("-", "")).padStart(places, "0");
  return [digits.slice(0, digits.length - places), digits.slice(digits.length - places)];
}

/** The digits with a comma before each group, counted from the right. */
export function grouped(digits: string, size = 3): string {
  let text = digits.slice(-size);
  for (let end = digits.length - size; end > 0; end -= size)
    text = `${digits.slice(Math.max(end - size, 0), end)},${text}`;
  return text;
}

export const isNegative = (value: number | bigint): boolean => value < 0 || Object.is(value, -0);

/** A number, a boolean or a text as Java writes one of Spark's `type`. */
export function plainText(value: NonNullable<Raw>, type: string): string {
  const scale = decimalDigits(type)?.scale;
  if (scale !== undefined) return ((value as number) < 0 ? "-" : "") + fixed(value as number, scale);
  if (type === "double" || type === "float") return javaDouble(value as number);
  return type === "boolean" ? String(value === 1) : String(value);
}

/** The number without its sign, rounded half up. */
export function fixed(value: number, places: number): string {
  const [whole, fraction] = splitDigits(scaledDecimal(value, places), places);
  return (whole || "0") + (places > 0 ? `.${fraction}` : "");
}
