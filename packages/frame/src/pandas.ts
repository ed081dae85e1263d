// What pandas notes about a frame in the Parquet files and Arrow tables that it makes.
import { isRecord, listOf, parseRecord } from "@tildeml/core";
import type { Column } from "./column";

/** A named index of evenly spaced whole numbers, for which pandas stores no column. */
export interface IndexRange {
  readonly name: string;
  readonly start: number;
  readonly step: number;
}

export interface PandasNotes {
  /** The columns that hold an index without a name, beside those that {@link isPandasRowNames} knows by their own. */
  readonly rowNames: readonly string[];
  readonly range?: IndexRange;
  /** The columns of time differences. */
  readonly durations: readonly string[];
  /** What each column of periods, such as months, counts. */
  readonly periodUnits: ReadonlyMap<string, string>;
}

/** Whether the column holds an index without a name. pyarrow's and dask's names for one outlive the notes. */
export function isPandasRowNames(name: string, notes?: PandasNotes): boolean {
  return /^(__index_level_\d+__|__null_dask_index__)$/.test(name) || notes?.rowNames.includes(name) === true;
}

function namedRange(index: unknown, rows: number, mayHaveMore: boolean): IndexRange | undefined {
  if (!isRecord(index) || index.kind !== "range" || typeof index.name !== "string") return undefined;
  const [start, stop, step] = [index.start, index.stop, index.step].map(Number);
  const length = Math.max(Math.ceil((stop - start) / step), 0);
  // A program that dropped rows may have copied the notes, which then no longer fit.
  const fits = [start, stop, step].every(Number.isSafeInteger) && (mayHaveMore ? length >= rows : length === rows);
  return fits ? { name: index.name, start, step } : undefined;
}

/** Reads the metadata under the key `pandas`, of a table of `rows` rows, or of at least as many. */
export function pandasNotes(text: string | undefined, rows: number, mayHaveMore = false): PandasNotes {
  const { index_columns: index, columns, creator } = parseRecord(text) ?? {};
  const described = listOf(columns).filter(isRecord);
  const stored = listOf(index).filter((name) => typeof name === "string");
  const isFastparquet = isRecord(creator) && creator.library === "fastparquet";
  const fieldOf = ({ field_name: field, name }: Record<string, unknown>): string => String(field ?? name);
  const fieldsWhere = (test: (column: Record<string, unknown>) => boolean): string[] =>
    described.filter(test).map(fieldOf);
  const periods = described.filter(({ numpy_type: type }) => /^period\[[\w-]{1,12}\]$/.test(String(type)));
  const unnamed = fieldsWhere(({ name }) => name === null);
  return {
    // fastparquet stores an index under the name that `reset_index` gives it.
    rowNames: stored.filter((name) => unnamed.includes(name) || (isFastparquet && /^(index|level_\d+)$/.test(name))),
    range: namedRange(listOf(index)[0], rows, mayHaveMore),
    durations: fieldsWhere(({ numpy_type: type }) => String(type).startsWith("timedelta")),
    periodUnits: new Map(periods.map((column) => [fieldOf(column), `pandas' ${column.numpy_type} since 1970`])),
  };
}

export function rangeColumn({ start, step }: IndexRange, rows: number): Column {
  const values = new BigInt64Array(rows);
  for (let row = 0; row < rows; row++) values[row] = BigInt(start + row * step);
  return { type: "long", values, missing: new Uint8Array(rows) };
}
