// A column's rows from neighbouring parts that were written alike. They go straight into one set of arrays.
import {
  type Column,
  columnOfLists,
  innermostType,
  isArrayType,
  NOTE_KEY,
  type TypeName,
  typeName,
  untypedNulls,
} from "@tildeml/frame";
import { INT32 } from "../../kernels/parquet/codes";
import { LeafStore } from "./decode/leaf-store";
import { jsonColumn } from "./json-text";
import type { FileColumn } from "./layout";
import { type Finishing, leafColumn } from "./leaf-column";
import { isPlainList, listArrays } from "./lists";
import type { StructShape } from "./shape";
import { isNullType, readingOf } from "./types";
import { isTypedVector, sparkVectors } from "./vectors";

type Form = "null" | "flat" | "list" | "sparkVector" | "json";

function formOf({ shape }: FileColumn, wanted: TypeName | undefined): Form {
  if (shape.kind === "value") return isNullType(shape.leaves[0].element) ? "null" : "flat";
  if (wanted === "string") return "json";
  if (isTypedVector(shape)) return "sparkVector";
  return isPlainList(shape) ? "list" : "json";
}

/** The type on whose way the leaves are read. */
function leafTypeOf({ unit }: FileColumn, form: Form, wanted: TypeName | undefined): TypeName | undefined {
  // A duration is a count, even if it is stored as a time of day.
  if (form === "flat") return wanted ?? (unit ? "long" : undefined);
  if (form === "list") return wanted && isArrayType(wanted) ? innermostType(wanted) : undefined;
  return form === "json" ? "string" : undefined;
}

/** The place of `indices` among the fields of Spark's vector. */
const INDICES = 2;

export class Stretch {
  /** One for each leaf that has to be read. */
  readonly stores: readonly LeafStore[];
  /** Once lists are finished, their type as arrays. */
  listType: TypeName | undefined;
  private readonly form: Form;

  constructor(
    readonly column: FileColumn,
    private readonly wanted: TypeName | undefined,
  ) {
    const form = formOf(column, wanted);
    const leafType = leafTypeOf(column, form, wanted);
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

  /** Whether some values may not fit the column's own type, such as bytes that are no text. It is then text. */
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
        return untypedNulls(rows);
      case "flat":
        return leafColumn(stores[0], finishing);
      case "list":
        return this.lists(rows, finishing);
      case "sparkVector":
        return sparkVectors(shape as StructShape, stores, rows, finishing);
      default:
        return jsonColumn(shape, stores, rows, finishing);
    }
  }

  private lists(rows: number, finishing: Finishing): Column {
    const { name, shape, metadata } = this.column;
    const [store] = this.stores;
    const lists = listArrays(shape, store, rows, finishing);
    this.listType = typeName(lists);
    return columnOfLists(name, lists, { wanted: this.wanted, note: metadata?.[NOTE_KEY] });
  }
}
