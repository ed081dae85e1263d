import { addMillis, DAY } from "../time";
import { cachedZone, offsetMillis, type Zone } from "./zone-offsets";

export const UTC: Zone = () => 0;

/** What Spark's short ids stand for. Some surprise: BST is Bangladesh, and EST has no summer time while PST has. */
const SHORT_IDS = new Map(
  Object.entries({
    ACT: "Australia/Darwin",
    AET: "Australia/Sydney",
    AGT: "America/Argentina/Buenos_Aires",
    ART: "Africa/Cairo",
    AST: "America/Anchorage",
    BET: "America/Sao_Paulo",
    BST: "Asia/Dhaka",
    CAT: "Africa/Harare",
    CNT: "America/St_Johns",
    CST: "America/Chicago",
    CTT: "Asia/Shanghai",
    EAT: "Africa/Addis_Ababa",
    ECT: "Europe/Paris",
    EST: "-05:00",
    HST: "-10:00",
    IET: "America/Indiana/Indianapolis",
    IST: "Asia/Kolkata",
    JST: "Asia/Tokyo",
    MIT: "Pacific/Apia",
    MST: "-07:00",
    NET: "Asia/Yerevan",
    NST: "Pacific/Auckland",
    PLT: "Asia/Karachi",
    PNT: "America/Phoenix",
    PRT: "America/Puerto_Rico",
    PST: "America/Los_Angeles",
    SST: "Pacific/Guadalcanal",
    VST: "Asia/Ho_Chi_Minh",
  }),
);

const MAX_OFFSET = 18 * 3_600_000;

/** The zone of a fixed offset, if it is within 18 hours. */
export function offsetZone(sign: string, hours: string, minutes = "0", seconds = "0"): Zone | undefined {
  const offset = offsetMillis(sign, Number(hours), Number(minutes), Number(seconds));
  return Number(minutes) > 59 || Number(seconds) > 59 || Math.abs(offset) > MAX_OFFSET ? undefined : () => offset;
}

/** `+3`, `-0330`, `GMT+3:30`, `UTC-03:30:15` */
function readOffset(name: string): Zone | undefined {
  const [, sign, digits] = /^(?:UTC?|GMT)?([+-])([\d:]+)$/.exec(name) ?? [];
  const shapes = [/^(\d\d?)(?::(\d\d?))?$/, /^(\d\d?):(\d\d):(\d\d)$/, /^(\d\d)(\d\d)(\d\d)?$/];
  const match = digits && shapes.map((shape) => shape.exec(digits)).find(Boolean);
  return match ? offsetZone(sign, match[1], match[2], match[3]) : undefined;
}

function readRegion(name: string, anyCase: boolean): Zone | undefined {
  if (!/^[a-z][\w+/-]{1,40}$/i.test(name)) return undefined;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset", hour: "numeric" });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  // Intl takes a name in any case, and Spark does not.
  const known = format.resolvedOptions().timeZone;
  const rightCase = known.toLowerCase() === name.toLowerCase() ? known === name : !/(^|\/)[a-z]/.test(name);
  return anyCase || rightCase ? cachedZone(format) : undefined;
}

/** More than there are zones. Only text that is full of other words fills the cache. */
const MAX_CACHED = 2000;

function remembering(read: (name: string) => Zone | undefined): (name: string) => Zone | undefined {
  const zones = new Map<string, Zone | null>();
  return (name) => {
    let zone = zones.get(name);
    if (zone === undefined) {
      if (zones.size >= MAX_CACHED) zones.clear();
      zone = read(name) ?? null;
      zones.set(name, zone);
    }
    return zone ?? undefined;
  };
}

/** The zone that Spark knows by this name: a region such as `Europe/Paris`, a short id such as `PST`, or an offset. */
export const zoneNamed = remembering((written) => {
  const name = SHORT_IDS.get(written) ?? written;
  return /^(Z|UTC?|GMT)$/.test(name) ? UTC : (readOffset(name) ?? readRegion(name, false));
});

/** A region, written in any case. Short ids are none. */
export const regionNamed = remembering((name) =>
  SHORT_IDS.has(name.toUpperCase()) ? undefined : readRegion(name, true),
);

/** What the zone's clocks show at an instant. */
export const toLocal = (time: number, zone: Zone): number => addMillis(time, zone(time));

/** The instant at which the zone's clocks show this. If they skip it or show it twice, the earlier offset counts. */
export function fromLocal(local: number, zone: Zone): number {
  if (zone === UTC || Number.isNaN(local)) return local;
  const before = zone(local - DAY);
  const after = zone(local + DAY);
  const isAfter = before !== after && zone(local - before) !== before && zone(local - after) === after;
  return addMillis(local, isAfter ? -after : -before);
}
