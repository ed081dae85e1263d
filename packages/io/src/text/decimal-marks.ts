// Whether a column has decimal points or decimal commas, which may take the file's other columns to tell.
import { quote, quoteList } from "@tildeml/core";
import type { Column } from "@tildeml/frame";
import type { Source } from "../files";
import { ambiguous } from "./convert";
import { type DecimalMark, NumberReader } from "./numbers";
import type { ParseOptions, RawColumn } from "./raw-column";

export interface Numbers {
  readonly reader: NumberReader;
  readonly values: Float64Array;
}

/** The decimal mark, if the options give it. */
export function statedMark({ dec, thousands }: ParseOptions): DecimalMark | undefined {
  return dec ?? (thousands === "," ? "." : thousands === "." ? "," : undefined);
}

/** Every way to read all cells as numbers (`1,234` has two), or else an entry that is not a number. */
export function numberReadings(column: RawColumn): Numbers[] | number {
  const { thousands, quotes, types } = column.parseOptions;
  const type = types.get(column.name);
  const stated = statedMark(column.parseOptions);
  const readings: Numbers[] = [];
  let bad = 0;
  for (const mark of stated ? [stated] : ([".", ","] as const)) {
    const reader = new NumberReader(mark, thousands);
    const values = column.read((entry) => {
      const value = column.number(reader, entry);
      if (type === "integer" && !Number.isSafeInteger(value)) return NaN;
      return quotes === "json" && !type && column.store.quoted[entry] && Number.isFinite(value) ? NaN : value;
    });
    if (typeof values === "number") bad = Math.max(bad, values);
    else {
      readings.push({ reader, values });
      if (!reader.sawMark) break;
    }
  }
  return readings.length > 0 ? readings : bad;
}

export function numberColumn(column: RawColumn, { reader, values }: Numbers): Column {
  const type = column.parseOptions.types.get(column.name) as "integer" | "double" | undefined;
  if (!type && (reader.sawCode || (reader.sawUnsafeInteger && !reader.sawFraction))) return column.asText();
  return column.asNumbers(type ?? (reader.sawFraction ? "double" : "integer"), values);
}

/** Between commas, `1.234` is far more likely a decimal than a thousand. */
const isPointByDefault = (column: RawColumn, point: Numbers): boolean =>
  !point.reader.sawThousands && column.parseOptions.sep === ",";

/** A question rarely has more choices than this. */
const MAX_CHOICE = 20;

/** An entry such as `1,2`, if all cells may be the numbers of one choice or of two different ones, and both occur. */
function listOfChoices(column: RawColumn): number | undefined {
  const choicesOf = (entry: number): string[] => column.store.text(entry).split(",");
  const isChoice = (text: string): boolean => /^(0|[1-9]\d?)$/.test(text) && Number(text) <= MAX_CHOICE;
  const isOther = (entry: number): boolean => {
    const choices = choicesOf(entry);
    return choices.length > 1 && (!choices.every(isChoice) || choices[0] === choices[1]);
  };
  if (column.find(isOther) >= 0 || column.find((entry) => /^\d\d?$/.test(column.store.text(entry))) < 0)
    return undefined;
  const pair = column.find((entry) => choicesOf(entry).length === 2);
  return pair < 0 ? undefined : pair;
}

/** The decimal marks that a file's columns show. */
export class DecimalMarks {
  /** Whether a column reads both ways, so that the others decide. */
  needsOthers = false;
  private readonly shownBy: Record<DecimalMark, string[]> = { ".": [], ",": [] };
  /** Columns that read both ways, and were given points in spite of the others. */
  private readonly givenPoints: string[] = [];

  /** The warning for each column whose decimal commas may as well separate choices. */
  private readonly mayBeChoices = new Map<string, (fault: string) => void>();

  /** Whether any column has a mark, which another might contradict. */
  get hasAny(): boolean {
    return this.shownBy["."].length + this.shownBy[","].length + this.givenPoints.length > 0;
  }

  note(column: RawColumn, readings: readonly Numbers[]): void {
    const [{ reader }] = readings;
    if (readings.length === 2) {
      if (isPointByDefault(column, readings[0])) this.givenPoints.push(column.name);
      else this.needsOthers = true;
    } else if (reader.sawMark && !reader.sawCode && column.parseOptions.types.get(column.name) !== "integer") {
      this.shownBy[reader.dec].push(column.name);
      const isOdd = reader.dec === "," && column.parseOptions.sep === "," && !statedMark(column.parseOptions);
      const pair = isOdd ? listOfChoices(column) : undefined;
      if (pair !== undefined) this.mayBeChoices.set(column.name, column.warnLater("AMBIGUOUS_COLUMN", pair));
    }
  }

  /** Notes the mark of a column that is not read. */
  noteSkipped(column: RawColumn): void {
    const { types, inferSchema } = column.parseOptions;
    const type = types.get(column.name) ?? (inferSchema === false ? "string" : "double");
    const readings = type === "double" ? numberReadings(column) : 0;
    if (typeof readings !== "number" && readings.length === 1) this.note(column, readings);
  }

  /** Picks one of a column's two readings. */
  choose(column: RawColumn, [point, comma]: readonly Numbers[]): Column {
    if (isPointByDefault(column, point)) return numberColumn(column, point);
    const hasPoints = this.shownBy["."].length > 0;
    const hasCommas = this.shownBy[","].length > 0;
    if (hasPoints !== hasCommas) return numberColumn(column, hasPoints ? point : comma);
    const entry = column.find((e) => point.values[e] !== comma.values[e]);
    const problem = `may be ${point.values[entry]} or ${comma.values[entry]}. Say which with the option dec: "." or ",".`;
    if (point.reader.sawThousands) return ambiguous(column, entry, problem);
    if (column.parseOptions.sep === ";" || hasCommas) {
      column.warn("AMBIGUOUS_COLUMN", entry, `${problem} It was read as the first.`);
    }
    return numberColumn(column, point);
  }

  /** Warns unless another column proves the decimal comma, or has points, which `warnIfMixed` tells. */
  warnOfChoices(guessed: ReadonlySet<string>): void {
    if (this.shownBy[","].length > this.mayBeChoices.size || this.shownBy["."].length + this.givenPoints.length > 0)
      return;
    for (const [name, warn] of this.mayBeChoices) {
      const advice = `If it is a list, pass schema: { ${quote(name)}: "string" }; if not, dec: ",".`;
      if (guessed.has(name)) warn(`was read as a decimal, but may be a list of choices. ${advice}`);
    }
  }

  /** A file has one decimal mark, so with two, some cells are no decimals. Only `guessed` columns need a warning. */
  warnIfMixed(source: Source, guessed: ReadonlySet<string>): void {
    const commas = this.shownBy[","];
    const points = [...this.shownBy["."], ...this.givenPoints];
    if (commas.length === 0 || points.length === 0 || ![...commas, ...points].some((name) => guessed.has(name))) return;
    const fault = `numbers have decimal commas in ${quoteList(commas)}, but decimal points in ${quoteList(points)}`;
    const advice =
      'If some are not numbers, as with the choices "1,2", pass dec: "." or ",", or give their type in the schema.';
    source.warn("MIXED_DECIMAL_MARKS", `${fault}. ${advice}`);
  }
}
