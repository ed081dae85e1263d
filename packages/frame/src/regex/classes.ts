// The sets that Java has names for, such as `\s` and `\p{Alpha}`.
import { type CharacterSet, complement } from "./character-set";
import type { PatternReader } from "./reader";

const CASED = "\\p{Lowercase}\\p{Uppercase}\\p{Lt}";
const GRAPHIC = "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}";
export const UNICODE_WORD = "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}";
export const VERTICAL_SPACE = "\\n-\\r\\x85\\u2028\\u2029";

/** Each POSIX class in ASCII, and under the flag U. */
const POSIX: Record<string, [ascii: string, unicode: string]> = {
  Lower: ["a-z", "\\p{Lowercase}"],
  Upper: ["A-Z", "\\p{Uppercase}"],
  Alpha: ["a-zA-Z", "\\p{Alphabetic}"],
  Digit: ["0-9", "\\p{Nd}"],
  Alnum: ["a-zA-Z0-9", "\\p{Alphabetic}\\p{Nd}"],
  Punct: ["!-\\/:-@\\[-`\\{-~", "\\p{P}"],
  Graph: ["!-~", GRAPHIC],
  Print: [" -~", `${GRAPHIC}\\p{Zs}`],
  Blank: [" \\t", "\\p{Zs}\\t"],
  Cntrl: ["\\x00-\\x1f\\x7f", "\\p{Cc}"],
  XDigit: ["0-9a-fA-F", "\\p{Nd}\\p{Hex_Digit}"],
  Space: [" \\t-\\r", "\\p{White_Space}"],
};

/** What may follow `Is`, in lower case and without underscores. */
const PROPERTIES: Record<string, string> = {
  alphabetic: "\\p{Alphabetic}",
  assigned: "\\p{Assigned}",
  control: "\\p{Cc}",
  hexdigit: "\\p{Nd}\\p{Hex_Digit}",
  ideographic: "\\p{Ideographic}",
  joincontrol: "\\p{Join_Control}",
  letter: "\\p{L}",
  lowercase: "\\p{Lowercase}",
  noncharactercodepoint: "\\p{Noncharacter_Code_Point}",
  punctuation: "\\p{P}",
  titlecase: "\\p{Lt}",
  uppercase: "\\p{Uppercase}",
  whitespace: "\\p{White_Space}",
  word: UNICODE_WORD,
};

const OTHERS: Record<string, string> = {
  ASCII: "\\x00-\\x7f",
  L1: "\\x00-\\xff",
  LD: "\\p{L}\\p{Nd}",
  all: "\\s\\S",
  javaAlphabetic: PROPERTIES.alphabetic,
  javaDefined: PROPERTIES.assigned,
  javaDigit: "\\p{Nd}",
  javaIdeographic: PROPERTIES.ideographic,
  javaISOControl: PROPERTIES.control,
  javaLetter: PROPERTIES.letter,
  javaLetterOrDigit: "\\p{L}\\p{Nd}",
  javaLowerCase: PROPERTIES.lowercase,
  javaSpaceChar: "\\p{Z}",
  javaTitleCase: PROPERTIES.titlecase,
  javaUpperCase: PROPERTIES.uppercase,
  javaWhitespace: "\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000",
};

const own = <Value>(table: Record<string, Value>, key: string): Value | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

/** The property as JavaScript writes it, if this engine knows it. */
function known(property: string): string | undefined {
  try {
    return /^\w+(=\w+)?$/.test(property) ? new RegExp(`\\p{${property}}`, "u").source : undefined;
  } catch {
    return undefined;
  }
}

function script(name: string): string | undefined {
  return known(`sc=${name.toLowerCase().replace(/(^|_)[a-z]/g, (start) => start.toUpperCase())}`);
}

function category(name: string): string | undefined {
  return own(POSIX, name)?.[0] ?? own(OTHERS, name) ?? (name.length <= 2 ? known(`gc=${name}`) : undefined);
}

function unicodePosix(name: string): string | undefined {
  return Object.entries(POSIX).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1][1];
}

function membersNamed(name: string, reader: PatternReader): string | undefined {
  const [key, value] = name.split("=");
  if (value === undefined ? name.startsWith("In") : /^(blk|block)$/i.test(key)) {
    throw reader.unsupported(`the block \\p{${name}}`, "Name a script, as in \\p{IsGreek}, or give a range.");
  }
  if (value !== undefined) {
    if (/^(sc|script)$/i.test(key)) return script(value);
    return /^(gc|general_category)$/i.test(key) ? category(value) : undefined;
  }
  // Names that only JavaScript has, such as Emoji, come last.
  if (!name.startsWith("Is"))
    return (reader.has("U") ? unicodePosix(name) : undefined) ?? category(name) ?? known(name);
  const rest = name.slice(2);
  return (
    own(PROPERTIES, rest.toLowerCase().replaceAll("_", "")) ?? unicodePosix(rest) ?? category(rest) ?? script(rest)
  );
}

/** Where case is ignored, a class of one case has the others too. */
function inAnyCase(members: string): string {
  if (members === "a-z" || members === "A-Z") return "a-zA-Z";
  if (/^\\p\{gc=L[ult]\}$/.test(members)) return "\\p{LC}";
  return /^\\p\{(Lowercase|Uppercase|Lt)\}$/.test(members) ? CASED : members;
}

function property(reader: PatternReader): CharacterSet {
  const braced = reader.accept("{");
  const name = braced ? reader.takeWhile(/[^}]/) : reader.take();
  if (braced) reader.expect("}", "a \\p{ is never closed");
  const members = membersNamed(name, reader);
  if (!members)
    throw reader.unsupported(`the class \\p{${name}}`, "Write one such as \\p{L}, \\p{Alpha} or \\p{IsLatin}.");
  return { members: reader.has("i") ? inAnyCase(members) : members };
}

/** The set that a backslash and this letter stand for, if they stand for one. */
export function namedClass(letter: string, reader: PatternReader): CharacterSet | undefined {
  const unicode = reader.has("U");
  switch (letter) {
    case "d":
      return { members: POSIX.Digit[Number(unicode)] };
    case "s":
      return { members: POSIX.Space[Number(unicode)] };
    case "w":
      return { members: unicode ? UNICODE_WORD : "\\w" };
    case "h":
      return { members: " \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000" };
    case "v":
      return { members: VERTICAL_SPACE };
    case "p":
      return property(reader);
    default:
      return /[DSWHVP]/.test(letter) ? complement(namedClass(letter.toLowerCase(), reader) as CharacterSet) : undefined;
  }
}
