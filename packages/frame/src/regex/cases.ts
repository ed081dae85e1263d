// Ignoring case as Java does: in ASCII only, unless the flag u is on, and always one character for one.
import { type CharacterSet, escaped } from "./character-set";

const LAST_CASED = 0x1e943;
const DOTTED_I = 0x130;

function changed(code: number, change: (text: string) => string): number {
  const [first, second] = change(String.fromCodePoint(code));
  return second === undefined ? (first.codePointAt(0) as number) : code;
}

const upper = (code: number): number => changed(code, (text) => text.toUpperCase());
const lower = (code: number): number => (code === DOTTED_I ? 0x69 : changed(code, (text) => text.toLowerCase()));

/** The same number for all characters that count as equal under these flags. */
export function folded(code: number, flags: string): number {
  if (!flags.includes("i")) return code;
  return code < 128 || flags.includes("u") ? lower(upper(code)) : code;
}

interface Cased {
  readonly code: number;
  readonly upper: number;
  readonly folded: number;
}

const casedUpTo = new Map<number, Cased[]>();

/** The characters that have another case, among those that the flags let differ. */
function casedCharacters(flags: string): Cased[] {
  const last = flags.includes("u") ? LAST_CASED : 127;
  let found = casedUpTo.get(last);
  if (!found) {
    found = [];
    for (let code = 0; code <= last; code++) {
      if (!/\p{Changes_When_Casemapped}/u.test(String.fromCodePoint(code))) continue;
      found.push({ code, upper: upper(code), folded: lower(upper(code)) });
    }
    casedUpTo.set(last, found);
  }
  return found;
}

const membersOf = (characters: readonly Cased[]): string => characters.map(({ code }) => escaped(code)).join("");

/** The characters that a literal one matches. */
export function single(code: number, flags: string): CharacterSet {
  if (!flags.includes("i")) return { members: escaped(code) };
  const own = folded(code, flags);
  const others = own === upper(code) ? [] : casedCharacters(flags).filter((other) => other.folded === own);
  return { members: escaped(code) + membersOf(others) };
}

export function range(from: number, to: number, flags: string): CharacterSet {
  const within = (code: number): boolean => code >= from && code <= to;
  const others = flags.includes("i") ? casedCharacters(flags) : [];
  const added = others.filter((other) => !within(other.code) && (within(other.upper) || within(other.folded)));
  return { members: `${escaped(from)}-${escaped(to)}${membersOf(added)}` };
}
