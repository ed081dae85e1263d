// The four leaves of Spark's vector, as `vectorElements` lays them out: type, size, indices and values.
import { storedCount } from "@tildeml/core";
import type { VectorColumn } from "@tildeml/frame";
import { DOUBLE, INT32 } from "../../kernels/write/kinds";
import type { Leaf } from "./write-chunks";

// Definition levels. At 0, the whole vector is missing.
const HAS_VECTOR = 1;
const HAS_MEMBER = 2;
const HAS_ELEMENT = 3;

// Spark's numbers for the two types of vector.
const SPARSE = 0;
const DENSE = 1;

/** As in `toSparkVector`, a row is dense if all its numbers are stored. */
const isDense = ({ block }: VectorColumn, row: number): boolean => storedCount(block, row, row + 1) === block.width;

/** The leaf `type`, or else `size`, which a dense row lacks. */
function numberLeaf(name: string, column: VectorColumn, member: "type" | "size"): Leaf {
  const maxLevel = member === "type" ? HAS_VECTOR : HAS_MEMBER;
  const stage: Leaf["stage"] = ({ input }, from, to) => {
    const values = input.doubles(to - from);
    const levels = input.byteArray(to - from);
    for (let row = from; row < to; row++) {
      const dense = isDense(column, row);
      const type = dense ? DENSE : SPARSE;
      const level = dense ? HAS_VECTOR : maxLevel;
      values[row - from] = member === "type" ? type : column.block.width;
      levels[row - from] = column.missing[row] ? 0 : level;
    }
    return { entries: to - from, values: values.byteOffset, levels };
  };
  return { path: [name, member], type: "INT32", kind: INT32, maxLevel, stage };
}

/** The leaf `values`, or else `indices`, which a dense row lacks. A row without elements still has one entry. */
function listLeaf(name: string, column: VectorColumn, member: "indices" | "values"): Leaf {
  const { block, missing } = column;
  const indices = block.kind === "sparse" ? block.indices : null;
  const numbers = member === "values" ? block.values : indices;
  const stage: Leaf["stage"] = ({ input }, from, to) => {
    const maxEntries = to - from + (member === "values" || indices ? storedCount(block, from, to) : 0);
    const values = input.doubles(maxEntries);
    const levels = input.byteArray(maxEntries).fill(HAS_ELEMENT);
    const repeats = input.byteArray(maxEntries).fill(1);
    let entries = 0;
    for (let row = from; row < to; row++) {
      const start = storedCount(block, 0, row);
      const end = storedCount(block, 0, row + 1);
      repeats[entries] = 0;
      if (missing[row]) levels[entries++] = 0;
      else if (member === "indices" && isDense(column, row)) levels[entries++] = HAS_VECTOR;
      else if (start === end) levels[entries++] = HAS_MEMBER;
      else for (let at = start; at < end; at++) values[entries++] = numbers ? numbers[at] : 1;
    }
    return { entries, values: values.byteOffset, levels, repeats };
  };
  const path = [name, member, "list", "element"];
  if (member === "indices") return { path, type: "INT32", kind: INT32, maxLevel: HAS_ELEMENT, stage };
  return { path, type: "DOUBLE", kind: DOUBLE, maxLevel: HAS_ELEMENT, stage };
}

export function vectorLeaves(name: string, column: VectorColumn): Leaf[] {
  return [
    numberLeaf(name, column, "type"),
    numberLeaf(name, column, "size"),
    listLeaf(name, column, "indices"),
    listLeaf(name, column, "values"),
  ];
}
