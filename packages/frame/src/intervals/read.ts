import { fieldsOf, type IntervalType, intervalTypeName, TICKS } from "./fields";
import { SEPARATORS } from "./text";

/** The ticks in a number of units, such as `1.5` seconds. Digits past the sixth decimal are cut off. */
export function decimalTicks(digits: string, size: number): bigint {
  const [whole, fraction = ""] = digits.split(".");
  return BigInt(whole) * BigInt(size) + BigInt(fraction.slice(0, 6).padEnd(6, "0"));
}

/** The ticks in the quoted part of `'1 02:03' DAY TO MINUTE`, or `undefined` if it does not fit the fields. */
export function readFields(text: string, type: IntervalType): bigint | undefined {
  const fields = fieldsOf(type);
  const shape = fields.map((field, i) => {
    const fraction = field === "second" ? "(?:\\.\\d{1,9})?" : "";
    return i === 0 ? `(\\d{1,19}${fraction})` : `${SEPARATORS[field]}(\\d\\d?${fraction})`;
  });
  const match = new RegExp(`^([+-]?)${shape.join("")}$`).exec(text.trim());
  if (!match) return undefined;
  let ticks = 0n;
  for (const [i, field] of fields.entries()) {
    const part = decimalTicks(match[i + 2], TICKS[field]);
    if (i > 0 && part >= TICKS[fields[i - 1]]) return undefined;
    ticks += part;
  }
  return match[1] === "-" ? -ticks : ticks;
}

/** The ticks in text that is cast to an interval: the type's own literal, or what stands between its quotes. */
export function readIntervalText(text: string, type: IntervalType): bigint | undefined {
  const literal = /^interval\s+([+-]?)'([^']*)'\s+([a-z\s]+)$/.exec(text.trim().toLowerCase());
  if (!literal) return readFields(text, type);
  const [, sign, digits, fields] = literal;
  const isSameType = `interval ${fields.replace(/\s+/g, " ")}` === intervalTypeName(type);
  const ticks = isSameType ? readFields(digits, type) : undefined;
  return ticks && sign === "-" ? -ticks : ticks;
}
