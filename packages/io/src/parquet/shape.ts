// Turns a file's schema into the shapes of its values: which groups are lists, maps or structs, and at which levels.
import type { SchemaElement, SchemaTree } from "hyparquet";

/** A column as Parquet stores it: the values at one end of the schema, each with two levels that say where it belongs. */
export interface Leaf {
  /** Its place among the columns of a row group. */
  readonly index: number;
  readonly element: SchemaElement;
  readonly maxDefinition: number;
  readonly maxRepetition: number;
}

export interface Field {
  readonly name: string;
  readonly shape: Shape;
}

interface Common {
  /** The definition level from which the value is not null. A list or a map has entries from one level higher. */
  readonly definition: number;
  readonly leaves: readonly Leaf[];
}

export interface StructShape extends Common {
  readonly kind: "struct" | "variant";
  readonly fields: readonly Field[];
}

/** A map is a list of entries, each a struct of a key and perhaps a value. */
export interface ListShape extends Common {
  readonly kind: "list" | "map";
  readonly entry: Shape;
  /** The repetition level of every entry but the first. */
  readonly repetition: number;
}

export type Shape = (Common & { readonly kind: "value" }) | StructShape | ListShape;

interface Place {
  readonly definition: number;
  readonly repetition: number;
}

/** A level must fit a byte, and each list takes two. */
const MAX_DEPTH = 200;

const isRepeated = ({ element }: SchemaTree): boolean => element.repetition_type === "REPEATED";

/** Whether a list's repeated group only wraps the entry. In the layouts of older writers it is the entry. */
function isWrapper({ element, children }: SchemaTree, list: SchemaTree): boolean {
  const isOldName = element.name === "array" || element.name === `${list.element.name}_tuple`;
  return children.length === 1 && !isRepeated(children[0]) && !isOldName;
}

class ShapeBuilder {
  private leafCount = 0;

  constructor(private readonly hasUnmarkedVariants: boolean) {}

  fieldsOf({ children }: SchemaTree, place: Place): Field[] {
    return children.map((child) => {
      const { name = "" } = child.element;
      return { name, shape: this.fieldShape(child, place) };
    });
  }

  private fieldShape(node: SchemaTree, place: Place): Shape {
    if (isRepeated(node)) return this.listShape("list", place, (inner) => this.contentShape(node, inner));
    const isOptional = node.element.repetition_type !== "REQUIRED";
    return this.contentShape(node, isOptional ? { ...place, definition: place.definition + 1 } : place);
  }

  private listShape(kind: ListShape["kind"], place: Place, entryAt: (inner: Place) => Shape): Shape {
    const repetition = place.repetition + 1;
    const entry = entryAt({ definition: place.definition + 1, repetition });
    return { kind, definition: place.definition, leaves: entry.leaves, entry, repetition };
  }

  private structShape(kind: StructShape["kind"], node: SchemaTree, place: Place): Shape {
    const fields = this.fieldsOf(node, place);
    return { kind, definition: place.definition, leaves: fields.flatMap(({ shape }) => shape.leaves), fields };
  }

  /** What a node holds, whether it is optional, required or repeated. */
  private contentShape(node: SchemaTree, place: Place): Shape {
    if (node.path.length > MAX_DEPTH) throw new Error(`its schema nests more than ${MAX_DEPTH} deep`);
    const { element, children } = node;
    const { definition, repetition } = place;
    if (children.length === 0) {
      if (!element.type) throw new Error("a field has no type");
      const leaf = { index: this.leafCount++, element, maxDefinition: definition, maxRepetition: repetition };
      return { kind: "value", definition, leaves: [leaf] };
    }
    const kind = element.converted_type ?? element.logical_type?.type;
    const [first] = children;
    const wrapsEntries = children.length === 1 && isRepeated(first);
    if (wrapsEntries && kind === "LIST") {
      return this.listShape("list", place, (inner) =>
        isWrapper(first, node) ? this.fieldShape(first.children[0], inner) : this.contentShape(first, inner),
      );
    }
    if (wrapsEntries && kind?.startsWith("MAP") && [1, 2].includes(first.children.length)) {
      return this.listShape("map", place, (inner) => this.structShape("struct", first, inner));
    }
    const names = children.map((child) => child.element.name).sort();
    const isUnmarkedVariant = this.hasUnmarkedVariants && /^metadata,(typed_value,)?value$/.test(names.join());
    return this.structShape(kind === "VARIANT" || isUnmarkedVariant ? "variant" : "struct", node, place);
  }
}

/** Spark 4.0 marks a variant only in its own schema. If that has one, a struct with a variant's fields is taken for one. */
export function topFields(root: SchemaTree, hasUnmarkedVariants: boolean): Field[] {
  return new ShapeBuilder(hasUnmarkedVariants).fieldsOf(root, { definition: 0, repetition: 0 });
}
