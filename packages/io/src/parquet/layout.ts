// The columns that a file gives, from its schema and from what Spark, pandas and Arrow note in its footer.
import { quote } from "@tildeml/core";
import { type IndexRange, isPandasRowNames, pandasNotes, SPARK_VECTOR_FIELDS } from "@tildeml/frame";
import type { FileMetaData, SchemaTree } from "hyparquet";
import { invalidFile } from "../files";
import { type Calendar, calendarOf } from "./calendar";
import { durationUnits } from "./durations";
import type { Footer } from "./footer";
import { type Field, type Shape, topFields } from "./shape";
import { metadataByColumn, SPARK_SCHEMA_KEY, type SparkField } from "./spark-schema";

export interface FileColumn {
  readonly name: string;
  readonly shape: Shape;
  readonly calendar: Calendar;
  /** What Spark's schema says of it. */
  readonly metadata?: SparkField["metadata"];
  readonly isRowNames: boolean;
  /** What its numbers count, if it is a duration. */
  readonly unit?: string;
}

/** Parts that were written alike share one of these. */
export interface Layout {
  readonly columns: ReadonlyMap<string, FileColumn>;
  readonly leafCount: number;
  /** A named index that pandas stores as no more than its start and step. */
  readonly range?: IndexRange;
}

export function isSparkVector(shape: Shape): boolean {
  return shape.kind === "struct" && shape.fields.map(({ name }) => name).join() === SPARK_VECTOR_FIELDS;
}

/** A struct gives a column for each field, named `outer.inner`. */
function flatten({ name, shape }: Field): Field[] {
  if (shape.kind !== "struct" || isSparkVector(shape)) return [{ name, shape }];
  return shape.fields.flatMap((field) => flatten({ name: `${name}.${field.name}`, shape: field.shape }));
}

/** A program that converted a column may have kept pandas' notes about it. */
function holdsCounts({ kind, leaves }: Shape): boolean {
  if (kind !== "value") return false;
  const { type, logical_type: logical, converted_type: converted } = leaves[0].element;
  return type === "INT64" && !logical && !converted;
}

/** Makes the layouts of a table's parts. */
export class Layouts {
  private readonly known = new Map<string, Layout>();

  constructor(private readonly treeOf: (metadata: FileMetaData) => SchemaTree) {}

  of(path: string, { metadata, rows }: Footer): Layout {
    const notes = new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value ?? ""]));
    const pandas = pandasNotes(notes.get("pandas"), rows);
    const calendar = calendarOf(notes, metadata.created_by);
    const spark = metadataByColumn(metadata.key_value_metadata);
    const units = durationUnits(notes, pandas);
    const key = JSON.stringify([
      metadata.schema,
      calendar,
      [...spark],
      [...units, ...pandas.periodUnits],
      pandas.rowNames,
      pandas.range,
    ]);
    const known = this.known.get(key);
    if (known) return known;
    const columns = new Map<string, FileColumn>();
    const hasVariants = /[tT]ype":"variant"/.test(notes.get(SPARK_SCHEMA_KEY) ?? "");
    let leafCount = 0;
    for (const { name, shape } of topFields(this.treeOf(metadata), hasVariants).flatMap(flatten)) {
      if (columns.has(name)) throw invalidFile(path, `two columns are named ${quote(name)}.`);
      const isRowNames = isPandasRowNames(name, pandas);
      const unit = units.get(name) ?? (holdsCounts(shape) ? pandas.periodUnits.get(name) : undefined);
      columns.set(name, { name, shape, calendar, metadata: spark.get(name), isRowNames, unit });
      leafCount += shape.leaves.length;
    }
    const layout = {
      columns,
      leafCount,
      range: pandas.range && columns.has(pandas.range.name) ? undefined : pandas.range,
    };
    this.known.set(key, layout);
    return layout;
  }
}
