// Finishes a column in each run of parts, joins the runs, and tells what had to be changed.
import { quote, type Warning } from "@tildeml/core";
import {
  type Column,
  convertColumn,
  durationWarning,
  farTimesWarning,
  isMisfit,
  rangeColumn,
  type TypeName,
} from "@tildeml/frame";
import type { Source } from "../files";
import { joinPieces, type Piece } from "../join-parts";
import { guarded } from "./faults";
import type { Layout } from "./layout";
import type { Finishing } from "./leaf-column";
import { type SparkField, withMetadata } from "./spark-schema";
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

interface RunPiece extends Piece {
  readonly metadata?: SparkField["metadata"];
  readonly finishing?: Finishing;
}

function pieceOf(name: string, run: Run, firstRow: number, wanted: TypeName | undefined): RunPiece | undefined {
  const { layout, rows, path, maxBytes } = run;
  const stretch = run.stretches.get(name);
  if (layout.range?.name === name) return { path, column: rangeColumn(layout.range, rows) };
  if (!stretch) return undefined;
  const { calendar, metadata, unit, isRowNames } = stretch.column;
  const finishing = { path, calendar, firstRow, maxBytes, farTimes: 0, hasBrokenText: false };
  const stored = guarded(path, () => stretch.finish(rows, finishing));
  // writeParquet stores integers past 32 bits as longs, and notes what they were.
  const wasInteger = !wanted && stored.type === "long" && metadata?.tildeml === "integer";
  const typed = wasInteger ? convertColumn(name, stored, "integer", firstRow) : stored;
  const column = isRowNames ? { ...typed, rowNames: true } : typed;
  return { path, column, unit, listType: stretch.listType, mayBeText: stretch.isNested, metadata, finishing };
}

function warnOfChanges(source: Source, name: string, pieces: readonly RunPiece[], unit: string | undefined): void {
  const warn = ({ code, message }: Warning): void => source.warn(code, message);
  const farTimes = pieces.reduce((sum, { finishing }) => sum + (finishing?.farTimes ?? 0), 0);
  if (farTimes > 0) warn(farTimesWarning(name, farTimes));
  if (pieces.some(({ finishing }) => finishing?.hasBrokenText)) {
    source.warn("BROKEN_TEXT", `Column ${quote(name)} has bytes that are not UTF-8. They are read as U+FFFD.`);
  }
  if (unit) warn(durationWarning(name, unit));
}

function join(source: Source, name: string, runs: readonly Run[], wanted: TypeName | undefined): Column {
  let end = 0;
  const parts = runs.map((run) => {
    end += run.rows;
    return { rows: run.rows, piece: pieceOf(name, run, end - run.rows, wanted) };
  });
  const { column, deciding } = joinPieces(name, parts, wanted);
  const pieces = parts.flatMap(({ piece }) => piece ?? []);
  warnOfChanges(source, name, pieces, deciding.find(({ unit }) => unit)?.unit);
  return withMetadata(column, deciding[0].metadata);
}

/** The column, or `undefined` if its values fit no type but text, as which it has to be read again. */
export function joinRuns(
  source: Source,
  name: string,
  runs: readonly Run[],
  wanted: TypeName | undefined,
): Column | undefined {
  try {
    return join(source, name, runs, wanted);
  } catch (error) {
    if (!wanted && isMisfit(error) && runs.some(({ stretches }) => stretches.get(name)?.mayNeedText)) return undefined;
    throw error;
  }
}
