// A column's rows from neighbouring parts that were written alike. They go straight into one set of arrays.
import { type Column, type ColumnType, missingColumn } from "@tildeml/frame";
import { INT32 } from "../../kernels/parquet/codes";
import { LeafStore } from "./decode/leaf-store";
import { jsonColumn } from "./json-text";
import type { FileColumn } from "./layout";
import { type Finishing, leafColumn } from "./leaf-column";
import type { ListShape, StructShape } from "./shape";
import { isNullType, readingOf } from "./types";
import { isNumberList, isTypedVector, listVectors, sparkVectors } from "./vectors";

type Form = "null" | "flat" | "numberList" | "sparkVector" | "json";

function formOf({ shape }: FileColumn, wanted: ColumnType | undefined): Form {
  if (shape.kind === "value") return isNullType(shape.leaves[0].element) ? "null" : "flat";
  if (wanted === "string") return "json";
  if (isTypedVector(shape)) return "sparkVector";
  return isNumberList(shape) ? "numberList" : "json";
}

/** The place of `indices` among the fields of Spark's vector. */
const INDICES = 2;

export class Stretch {
  /** One for each leaf that has to be read. */
  readonly stores: readonly LeafStore[];
  private readonly form: Form;

  constructor(
    readonly column: FileColumn,
    wanted: ColumnType | undefined,
  ) {
    const form = formOf(column, wanted);
    // A duration is a count, even if it is stored as a time of day.
    const flatType = wanted ?? (column.unit ? "long" : undefined);
    const leafType = form === "flat" ? flatType : form === "json" ? "string" : undefined;
    this.form = form;
    this.stores = (form === "null" ? [] : column.shape.leaves).map((leaf, i) => {
      const reading = readingOf(leaf.element, leafType);
      const isNarrow = form === "sparkVector" && i === INDICES && reading.conversion === INT32;
      return new LeafStore(column.name, leaf, reading, { keepsLevels: form !== "flat", isNarrow });
    });
  }

  get isNested(): boolean {
    return this.column.shape.kind !== "value";
  }

  /** Whether some values may not fit the column's own type, such as lists of unequal length. It is then text. */
  get mayNeedText(): boolean {
    return this.isNested ? this.form !== "json" : this.stores.some(({ reading }) => reading.type === "long");
  }

  /** The column, in the type that the file gives it. The stores are used up. */
  finish(rows: number, finishing: Finishing): Column {
    const { stores } = this;
    const { shape } = this.column;
    for (const store of stores) store.trim();
    switch (this.form) {
      case "null":
        return { ...missingColumn("double", rows), guessed: true };
      case "flat":
        return leafColumn(stores[0], finishing);
      case "numberList":
        return listVectors(shape as ListShape, stores, rows, finishing);
      case "sparkVector":
        return sparkVectors(shape as StructShape, stores, rows, finishing);
      default:
        return jsonColumn(shape, stores, rows, finishing);
    }
  }
}
