// The letters of a pattern that read a zone or an offset.
import { quote, TildemlError } from "@tildeml/core";
import type { PatternField } from "./pattern";
import type { PartReader, Reading } from "./reading";
import type { Zone } from "./zone-offsets";
import { offsetZone, regionNamed, UTC } from "./zones";

/** The regions that Spark takes abbreviations for. The region's rules count, so EST in July is summer time. */
const ABBREVIATIONS: Readonly<Record<string, string>> = {
  "EST EDT ET": "America/New_York",
  "CST CDT CT": "America/Chicago",
  "MST MDT": "America/Denver",
  "PST PDT PT": "America/Los_Angeles",
  "AKST AKDT": "America/Juneau",
  "HST HDT": "Pacific/Honolulu",
  "AST ADT": "America/Halifax",
  "NST NDT": "America/St_Johns",
  BRT: "America/Sao_Paulo",
  ART: "America/Argentina/Buenos_Aires",
  "WET WEST": "Atlantic/Canary",
  "CET CEST MET": "Europe/Paris",
  "EET EEST": "Europe/Bucharest",
  MSK: "Europe/Moscow",
  WAT: "Africa/Lagos",
  CAT: "Africa/Maputo",
  EAT: "Africa/Nairobi",
  SAST: "Africa/Johannesburg",
  PKT: "Asia/Karachi",
  ICT: "Asia/Bangkok",
  WIB: "Asia/Jakarta",
  SGT: "Asia/Singapore",
  HKT: "Asia/Hong_Kong",
  JST: "Asia/Tokyo",
  KST: "Asia/Seoul",
  AWST: "Australia/Perth",
  ACDT: "Australia/Adelaide",
  "AEST AEDT": "Australia/Sydney",
  "NZST NZDT": "Pacific/Auckland",
};

/** After the sign and the hours, what each count of X and x reads. */
const AFTER_HOURS = ["(\\d\\d)?", "(\\d\\d)", ":(\\d\\d)", "(\\d\\d)(\\d\\d)?", ":(\\d\\d)(?::(\\d\\d))?"];

function matchNext(reading: Reading, shape: RegExp): RegExpExecArray | null {
  shape.lastIndex = reading.at;
  const match = shape.exec(reading.text);
  if (match) reading.at = shape.lastIndex;
  return match;
}

/** Reads by a shape whose groups are a sign, hours, minutes and seconds. If they are absent, the zone is UTC. */
function readOffset(reading: Reading, shape: RegExp): Zone | undefined {
  const match = matchNext(reading, shape);
  if (!match) return undefined;
  return match[1] ? offsetZone(match[1], match[2], match[3], match[4]) : UTC;
}

function offsetShape({ letter, count }: PatternField): string {
  if (letter === "O" && count === 1) return "GMT(?:([+-])(\\d\\d?)(?::(\\d\\d)(?::(\\d\\d))?)?|(?![+-]))";
  if (letter !== "X" && letter !== "x" && count === 4) return `GMT(?:([+-])(\\d\\d)${AFTER_HOURS[4]}|(?![+-]))`;
  if (letter === "Z" && count < 4) return `([+-])(\\d\\d)${AFTER_HOURS[1]}`;
  const offset = `([+-])(\\d\\d)${AFTER_HOURS[count - 1]}`;
  if (letter !== "x") return `Z|${offset}`;
  return count === 1 ? `\\+00|${offset}` : offset;
}

function abbreviated(word: string): Zone | undefined {
  const upper = word.toUpperCase();
  const [, region] = Object.entries(ABBREVIATIONS).find(([words]) => words.split(" ").includes(upper)) ?? [];
  if (region) return regionNamed(region);
  if (!/^([A-Z]{1,4}T|WITA)$/.test(word) || regionNamed(word)) return undefined;
  const advice = "Replace it by a region, such as Europe/London, or by an offset.";
  throw new TildemlError("INVALID_DATA", `The zone abbreviation ${quote(word)} is ambiguous or unknown. ${advice}`);
}

function nameReader(takesAbbreviations: boolean): PartReader {
  const offset = new RegExp(`(?:UTC|GMT|UT)?([+-])(\\d\\d)${AFTER_HOURS[4]}|(?:UTC|GMT0?|UT|Z)(?![a-z])`, "iy");
  const name = /Etc\/GMT[+-]?\d+|[a-z]+(?:\d[a-z]+|(?:[/_-][a-z]+)*)/iy;
  const known = new Map<string, Zone>();
  return (reading) => {
    reading.zone = readOffset(reading, offset);
    if (reading.zone) return true;
    const [word] = matchNext(reading, name) ?? [];
    if (!word) return false;
    reading.zone = known.get(word) ?? (takesAbbreviations ? abbreviated(word) : undefined) ?? regionNamed(word);
    if (reading.zone) known.set(word, reading.zone);
    return reading.zone !== undefined;
  };
}

/** Reads one of the letters V z O X x Z. */
export function zoneReader(field: PatternField): PartReader {
  if (field.letter === "V" || field.letter === "z") return nameReader(field.letter === "z");
  const shape = new RegExp(offsetShape(field), "iy");
  return (reading) => {
    const earlier = reading.offset;
    reading.offset = readOffset(reading, shape);
    return reading.offset !== undefined && (!earlier || earlier(0) === reading.offset(0));
  };
}
