import { MONTHS, microsOfDigits } from "./calendar";
import {
  erasFor,
  fieldsIn,
  isField,
  namesFor,
  type PatternField,
  type PatternPart,
  patternError,
  patternParts,
  refuseLookalikes,
} from "./pattern";
import { pieceCutter } from "./pattern-pieces";
import { type PartReader, type Reading, setField, skipWord, timeRead } from "./reading";
import { zoneReader } from "./zone-reader";
import { fromLocal, UTC } from "./zones";

const MAX_DIGITS = 19;

/** The fewest and the most digits that a field reads, or `undefined` if it is not a number. */
function widthOf({ letter, count }: PatternField): [min: number, max: number] | undefined {
  if (letter === "S") return [1, count];
  if (letter === "y") return [count, count === 2 ? 2 : MAX_DIGITS];
  if (letter === "D") return [count, count === 1 ? MAX_DIGITS : Math.max(count, 3)];
  if (!"MLdhKkHms".includes(letter) || ("ML".includes(letter) && count > 2)) return undefined;
  return [count, count === 1 ? MAX_DIGITS : count];
}

/** The digits that the numbers right after a field need, which that field must leave: four in `yyyyMMdd`. */
function digitsAfter(parts: readonly PatternPart[], index: number): number {
  let digits = 0;
  for (const part of parts.slice(index + 1)) {
    const width = isField(part) && widthOf(part);
    if (!width) break;
    if (width[0] !== width[1] && part.letter !== "S") break;
    digits += part.count;
  }
  return digits;
}

function readDigits(reading: Reading, min: number, max: number, leave: number): string | undefined {
  const { text, at } = reading;
  let end = at;
  while (end - at < max + leave && text.charCodeAt(end) >= 48 && text.charCodeAt(end) <= 57) end++;
  if (end - at < min) return undefined;
  reading.at = Math.max(at + min, end - leave);
  return text.slice(at, reading.at);
}

/** Four letters or more need a plus sign exactly if the year has more digits than that. */
function yearReader(count: number, leave: number): PartReader {
  return (reading) => {
    const minus = skipWord(reading, "-");
    const plus = !minus && count >= 4 && skipWord(reading, "+");
    const digits = readDigits(reading, count, MAX_DIGITS, leave);
    if (digits === undefined) return false;
    if (minus) return Number(digits) > 0 && setField(reading, "y", -Number(digits));
    return plus === (count >= 4 && digits.length > count) && setField(reading, "y", Number(digits));
  };
}

function numberReader({ letter }: PatternField, [min, max]: [number, number], leave: number): PartReader {
  return (reading) => {
    const digits = readDigits(reading, min, max, letter === "S" ? 0 : leave);
    if (digits === undefined) return false;
    const value = Number(digits);
    if (letter === "S") return setField(reading, "S", microsOfDigits(digits));
    if (letter === "y") return setField(reading, "y", 2000 + value);
    if (letter === "K" && value > 11) reading.isOutOfRange = true;
    if (letter !== "h" && letter !== "k") return setField(reading, letter === "L" ? "M" : letter, value);
    const hours = letter === "h" ? 12 : 24;
    if (value < 1 || value > hours) reading.isOutOfRange = true;
    return setField(reading, letter === "h" ? "K" : "H", value % hours);
  };
}

function nameReader(key: string, names: readonly string[], first: number): PartReader {
  const words = names.map((name) => name.toLowerCase());
  return (reading) => {
    const index = words.findIndex((word) => skipWord(reading, word));
    return index >= 0 && setField(reading, key, first + index);
  };
}

function fieldReader(field: PatternField, leave: number): PartReader {
  const { letter, count } = field;
  if (letter === "y" && count !== 2) return yearReader(count, leave);
  const width = widthOf(field);
  if (width) return numberReader(field, width, leave);
  if (letter === "G") return nameReader("G", erasFor(count), 0);
  if (letter === "a") return nameReader("a", ["AM", "PM"], 0);
  return letter === "M" || letter === "L" ? nameReader("M", namesFor(MONTHS, count), 1) : zoneReader(field);
}

