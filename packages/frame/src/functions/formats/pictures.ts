import { quote } from "@tildeml/core";
import { scaledDecimal } from "../../expression/rounding";
import { RowError } from "../../expression/scope";
import { splitDigits } from "./digits";

/** A format of `to_char` and `to_number`, such as `S$9,999.00`. */
export interface Picture {
  readonly written: string;
  /** `S`, `MI` or nothing. */
  readonly signBefore: string;
  readonly dollar: string;
  /** The runs of digits between the commas. A run that starts with 0 shows all its digits. */
  readonly runs: readonly string[];
  readonly hasPoint: boolean;
  readonly places: number;
  /** `S`, `MI`, `PR` or nothing. */
  readonly signAfter: string;
}

const MAX_DIGITS = 38;

export function readPicture(written: string): Picture | RowError {
  const text = written.toUpperCase().replaceAll("G", ",").replaceAll("D", ".");
  const match = /^(S|MI|)(\$?)([09]+(?:,[09]+)*|)(\.[09]*|)(S|MI|PR|)$/.exec(text.slice(0, 3 * MAX_DIGITS));
  const digits = text.replace(/[^09]/g, "").length;
  if (!match || digits === 0 || digits > MAX_DIGITS || (match[1] && match[1] === match[5])) {
    const parts = `S or MI, $, up to ${MAX_DIGITS} digits (0 or 9) with commas and a point, and S, MI or PR`;
    return new RowError(`${quote(written)} is not a number format. Its parts are, in order: ${parts}.`);
  }
  const [, signBefore, dollar, whole, fraction, signAfter] = match;
  const runs = whole ? whole.split(",") : [];
  const places = Math.max(fraction.length - 1, 0);
  return { written, signBefore, dollar, runs, hasPoint: fraction !== "", places, signAfter };
}

function signText(sign: string, negative: boolean): string {
  if (sign === "") return "";
  if (negative) return "-";
  return sign === "S" ? "+" : " ";
}

/** Lays digits, which are padded with spaces, into the runs. A comma shows only after a digit. */
function layOut(digits: string, runs: readonly string[]): string {
  let text = "";
  for (const run of runs) {
    if (text) text += /\d$/.test(text) ? "," : " ";
    const part = digits.slice(0, run.length);
    text += run.startsWith("0") ? part.replaceAll(" ", "0") : part;
    digits = digits.slice(run.length);
  }
  return text;
}

/** `value` has `scale` places. Nothing is rounded: a number with more digits than the picture shows as `#`s. */
export function toChar(value: number | bigint, scale: number, picture: Picture): string {
  const { runs, places, hasPoint, signAfter } = picture;
  const width = runs.join("").length;
  const scaled = scaledDecimal(value, scale);
  let [whole, fraction] = splitDigits(scaled, scale);
  fraction = fraction.replace(/0+$/, "");
  if (whole.length > width || fraction.length > places) [whole, fraction] = ["#".repeat(width), "#".repeat(places)];
  const negative = scaled < 0n;
  const brackets = signAfter === "PR" && negative;
  const before = (brackets ? "<" : "") + signText(picture.signBefore, negative);
  const after = signAfter === "PR" ? (brackets ? ">" : "  ") : signText(signAfter, negative);
  // Signs stand next to the number, inside its padding.
  let text = (picture.dollar + layOut(whole.padStart(width), runs)).replace(/^ */, (padding) => padding + before);
  if (hasPoint) text = text.replace(/ $/, "0") + (places > 0 ? `.${fraction.padEnd(places, "0")}` : " ");
  return text.replace(/ *$/, (padding) => after + padding);
}

function fitsRuns(groups: readonly string[], runs: readonly string[]): boolean {
  const absent = runs.length - groups.length;
  if (absent < 0) return groups.join("") === "" && groups.length === 1;
  return runs.every((run, i) => {
    const { length } = groups[i - absent] ?? "";
    return run.startsWith("0") ? length === run.length : length <= run.length;
  });
}

const SIGNS: Record<string, readonly string[]> = { "": [""], S: ["", "+", "-"], MI: ["", "-"], PR: ["", ">"] };

export function toNumber(text: string, picture: Picture): number | RowError {
  const match = /^(<?)([+-]?)(\$?)([\d,\s]*)(?:\.([\d\s]*))?([+>-]?)$/.exec(text);
  if (match) {
    const [, bracket, before, dollar, spacedWhole, spacedFraction, after] = match;
    const groups = spacedWhole.replace(/\s/g, "").split(",");
    const fraction = spacedFraction?.replace(/\s/g, "");
    const signsFit =
      SIGNS[picture.signBefore].includes(before) &&
      SIGNS[picture.signAfter].includes(after) &&
      (bracket === "<") === (after === ">");
    const fractionFits = fraction === undefined || (picture.hasPoint && fraction.length <= picture.places);
    const digits = `${groups.join("")}.${fraction ?? ""}`;
    if (signsFit && fractionFits && dollar === picture.dollar && digits !== "." && fitsRuns(groups, picture.runs)) {
      const negative = (before === "-") !== (after === "-" || after === ">");
      return (negative ? -1 : 1) * Number(digits) + 0;
    }
  }
  return new RowError(`it does not match ${quote(picture.written)}. try_to_number gives a missing value instead.`);
}
