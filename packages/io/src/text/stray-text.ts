// Warns if a text column is mostly numbers or dates, since a model would take it for categories.
import { quote } from "@tildeml/core";
import { parseDate } from "./dates";
import { NumberReader } from "./numbers";
import type { RawColumn } from "./raw-column";

/** `$5`, `5%`, `5 kg`, and an accountant's `(5)` or `5-`. */
const WITH_UNIT = /^[+-]?(\p{Sc} ?-?\d[\d.,]*|\d[\d.,]*(\s?[%\p{Sc}-]| \p{L}{1,3})|\(\d[\d.,]*\))$/u;
const NUMBER = 0;
const DATE = 1;
const UNIT = 2;
const WORD = 3;
const MAX_JUDGED_CELLS = 4000;

const SO_IT_IS_TEXT = "so the column is text, which a model takes for categories.";

/** The first entry that is no number, and the first that is no date. */
interface BadEntries {
  readonly number: number;
  readonly date: number;
}

/** What most of the column's cells are, and one that is not. */
function findStray(column: RawColumn, firstBadEntry: BadEntries): { kind: string; entry: number } | undefined {
  const { store } = column;
  const readers = [new NumberReader("."), new NumberReader(",")];
  const kindOf = (entry: number): number => {
    const first = store.bytes[store.offsets[entry]];
    if (first >= 65 && first < 128) return WORD;
    if (readers.some((reader) => !Number.isNaN(column.number(reader, entry)))) return NUMBER;
    const text = store.text(entry);
    if (WITH_UNIT.test(text)) return UNIT;
    return Number.isNaN(parseDate(text, "dmy", false)) && Number.isNaN(parseDate(text, "mdy", false)) ? WORD : DATE;
  };
  const counts = [0, 0, 0, 0];
  for (const entry of column.sample(MAX_JUDGED_CELLS)) counts[kindOf(entry)]++;
  const half = counts.reduce((sum, count) => sum + count) / 2;
  if (readers[0].sawCode) return undefined;
  if (counts[NUMBER] + counts[UNIT] >= half) return { kind: "number", entry: firstBadEntry.number };
  return counts[DATE] >= half ? { kind: "date", entry: firstBadEntry.date } : undefined;
}

const ifTextIsMeant = ({ name }: RawColumn): string => `If text is meant, pass schema: { ${quote(name)}: "string" }.`;

function warnOfJsonText(column: RawColumn, kind: string, entry: number): void {
  const reader = new NumberReader(".", "");
  const notNumber = kind === "number" ? column.find((e) => Number.isNaN(column.number(reader, e))) : entry;
  if (notNumber < 0) {
    const advice = `Say what is meant with schema: { ${quote(column.name)}: "double" } or "string".`;
    column.warn("STRAY_TEXT", entry, `is a number stored as text, ${SO_IT_IS_TEXT} ${advice}`);
  } else {
    const advice = `Mend the value, or set the type in the schema option. ${ifTextIsMeant(column)}`;
    column.warn("STRAY_TEXT", notNumber, `is not a plain ${kind}, ${SO_IT_IS_TEXT} ${advice}`);
  }
}

/** The warnings about a table's stray text. They wait for all columns, since `nullValue` holds for them all. */
export class StrayText {
  private readonly spellings = new Set<string>();
  private readonly waiting: (() => void)[] = [];

  /** Notes how a column writes a missing value. */
  noteSpellings(spellings: readonly string[]): void {
    for (const spelling of spellings) if (spelling !== "") this.spellings.add(spelling);
  }

  /** Looks at a column that is about to become text. */
  check(column: RawColumn, firstBadEntry: BadEntries): void {
    const stray = findStray(column, firstBadEntry);
    if (!stray) return;
    if (column.parseOptions.quotes === "json") {
      warnOfJsonText(column, stray.kind, stray.entry);
      return;
    }
    const warn = column.warnLater("STRAY_TEXT", stray.entry);
    const cell = column.store.text(stray.entry);
    this.noteSpellings(column.parseOptions.nullValues ?? column.spellingsOfMissing(false));
    this.waiting.push(() => {
      const list = [...this.spellings, cell].map(quote).join(", ");
      const advice = `Mend the cell, or if it means missing, pass nullValue: [${list}], which replaces the usual spellings.`;
      warn(`is not a plain ${stray.kind}, ${SO_IT_IS_TEXT} ${advice} ${ifTextIsMeant(column)}`);
    });
  }

  warn(): void {
    for (const warn of this.waiting) warn();
  }
}
