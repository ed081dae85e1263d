import { quote, TildemlError } from "@tildeml/core";
import { doubleLiteral, type Literal } from "../expression/tree";
import {
  fieldsOf,
  fromTicks,
  type IntervalField,
  type IntervalType,
  isIntervalField,
  TICKS,
  ticksFit,
  widerInterval,
} from "./fields";
import { decimalTicks, readFields } from "./read";
import { intervalText } from "./text";

interface Amount {
  readonly ticks: bigint;
  readonly type: IntervalType;
}

/** The units that are not fields: the field that each counts as, and its ticks. */
const OTHER_UNITS = new Map<string, [IntervalField, number]>([
  ["week", ["day", 7 * TICKS.day]],
  ["millisecond", ["second", 1000]],
  ["microsecond", ["second", 1]],
]);

const EXAMPLES = "Write it as INTERVAL 3 DAYS, INTERVAL '1 day 2 hours' or INTERVAL '1-6' YEAR TO MONTH.";
const UNITS = "years, months, weeks, days, hours, minutes, seconds, milliseconds and microseconds";

/** `'1-6' YEAR TO MONTH`. A string is the reason why it cannot be read. */
function readRange(sign: string, digits: string, from: string, to: string): Amount | string {
  if (!isIntervalField(from) || !isIntervalField(to) || fieldsOf({ from, to }).length < 2) {
    return "The fields go from YEAR to MONTH, or from an earlier to a later of DAY, HOUR, MINUTE and SECOND.";
  }
  const type = { from, to };
  const ticks = readFields(digits, type);
  if (ticks === undefined) return `Write it as ${intervalText(62, type)}, with each later field within its range.`;
  return { ticks: sign === "-" ? -ticks : ticks, type };
}

/** `1.5` and `seconds` */
function readUnit(digits: string, written: string): Amount | string {
  const unit = written.replace(/s$/, "");
  const [field, size] = isIntervalField(unit) ? [unit, TICKS[unit]] : (OTHER_UNITS.get(unit) ?? []);
  if (!field || !size) return `The units are ${UNITS}.`;
  if (unit !== "second" && /\.\d/.test(digits)) return "Only seconds may have a fraction. Use a smaller unit.";
  return { ticks: decimalTicks(digits, size), type: { from: field, to: field } };
}

/** `1 day -2 hours`, in which each number may be in quotes. */
function readUnits(text: string): Amount | string {
  const term = /\s*(?:([+-])\s*)?(['"]?)(?:\s*([+-]))?\s*(\d{1,19}(?:\.\d{0,9})?|\.\d{1,9})(?:\s*\2\s*|\s+)([a-z]+)/y;
  let sum: Amount | undefined;
  while (!sum || term.lastIndex < text.length) {
    const match = term.exec(text);
    if (!match) return EXAMPLES;
    const [, outerSign, , innerSign, digits, unit] = match;
    const amount = readUnit(digits, unit);
    if (typeof amount === "string") return amount;
    const type = widerInterval(sum?.type ?? amount.type, amount.type);
    if (!type) return "Years and months cannot be mixed with days and times. Add two intervals, one after the other.";
    const negative = (outerSign === "-") !== (innerSign === "-");
    sum = { ticks: (sum?.ticks ?? 0n) + (negative ? -amount.ticks : amount.ticks), type };
  }
  return sum;
}

function readInterval(text: string): Amount | string {
  const range = /^([+-]?) ?(['"])([^'"]*)\2 ?([a-z]+) to ([a-z]+)$/.exec(text);
  if (range) return readRange(range[1], range[3], range[4], range[5]);
  const quoted = /^(['"]) ?(?:interval )?([^'"]*)\1$/.exec(text);
  return readUnits(quoted ? quoted[2].trim() : text);
}

/** The literal for what follows the keyword INTERVAL: `1 YEAR 6 MONTHS`, `'1 day 2 hours'`, `'1-2' YEAR TO MONTH`. */
export function intervalLiteral(text: string): Literal {
  const refuse = (reason: string): TildemlError =>
    new TildemlError("INVALID_EXPRESSION", `Cannot read the interval ${quote(text.trim())}. ${reason}`);
  const amount = readInterval(text.trim().toLowerCase().replace(/\s+/g, " "));
  if (typeof amount === "string") throw refuse(amount);
  if (!ticksFit(amount.ticks, amount.type)) throw refuse("It is longer than Spark's intervals can be.");
  return { ...doubleLiteral(fromTicks(amount.ticks, amount.type)), interval: amount.type };
}
