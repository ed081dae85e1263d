// Turns what a store has collected into a column with one value for each entry.
import { isUtf8 } from "node:buffer";
import { quote, TildemlError } from "@tildeml/core";
import {
  type Column,
  clearFarTimes,
  convertColumn,
  Dictionary,
  isDateOrTimestamp,
  notTextError,
  type StringColumn,
} from "@tildeml/frame";
import { type Calendar, rebase, timeLimit } from "./calendar";
import type { LeafStore } from "./decode/leaf-store";
import { isTextType } from "./types";

/** What finishing a column needs, and what it found. */
export interface Finishing {
  readonly path: string;
  readonly calendar: Calendar;
  /** How many rows of the table come before these. */
  readonly firstRow: number;
  /** The most JSON text that may be made of them. */
  readonly maxBytes: number;
  /** How many dates and times had to be left out. */
  farTimes: number;
  /** Whether some text is not UTF-8, although the schema says so. */
  hasBrokenText: boolean;
}

const NOT_ASCII = /[\x80-\xff]/;

/** The text of an entry of a `TextSet`, unless its bytes are not UTF-8. */
export function decodeEntry(entry: string): string | undefined {
  if (!NOT_ASCII.test(entry)) return entry;
  const bytes = Buffer.from(entry, "latin1");
  return isUtf8(bytes) ? bytes.toString() : undefined;
}

function textColumn({ name, texts, values, reading, leaf, width }: LeafStore, finishing: Finishing): StringColumn {
  const { format } = reading;
  const codes = values as Int32Array;
  const dictionary = texts?.entries ?? [];
  if (!format && texts?.isAllAscii) return { type: "string", codes, dictionary };
  for (let i = 0; i < dictionary.length; i++) {
    const text = format ? format(Buffer.from(dictionary[i], "latin1")) : decodeEntry(dictionary[i]);
    if (text === undefined && !isTextType(leaf.element)) throw notTextError(name);
    finishing.hasBrokenText ||= text === undefined;
    dictionary[i] = text ?? Buffer.from(dictionary[i], "latin1").toString();
  }
  // Different bytes may give the same text if it is broken, or if it is a decimal with more bytes than it needs.
  if (!finishing.hasBrokenText && !(format && width === 0)) return { type: "string", codes, dictionary };
  const distinct = new Dictionary();
  const recoded = dictionary.map((text) => distinct.code(text));
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) codes[row] = recoded[codes[row]];
  return { type: "string", codes, dictionary: distinct.entries };
}

function hasHighestBit(values: Float64Array): boolean {
  const halves = new Int32Array(values.buffer);
  for (let i = 1; i < halves.length; i += 2) if (halves[i] < 0) return true;
  return false;
}

/** The store is used up. */
export function leafColumn(store: LeafStore, finishing: Finishing): Column {
  const { name, reading, leaf } = store;
  const { type } = reading;
  if (store.texts || type === "string")
    return convertColumn(name, textColumn(store, finishing), type, finishing.firstRow);
  const values = store.values as Float64Array;
  if (type === "long") {
    if (store.overflowed || (reading.isUnsignedLong && hasHighestBit(values))) {
      const advice = 'To keep its digits, give it the type "string" in the schema option.';
      throw new TildemlError("INVALID_DATA", `Column ${quote(name)} holds a number past 2^63. ${advice}`);
    }
    return { type, values: new BigInt64Array(values.buffer), missing: store.missing };
  }
  if (isDateOrTimestamp(type)) {
    finishing.farTimes += clearFarTimes(values, timeLimit(finishing.calendar, leaf.element));
    rebase(values, leaf.element, finishing.calendar);
  }
  return { type, values };
}
