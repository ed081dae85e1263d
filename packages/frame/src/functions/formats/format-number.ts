import { quote } from "@tildeml/core";
import { isNumeric } from "../../column";
import { asParameter } from "../../expression/coerce";
import { mapRows } from "../../expression/map-rows";
import { decimalParts, quicklyScaled, scaledDecimal } from "../../expression/rounding";
import { RowError, typeError } from "../../expression/scope";
import { isInterval } from "../../intervals/fields";
import { memoizeLast, type SqlFunction } from "../define";
import { grouped, isNegative, splitDigits } from "./digits";

/** What a pattern of Java's DecimalFormat, such as `$#,##0.00`, asks for. */
interface Layout {
  readonly prefix: string;
  readonly suffix: string;
  readonly groupSize: number;
  readonly minWholeDigits: number;
  readonly minPlaces: number;
  readonly maxPlaces: number;
  readonly alwaysPoint: boolean;
}

/** Java writes no more digits after the point. */
const MAX_PLACES = 340;

const zeros = (part: string): number => part.split("0").length - 1;

function readPattern(pattern: string): Layout | RowError {
  const match = /^([^#0,.;'‰¤]*)([#,]*(?:0[0,]*)?)(?:\.(0*#*))?([^#0,.;'‰¤]*)$/.exec(
    pattern.length > 2 * MAX_PLACES ? "" : pattern || "#,##0",
  );
  const [, prefix = "", whole = "", fraction, suffix = ""] = match ?? [];
  if (!/[#0]/.test(whole + (fraction ?? "")) || whole.endsWith(",") || suffix.startsWith("E") || /%.*%/.test(pattern)) {
    return new RowError(`the pattern ${quote(pattern)} is not supported. Write one such as $#,##0.00 or 0.#%.`);
  }
  // A pattern with a point and no zeros still shows one digit beside the point.
  const oneDigit = fraction !== undefined && !pattern.includes("0");
  return {
    prefix,
    suffix,
    groupSize: whole.includes(",") ? whole.length - 1 - whole.lastIndexOf(",") : Infinity,
    minWholeDigits: oneDigit && whole ? 1 : zeros(whole),
    minPlaces: oneDigit && !whole ? 1 : zeros(fraction ?? ""),
    maxPlaces: fraction?.length ?? 0,
    alwaysPoint: fraction === "",
  };
}

function readStyle(style: number | string): Layout | RowError {
  if (typeof style === "string") return readPattern(style);
  return readPattern(style === 0 ? "#,##0" : `#,##0.${"0".repeat(Math.min(style, MAX_PLACES))}`);
}

/** Rounds a half to even. A double is a half only if its bits say so: 2.675 lies just below, and gives 2.67. */
function rounded(value: number | bigint, places: number, isDecimal: boolean): bigint {
  if (isDecimal || quicklyScaled(value as number, places) !== undefined) return scaledDecimal(value, places, true);
  const { whole, power } = decimalParts(value);
  const looksLikeHalf = power === -places - 1 && whole % 5n === 0n;
  return scaledDecimal(looksLikeHalf ? (value as number).toExponential(100) : value, places, true);
}

function format(given: number | bigint, layout: Layout, isDecimal: boolean): string {
  const { prefix, suffix, minPlaces, maxPlaces } = layout;
  const percent = (prefix + suffix).includes("%");
  // Java multiplies a double in floating point, and anything else exactly.
  const value = percent && !isDecimal ? (given as number) * 100 : given;
  const start = (isNegative(value) ? "-" : "") + prefix;
  if (value === Infinity || value === -Infinity) return `${start}∞${suffix}`;
  const scaled = rounded(value, maxPlaces + (percent && isDecimal ? 2 : 0), isDecimal);
  const [digits, places] = splitDigits(scaled, maxPlaces);
  const fraction = places.slice(0, minPlaces) + places.slice(minPlaces).replace(/0+$/, "");
  const whole = digits.padStart(Math.max(layout.minWholeDigits, fraction ? 0 : 1), "0");
  return start + grouped(whole, layout.groupSize) + (fraction || layout.alwaysPoint ? "." : "") + fraction + suffix;
}

/** Its second argument is a number of places, or a pattern. */
export const formatNumber: SqlFunction = {
  minArgs: 2,
  maxArgs: 2,
  run(scope, node, [number, style]) {
    if (!isNumeric(number.column.type) || isInterval(number.column)) throw typeError(node, "a number", number);
    const isDecimal = number.column.type !== "double" || number.column.decimal !== undefined;
    const layoutOf = memoizeLast(readStyle);
    const row = (value: number | bigint, how: number | string): string | null | RowError => {
      if (typeof how === "number" && how < 0) return null;
      const layout = layoutOf(how);
      return layout instanceof RowError ? layout : format(value, layout, isDecimal);
    };
    const styles = style.column.type === "string" ? style.column : asParameter(scope, node, style, "integer");
    return mapRows(scope, node, [number.column, styles], { type: "string", row });
  },
};
