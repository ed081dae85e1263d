// What a family or a stage may do with its folder in Spark's layout. The `store` package implements it.
import type { Forest } from "@tildeml/trees";
import type * as z from "zod/mini";

/** A param that is written as `0.0`, since Spark refuses `0` where it expects a double. */
export class SparkDouble {
  constructor(readonly value: number) {}
}

/** The type of a column in a stage's Parquet files. */
export type SparkType =
  | ("byte" | "integer" | "long" | "double" | "boolean" | "string" | "stringMap" | "vector" | "matrix")
  | { readonly list: SparkType }
  | { readonly optional: SparkType }
  | { readonly struct: SparkColumns };

export type SparkColumns = Readonly<Record<string, SparkType>>;

/** Spark's tables of nodes: a lone tree's, that of several trees, and MLlib's older one. */
export type NodeLayout = "tree" | "ensemble" | "mllib";

export interface ForestShape {
  /** 0 for regression. */
  readonly classes: number;
  readonly features: number;
  readonly trees: number;
}

export interface SparkWriter {
  /** `className` is what follows `org.apache.spark.ml.`. `fields` stand beside the params, as `numTrees` does. */
  metadata(className: string, uid: string, params: object, fields?: object): void;
  /** For a layout whose metadata is not Spark ML's. */
  rawMetadata(line: object): void;
  /** Takes the place of `metadata` for a stage that Spark would get wrong. `reason` follows "because". */
  notForSpark(uid: string, reason: string): void;
  /** Writes the folder `data`. */
  data(columns: SparkColumns, rows: Iterable<object>): Promise<void>;
  /** Writes the nodes as the folder `data`. The sidecar then points to them, and holds no copy. */
  nodes(forest: Forest, layout: NodeLayout): Promise<void>;
  /** Writes the list of an ensemble's trees, each of which Spark opens as `treeClass`. */
  treeList(treeClass: string, uid: string, trees: number): Promise<void>;
}

/** Each method refuses what is missing or of the wrong type, and names the file. */
export interface SparkReader {
  /** Without `org.apache.spark.ml.`. */
  readonly className: string;
  readonly uid: string;
  /** The major version of the Spark that saved it, or NaN. */
  readonly sparkVersion: number;
  /** The params and their defaults, unchecked. */
  readonly all: Readonly<Record<string, unknown>>;
  params<Shape extends z.core.$ZodShape>(shape: Shape): z.output<z.ZodMiniObject<Shape>>;
  /** The metadata's own fields, such as `numTrees`. */
  fields<Shape extends z.core.$ZodShape>(shape: Shape): z.output<z.ZodMiniObject<Shape>>;
  /** The one row of the folder `data`. */
  dataRow<Shape extends z.core.$ZodShape>(shape: Shape): Promise<z.output<z.ZodMiniObject<Shape>>>;
  /** MLlib's metadata has no counts of classes and features. Where `shape` lacks them, the nodes tell. */
  nodes(shape: Partial<ForestShape> & Pick<ForestShape, "trees">, layout: NodeLayout): Promise<Forest>;
  refuse(fault: string): never;
}
