// Values that a file cannot hold. They are refused, since they would be read back as other values.
import { quote, TildemlError } from "@tildeml/core";
import { type Column, DAY, innermostItems, isNumberColumn, type NumberColumn, rowOfItem } from "@tildeml/frame";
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
export function inUtf8(name: string, column: Column, spell: (text: string) => string): SpellText {
  return (text, item) => {
    if (!hasLoneSurrogate(text)) return spell(text);
    const row = rowOfItem(column, item);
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

/** Checks the column's values, or the items of its arrays. */
export function checkRange(name: string, column: Column): void {
  const items = innermostItems(column);
  if (!isNumberColumn(items)) return;
  const { type, values } = items;
  const limit = LIMITS[type] ?? Infinity;
  for (let item = 0; item < values.length; item++) {
    if (!(Math.abs(values[item]) > limit)) continue;
    const row = rowOfItem(column, item);
    const value = type === "integer" ? values[item] : `${values[item]} ms from 1970`;
    const fault = `Column ${quote(name)}, row ${row + 1}: the ${type} ${value} is out of range for a file.`;
    throw new TildemlError("INVALID_DATA", `${fault} Filter such rows out, or drop the column.`);
  }
}
