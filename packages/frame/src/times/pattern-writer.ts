import { microsOfSecond } from "../time";
import { dateOf, dayOfYear, MONTHS, WEEKDAYS } from "./calendar";
import {
  erasFor,
  fieldsIn,
  namesFor,
  type PatternField,
  type PatternPart,
  patternParts,
  refuseLookalikes,
} from "./pattern";

/** `time` has the microseconds that `date` lacks. */
type Writer = (date: Date, time: number) => string;

const quarterOf = (date: Date): number => Math.floor(date.getUTCMonth() / 3) + 1;

const NUMBERS: Readonly<Record<string, (date: Date) => number>> = {
  D: (date) => dayOfYear(date.getTime()),
  M: (date) => date.getUTCMonth() + 1,
  L: (date) => date.getUTCMonth() + 1,
  d: (date) => date.getUTCDate(),
  Q: quarterOf,
  q: quarterOf,
  F: (date) => ((date.getUTCDate() - 1) % 7) + 1,
  h: (date) => date.getUTCHours() % 12 || 12,
  K: (date) => date.getUTCHours() % 12,
  k: (date) => date.getUTCHours() || 24,
  H: (date) => date.getUTCHours(),
  m: (date) => date.getUTCMinutes(),
  s: (date) => date.getUTCSeconds(),
};

/** How each count of a letter writes UTC, which all times are in. */
const ZONE_TEXTS: Readonly<Record<string, readonly string[]>> = {
  V: ["", "UTC"],
  z: ["UTC", "UTC", "UTC", "Coordinated Universal Time"],
  O: ["GMT", "", "", "GMT"],
  X: ["Z", "Z", "Z", "Z", "Z"],
  x: ["+00", "+0000", "+00:00", "+0000", "+00:00"],
  Z: ["+0000", "+0000", "+0000", "GMT", "Z"],
};

/** Beside an era, the year before 1 is 1 BC. Without one it is 0. */
function yearWriter(count: number, hasEra: boolean): Writer {
  return (date) => {
    const signed = date.getUTCFullYear();
    const year = hasEra && signed < 1 ? 1 - signed : signed;
    const digits = String(count === 2 ? Math.abs(year) % 100 : Math.abs(year)).padStart(count, "0");
    if (year < 0 && count !== 2) return `-${digits}`;
    return count >= 4 && digits.length > count ? `+${digits}` : digits;
  };
}

const naming =
  (names: readonly string[], indexOf: (date: Date) => number): Writer =>
  (date) =>
    names[indexOf(date)];

function fieldWriter({ letter, count }: PatternField, hasEra: boolean): Writer {
  if (letter in ZONE_TEXTS) return () => ZONE_TEXTS[letter][count - 1];
  if (letter === "y") return yearWriter(count, hasEra);
  if (letter === "G") return naming(erasFor(count), (date) => Number(date.getUTCFullYear() > 0));
  if (letter === "E") return naming(namesFor(WEEKDAYS, count), (date) => (date.getUTCDay() + 6) % 7);
  if (letter === "a") return naming(["AM", "PM"], (date) => Number(date.getUTCHours() >= 12));
  if (letter === "S") return (_, time) => `${String(microsOfSecond(time)).padStart(6, "0")}000`.slice(0, count);
  if (count > 2 && "ML".includes(letter)) return naming(namesFor(MONTHS, count), (date) => date.getUTCMonth());
  if (count > 2 && "Qq".includes(letter)) {
    const names = ["1st", "2nd", "3rd", "4th"].map((nth) => (count === 4 ? `${nth} quarter` : `Q${nth[0]}`));
    return naming(names, (date) => quarterOf(date) - 1);
  }
  const numberOf = NUMBERS[letter];
  return (date) => String(numberOf(date)).padStart(count, "0");
}

/** Writes times by one of Spark's patterns, such as `dd MMM yyyy`. Optional sections are always written. */
export function timeWriter(pattern: string): (time: number) => string {
  const parts = patternParts(pattern);
  const fields = fieldsIn(parts);
  refuseLookalikes(pattern, fields);
  const hasEra = fields.some(({ letter }) => letter === "G");
  const writersOf = (part: PatternPart): Writer[] => {
    if (Array.isArray(part)) return part.flatMap(writersOf);
    return [typeof part === "string" ? () => part : fieldWriter(part, hasEra)];
  };
  const writers = writersOf(parts);
  return (time) => {
    const date = dateOf(time);
    let text = "";
    for (const write of writers) text += write(date, time);
    return text;
  };
}