/** If an optional section does not fit, it is as if it had read nothing. */
function optional(read: PartReader): PartReader {
  return (reading) => {
    const attempt = { ...reading, fields: { ...reading.fields } };
    if (read(attempt)) Object.assign(reading, attempt);
    return true;
  };
}

function partsReader(parts: readonly PatternPart[]): PartReader {
  const readers = parts.map((part, i): PartReader => {
    if (Array.isArray(part)) return optional(partsReader(part));
    if (isField(part)) return fieldReader(part, digitsAfter(parts, i));
    const word = part.toLowerCase();
    return (reading) => skipWord(reading, word);
  });
  return (reading) => readers.every((read) => read(reading));
}

function checkReadable(pattern: string, parts: readonly PatternPart[]): void {
  const fields = fieldsIn(parts);
  const unread = fields.find(({ letter, count }) => "EFQq".includes(letter) || (letter === "z" && count === 4));
  if (unread) {
    const fault = `cannot hold ${unread.letter.repeat(unread.count)} when it reads a time.`;
    throw patternError(pattern, `${fault} Cut that part from the text first.`);
  }
  const isRepeated = (field: PatternField): boolean =>
    fields.some((other) => other !== field && other.letter === field.letter);
  refuseLookalikes(pattern, fields.filter(isRepeated));
  const isEra = (part: PatternPart): boolean => isField(part) && part.letter === "G";
  if (fields.some(isEra) && !parts.some(isEra)) throw patternError(pattern, "cannot hold G in an optional section.");
  const required = parts.filter(isField).map(({ letter }) => letter);
  if (required.filter((letter) => letter === "m").length > 1 && !required.includes("M")) {
    throw patternError(pattern, "reads a field twice. Months are MM, and minutes mm.");
  }
}

/** What the whole of a text says, if it fits. */
type TextReader = (text: string) => Reading | undefined;

function readerInOrder(parts: readonly PatternPart[]): TextReader {
  const read = partsReader(parts);
  return (text) => {
    const reading: Reading = { text, at: 0, fields: {} };
    return read(reading) && reading.at === text.length ? reading : undefined;
  };
}

/** Cuts the text up first, so that each field is read alone. */
function readerInPieces(parts: readonly PatternPart[]): TextReader {
  const cut = pieceCutter(parts);
  const isOffset = parts.map((part) => isField(part) && part.letter === "X");
  // One X takes hours, with or without minutes.
  const readers = parts.map((part, i) => partsReader([isOffset[i] ? { letter: "X", count: 1 } : part]));
  return (text) => {
    const pieces = cut(text);
    if (!pieces) return undefined;
    let reading: Reading = { text, at: 0, fields: {} };
    for (const [i, piece] of pieces.entries()) {
      reading = { ...reading, text: isOffset[i] ? piece.replace(":", "") : piece, at: 0 };
      if (!readers[i](reading) || reading.at < reading.text.length) return undefined;
    }
    return reading;
  };
}

function instantOf(reading: Reading | undefined, ignoresZone: boolean): number {
  if (!reading || reading.isOutOfRange) return NaN;
  return fromLocal(timeRead(reading), ignoresZone ? UTC : (reading.zone ?? reading.offset ?? UTC));
}

/** Reads times by one of Spark's patterns. Text that does not fit gives NaN. */
export function timeReader(pattern: string): (text: string, ignoresZone?: boolean) => number {
  const parts = patternParts(pattern);
  checkReadable(pattern, parts);
  const inOrder = readerInOrder(parts);
  const inPieces = readerInPieces(parts);
  return (text, ignoresZone = false) => {
    const time = instantOf(inOrder(text), ignoresZone);
    return Number.isNaN(time) ? instantOf(inPieces(text), ignoresZone) : time;
  };
}
