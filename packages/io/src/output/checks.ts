// Values that a file cannot hold. They are refused, since they would be read back as other values.
import { quote, TildemlError } from "@tildeml/core";
import { DAY, type NumberColumn } from "@tildeml/frame";
import type { SpellText } from "./texts";

const HALF_A_CHARACTER =
  "has half of a character (a lone surrogate, as from cutting an emoji), which UTF-8 cannot hold";

const hasLoneSurrogate = (text: string): boolean => /\p{Surrogate}/u.test(text);

export function checkNames(names: readonly string[]): void {
  const name = names.find(hasLoneSurrogate);
  if (name === undefined) return;
  throw new TildemlError("INVALID_DATA", `The name ${JSON.stringify(name)} ${HALF_A_CHARACTER}. Rename the column.`);
}

/** `spell`, which first checks that a text of the column can be written as UTF-8. */
export function inUtf8(name: string, spell: (text: string) => string): SpellText {
  return (text, row) => {
    if (!hasLoneSurrogate(text)) return spell(text);
    const advice = "Mend the text, as with toWellFormed(), or use writeJson, which keeps it.";
    throw new TildemlError("INVALID_DATA", `Column ${quote(name)}, row ${row + 1} ${HALF_A_CHARACTER}. ${advice}`);
  };
}

/** The greatest sizes that Spark's and Parquet's types hold: days in 32 bits, and microseconds and integers in 64. */
const LIMITS: Partial<Record<NumberColumn["type"], number>> = {
  date: (2 ** 31 - 1) * DAY,
  timestamp: 2 ** 63 / 1000 - 2,
  integer: 2 ** 63 - 1024,
};

export function checkRange(name: string, { type, values }: NumberColumn): void {
  const limit = LIMITS[type] ?? Infinity;
  for (let row = 0; row < values.length; row++) {
    if (!(Math.abs(values[row]) > limit)) continue;
    const value = type === "integer" ? values[row] : `${values[row]} ms from 1970`;
    const fault = `Column ${quote(name)}, row ${row + 1}: the ${type} ${value} is out of range for a file.`;
    throw new TildemlError("INVALID_DATA", `${fault} Filter such rows out, or drop the column.`);
  }
}
