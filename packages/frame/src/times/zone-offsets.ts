import { CALENDAR_CYCLE, DAY } from "../time";

/** A zone's offset from UTC at an instant. Both are in milliseconds. */
export type Zone = (time: number) => number;

/** `Intl` is asked once for each stretch of this length. No zone has changed its clocks and back in less. */
const STRETCH = 6 * DAY;
/** No zone changed its clocks before 1800. After 2100 all follow fixed rules, which repeat with the calendar. */
const FIRST_CHANGE = Date.UTC(1800, 0);
const FIXED_RULES = Date.UTC(2100, 0);

export const offsetMillis = (sign: string, hours: number, minutes: number, seconds: number): number =>
  (sign === "+" ? 1000 : -1000) * (hours * 3600 + minutes * 60 + seconds) + 0;

function askIntl(format: Intl.DateTimeFormat, time: number): number {
  const [, sign = "+", hours = 0, minutes = 0, seconds = 0] =
    /GMT(\D)(\d\d):(\d\d)(?::(\d\d))?/.exec(format.format(time)) ?? [];
  return offsetMillis(sign, Number(hours), Number(minutes), Number(seconds));
}

/** A stretch's offset, or the instants at which each of its offsets ends. */
type Stretch = number | { readonly until: number; readonly offset: number }[];

function readStretch(offsetAt: Zone, start: number): Stretch {
  const end = start + STRETCH;
  const last = offsetAt(end);
  let offset = offsetAt(start);
  if (offset === last) return last;
  const pieces = [];
  let before = start;
  while (offset !== last) {
    let after = end;
    while (after - before > 1000) {
      const middle = before + Math.floor((after - before) / 2000) * 1000;
      if (offsetAt(middle) === offset) before = middle;
      else after = middle;
    }
    pieces.push({ until: after, offset });
    before = after;
    offset = offsetAt(after);
  }
  return [...pieces, { until: Infinity, offset }];
}

/** The zone of a format that writes offsets. Asking `Intl` is slow, so its answers are kept. */
export function cachedZone(format: Intl.DateTimeFormat): Zone {
  const stretches = new Map<number, Stretch>();
  return (given) => {
    const whole = Math.floor(given);
    const time = whole > FIXED_RULES ? FIXED_RULES + ((whole - FIXED_RULES) % CALENDAR_CYCLE) : whole;
    const index = Math.floor(Math.max(time, FIRST_CHANGE) / STRETCH);
    let stretch = stretches.get(index);
    if (stretch === undefined) {
      stretch = readStretch((instant) => askIntl(format, instant), index * STRETCH);
      stretches.set(index, stretch);
    }
    return typeof stretch === "number" ? stretch : (stretch.find(({ until }) => time < until)?.offset ?? NaN);
  };
}
