// Joins a column's rows from parts that may have been written differently.
import { quote, TildemlError, type Warning, withArticle } from "@tildeml/core";
import {
  type Column,
  type ColumnType,
  concatColumns,
  convertColumn,
  durationWarning,
  farTimesWarning,
  isAllMissing,
  isDateOrTimestamp,
  isMisfit,
  isNumeric,
  missingColumn,
  rangeColumn,
} from "@tildeml/frame";
import { invalidFile, type Source } from "../files";
import { guarded } from "./faults";
import type { Layout } from "./layout";
import type { Finishing } from "./leaf-column";
import { withMetadata } from "./spark-schema";
import type { Stretch } from "./stretch";

/** Neighbouring parts that were written alike. */
export interface Run {
  readonly layout: Layout;
  /** Of the first part. */
  readonly path: string;
  rows: number;
  /** The limit on expansion. */
  readonly maxBytes: number;
  readonly stretches: Map<string, Stretch>;
}

interface Piece {
  readonly run: Run;
  readonly firstRow: number;
  readonly stretch?: Stretch;
  readonly column: Column;
  readonly finishing?: Finishing;
}

function pieceOf(name: string, run: Run, firstRow: number): Piece | undefined {
  const { layout, rows, path, maxBytes } = run;
  const stretch = run.stretches.get(name);
  if (layout.range?.name === name) return { run, firstRow, column: rangeColumn(layout.range, rows) };
  if (!stretch) return undefined;
  const finishing = { path, calendar: stretch.column.calendar, firstRow, maxBytes, farTimes: 0, hasBrokenText: false };
  const column = guarded(path, () => stretch.finish(rows, finishing));
  return { run, firstRow, stretch, column, finishing };
}

/** writeParquet stores integers past 32 bits as longs, and notes what they were. */
function typeOf({ column, stretch }: Piece): ColumnType {
  return column.type === "long" && stretch?.column.metadata?.tildeml === "integer" ? "integer" : column.type;
}

/** Parts may differ in the width of a number, or in having a time of day. */
function sharedType(name: string, pieces: readonly Piece[]): ColumnType {
  const types = pieces.map(typeOf);
  const [type] = types;
  if (types.every((other) => other === type)) return type;
  if (types.every(isNumeric)) return types.includes("double") ? "double" : "long";
  if (types.every(isDateOrTimestamp)) return "timestamp";
  const other = types.findIndex((one) => one !== type && !(isNumeric(one) && isNumeric(type)));
  const fault = `column ${quote(name)} is ${withArticle(types[other])}, but in ${pieces[0].run.path} ${withArticle(type)}.`;
  // Lists that are vectors in one part and not in another can all be text.
  if (pieces.every(({ stretch }) => stretch?.isNested)) throw new TildemlError("TYPE_MISMATCH", fault);
  throw invalidFile(pieces[other].run.path, `${fault} Set its type in the schema option.`);
}

/** The unit of a column of durations. */
function sharedUnit(name: string, pieces: readonly Piece[]): string | undefined {
  const [first, ...others] = pieces.filter(({ stretch }) => stretch?.column.unit);
  const unit = first?.stretch?.column.unit;
  const other = others.find(({ stretch }) => stretch?.column.unit !== unit);
  if (!other) return unit;
  const fault = `column ${quote(name)} counts ${other.stretch?.column.unit}, but in ${first.run.path} ${unit}.`;
  throw invalidFile(other.run.path, `${fault} Read these parts apart.`);
}

function warnOfChanges(source: Source, name: string, pieces: readonly Piece[], unit: string | undefined): void {
  const warn = ({ code, message }: Warning): void => source.warn(code, message);
  const farTimes = pieces.reduce((sum, { finishing }) => sum + (finishing?.farTimes ?? 0), 0);
  if (farTimes > 0) warn(farTimesWarning(name, farTimes));
  if (pieces.some(({ finishing }) => finishing?.hasBrokenText)) {
    source.warn("BROKEN_TEXT", `Column ${quote(name)} has bytes that are not UTF-8. They are read as U+FFFD.`);
  }
  if (unit) warn(durationWarning(name, unit));
}

function join(source: Source, name: string, runs: readonly Run[], wanted: ColumnType | undefined): Column {
  let rows = 0;
  const pieces = runs.map((run) => {
    rows += run.rows;
    return pieceOf(name, run, rows - run.rows);
  });
  const present = pieces.filter((piece) => piece !== undefined);
  // Writers give any type to a column without a value.
  const filled = present.length === 1 ? present : present.filter(({ column }) => !isAllMissing(column));
  const typed =
    [filled, present.filter(({ column }) => !column.guessed), present].find(({ length }) => length > 0) ?? [];
  const type = wanted ?? sharedType(name, filled.length > 0 ? filled : typed.slice(0, 1));
  const isFilled = new Set(filled);
  const columns = pieces.map((piece, i) =>
    piece && isFilled.has(piece)
      ? convertColumn(name, piece.column, type, piece.firstRow)
      : missingColumn(type, runs[i].rows),
  );
  const described = typed[0].stretch?.column;
  const column = withMetadata(concatColumns(columns), described?.metadata);
  warnOfChanges(source, name, present, sharedUnit(name, filled));
  if (described?.isRowNames) return { ...column, rowNames: true };
  return !wanted && typed[0].column.guessed ? { ...column, guessed: true } : column;
}

/** The column, or `undefined` if its values fit no type but text, as which it has to be read again. */
export function joinRuns(
  source: Source,
  name: string,
  runs: readonly Run[],
  wanted: ColumnType | undefined,
): Column | undefined {
  try {
    return join(source, name, runs, wanted);
  } catch (error) {
    if (!wanted && isMisfit(error) && runs.some(({ stretches }) => stretches.get(name)?.mayNeedText)) return undefined;
    throw error;
  }
}
