import { fieldsOf, type IntervalField, type IntervalType, intervalTypeName, TICKS, toTicks } from "./fields";

/** What stands before a field that is not the first. */
export const SEPARATORS: Partial<Record<IntervalField, string>> = { month: "-", hour: " ", minute: ":", second: ":" };

/** The part between the quotes of an interval's text: `1-6`, `-1 02:03:04.5`. */
function intervalDigits(count: number, type: IntervalType): string {
  let rest = toTicks(Math.abs(count), type);
  let text = count < 0 ? "-" : "";
  for (const field of fieldsOf(type)) {
    const size = BigInt(TICKS[field]);
    const width = field === "year" || field === "month" || field === "day" ? 1 : 2;
    if (field !== type.from) text += SEPARATORS[field];
    text += String(rest / size).padStart(width, "0");
    rest %= size;
  }
  return rest === 0n ? text : `${text}.${String(rest).padStart(6, "0").replace(/0+$/, "")}`;
}

/** An interval as Spark prints it, which is also its literal: `INTERVAL '1-6' YEAR TO MONTH`. */
export function intervalText(count: number, type: IntervalType): string {
  const fields = intervalTypeName(type).slice("interval ".length).toUpperCase();
  return `INTERVAL '${intervalDigits(count, type)}' ${fields}`;
}

const SHORT_UNITS = { year: "y", month: "mo", day: "d", hour: "h", minute: "m", second: "s" };

/** An interval for a narrow column: `1y 6mo`, `-2d 3h 4.5s`. Fields that are 0 are left out. */
export function readableInterval(count: number, type: IntervalType): string {
  const amounts = intervalDigits(Math.abs(count), type).split(/[- :]/).map(Number);
  const parts = fieldsOf(type).flatMap((field, i) => (amounts[i] === 0 ? [] : [amounts[i] + SHORT_UNITS[field]]));
  return (count < 0 ? "-" : "") + (parts.join(" ") || `0${SHORT_UNITS[type.to]}`);
}
