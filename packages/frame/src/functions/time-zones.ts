import { quote, TildemlError } from "@tildeml/core";
import { castColumn } from "../expression/cast";
import type { Zone } from "../times/zone-offsets";
import { fromLocal, toLocal, zoneNamed } from "../times/zones";
import { type FunctionTable, perRow, type SqlFunction } from "./define";

/** As in Spark, an unknown zone is an error even in a `try_` function. */
export function knownZone(name: string): Zone {
  const zone = zoneNamed(name);
  if (zone) return zone;
  const advice = 'Write a region, such as "America/New_York", or an offset, such as "-05:00". Case matters.';
  throw new TildemlError("INVALID_DATA", `There is no time zone ${quote(name)}. ${advice}`);
}

const betweenZones = perRow("string string timestamp", "timestamp", (from: string, to: string, time: number) =>
  toLocal(fromLocal(time, knownZone(from)), knownZone(to)),
);
const intoZone = perRow("string timestamp", "timestamp", (to: string, time: number) => toLocal(time, knownZone(to)));

/** Its time is what a clock shows, so a zone in text is ignored. */
const convertTimezone: SqlFunction = {
  minArgs: 2,
  maxArgs: 3,
  run(scope, node, args) {
    const time = args[args.length - 1];
    const column = time.column.type === "string" ? castColumn(scope, time, "timestamp_ntz") : time.column;
    return (args.length === 3 ? betweenZones : intoZone).run(scope, node, args.with(-1, { ...time, column }));
  },
};

const converting = (convert: (time: number, zone: Zone) => number): SqlFunction =>
  perRow("timestamp string", "timestamp", (time: number, zone: string) => convert(time, knownZone(zone)));

export const TIME_ZONES: FunctionTable = {
  from_utc_timestamp: converting(toLocal),
  to_utc_timestamp: converting(fromLocal),
  convert_timezone: convertTimezone,
  current_timezone: perRow("", "string", () => "UTC"),
};
