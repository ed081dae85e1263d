// Text as Spark casts it to a date or a timestamp.
import { civilDay, DAY } from "./time";
import { atClock, microsOfDigits, startOfDay } from "./times/calendar";
import { now } from "./times/clock";
import { fromLocal, toLocal, UTC, zoneNamed } from "./times/zones";

const DAY_TEXT = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[T ].*)?)?)?$/s;
const DAY_AND_CLOCK = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[T ](.*))?)?)?$/s;
const CLOCK = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?$/s;

/** Without the spaces and control characters at its ends. Spark would stumble on a no-break space. */
function trimmed(written: string): string {
  const text = written.trim();
  const isBlank = (at: number): boolean => text.charCodeAt(at) <= 32 || text.charCodeAt(at) === 127;
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(start)) start++;
  while (end > start && isBlank(end - 1)) end--;
  return text.slice(start, end);
}

const dayOf = ([, year, month = "1", day = "1"]: RegExpExecArray): number =>
  civilDay(Number(year), Number(month), Number(day));

/** `9:30:00.5 Europe/Paris` on a day, which is today in that zone if it is not given. */
function parseClock(text: string, day: number | undefined, ignoresZone: boolean): number {
  const match = CLOCK.exec(text);
  if (!match) return NaN;
  const [, hours, minutes = "0", seconds = "0", fraction = "", zoneName] = match;
  // Unlike Spark, we take +530 for +0530.
  const zone = zoneName === undefined ? UTC : zoneNamed(zoneName.trim().replace(/^[+-](?=\d{3}$)/, "$&0"));
  if (!zone) return NaN;
  const start = day ?? startOfDay(toLocal(now(), zone));
  const local = atClock(start, Number(hours), Number(minutes), Number(seconds), microsOfDigits(fraction));
  return ignoresZone ? local : fromLocal(local, zone);
}

/**
 * A timestamp, which may stop after any field (`2024`, `2024-1-31 9`), and may have a zone after its seconds. A time
 * without a day is today's. NaN if the text is none of these. A cast to `timestamp_ntz` ignores the zone.
 */
function parseTime(text: string, ignoresZone: boolean): number {
  const bare = trimmed(text);
  const match = DAY_AND_CLOCK.exec(bare);
  if (match) return match[4] === undefined ? dayOf(match) : parseClock(match[4], dayOf(match), ignoresZone);
  if (ignoresZone) return NaN;
  if (text.startsWith("T")) return parseClock(bare.slice(1), undefined, false);
  return bare.includes(":") ? parseClock(bare, undefined, false) : NaN;
}

/** A date. Whatever follows the day, after a space or a T, is ignored. NaN if the text is none. */
function parseDay(text: string): number {
  const match = DAY_TEXT.exec(trimmed(text));
  return match ? dayOf(match) : NaN;
}

const DAYS_FROM_TODAY = new Map(Object.entries({ yesterday: -1, today: 0, tomorrow: 1 }));

function parseTimeWord(text: string): number {
  const word = text.trim().toLowerCase();
  if (word === "epoch") return 0;
  return word === "now" ? now() : startOfDay(now()) + (DAYS_FROM_TODAY.get(word) ?? NaN) * DAY;
}

/** Text as a `date`, a `timestamp` or a `timestamp_ntz`, or NaN. Only a literal may be a word such as `today`. */
export function parseTimeAs(type: string, text: string, isLiteral: boolean): number {
  const time = type === "date" ? parseDay(text) : parseTime(text, type === "timestamp_ntz");
  if (!isLiteral || !Number.isNaN(time)) return time;
  return type === "date" ? startOfDay(parseTimeWord(text)) : parseTimeWord(text);
}
