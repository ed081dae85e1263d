// Reads escaped characters, and sets in square brackets.
import { range, single } from "./cases";
import { type CharacterSet, complement, intersection, union } from "./character-set";
import { namedClass } from "./classes";
import type { PatternReader } from "./reader";

const CONTROLS = new Map(Object.entries({ a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 }));
const HEX = /[\da-fA-F]/;

const codeOf = (character: string): number => character.codePointAt(0) as number;

function hexadecimal(reader: PatternReader, length: number): number {
  const digits = reader.takeWhile(HEX, length);
  if (digits.length < length) throw reader.invalid(`a character's code needs ${length} hexadecimal digits`);
  return Number.parseInt(digits, 16);
}

function bracedCode(reader: PatternReader): number {
  const code = Number.parseInt(reader.takeWhile(HEX), 16);
  if (!(code <= 0x10ffff && reader.accept("}"))) throw reader.invalid("\\x{…} needs a character's hexadecimal code");
  return code;
}

/** `\uD83D\uDE00` is one character. */
function utf16Code(reader: PatternReader): number {
  const first = hexadecimal(reader, 4);
  const next = [0, 1, 2, 3].map((ahead) => reader.raw(ahead)).join("");
  if (first < 0xd800 || first > 0xdbff || !/^\\u[dD][c-fC-F]/.test(next)) return first;
  reader.takeWhile(/[\\u]/, 2);
  return codeOf(String.fromCharCode(first, hexadecimal(reader, 4)));
}

function octal(reader: PatternReader): number {
  const digits = reader.takeWhile(/[0-7]/, /[0-3]/.test(reader.peek()) ? 3 : 2);
  if (digits === "") throw reader.invalid("\\0 needs octal digits after it");
  return Number.parseInt(digits, 8);
}

/** The character that a backslash and this one stand for. */
export function escapedCode(letter: string, reader: PatternReader): number {
  if (letter === "" || (letter === "c" && reader.peek() === "")) throw reader.invalid("it ends within an escape");
  if (letter === "x") return reader.accept("{") ? bracedCode(reader) : hexadecimal(reader, 2);
  if (letter === "u") return utf16Code(reader);
  if (letter === "0") return octal(reader);
  if (letter === "c") return codeOf(reader.take()) ^ 64;
  if (letter === "N") throw reader.unsupported("\\N{name}", "Write the character itself.");
  const control = CONTROLS.get(letter);
  if (control === undefined && /[a-zA-Z\d]/.test(letter)) throw reader.invalid(`\\${letter} means nothing here`);
  return control ?? codeOf(letter);
}

/** One character, or a class such as `\w`. Within a range, `\v` is the vertical tab. */
function member(reader: PatternReader, endsRange = false): number | CharacterSet {
  const first = reader.take();
  if (first === "") throw reader.invalid("a [ is never closed");
  if (first !== "\\") return codeOf(first);
  const letter = reader.takeRaw();
  if (letter === "v" && (endsRange || reader.raw() === "-")) return 11;
  return namedClass(letter, reader) ?? escapedCode(letter, reader);
}

/** A dash is itself after a class, as in `[\w-.]`, and before a bracket. */
function memberOrRange(reader: PatternReader): CharacterSet {
  const from = member(reader);
  if (typeof from !== "number") return from;
  if (reader.peek() !== "-" || reader.raw(1) === "]" || reader.raw(1) === "[") return single(from, reader.flags);
  reader.take();
  const to = member(reader, true);
  if (typeof to !== "number" || to < from)
    throw reader.invalid("a range in [ ] must go from a character to a later one");
  return range(from, to, reader.flags);
}

/** Reads a set, after its `[`. A `]` that comes first is a member, and `^` negates all that follows it. */
export function readSet(reader: PatternReader): CharacterSet {
  const negated = reader.raw() === "^" && reader.accept("^");
  const sides: CharacterSet[][] = [[]];
  do {
    if (reader.peek() === "&" && reader.raw(1) === "&") {
      if (reader.takeWhile(/&/).length > 2) throw reader.unsupported("&&&", "Write \\& for the character.");
      sides.push([]);
    } else {
      sides[sides.length - 1].push(reader.accept("[") ? reader.nested(() => readSet(reader)) : memberOrRange(reader));
    }
  } while (!reader.accept("]"));
  if (sides.some((side) => side.length === 0)) {
    throw reader.unsupported("&& with nothing on one side", "Write \\& for the character.");
  }
  // Java groups these in a way of its own.
  if (sides.slice(1, -1).some((side) => side.length > 1)) {
    throw reader.unsupported("more than one member between two &&", "Put [ ] around them.");
  }
  const set = intersection(sides.map(union));
  return negated ? complement(set) : set;
}
