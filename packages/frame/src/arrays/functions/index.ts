import { byName } from "../../functions/define";
import type { ArrayFunction } from "../array-call";
import { ITEMS } from "./items";
import { LAMBDAS } from "./lambdas";
import { REDUCE } from "./reduce";
import { SEQUENCE } from "./sequence";
import { SETS } from "./sets";
import { SHAPES } from "./shapes";
import { SORT } from "./sort";
import { SORT_BY } from "./sort-by";
import { TEXT } from "./text";
import { VECTORS } from "./vectors";

/** The functions on arrays, by Spark's names. */
export const ARRAY_FUNCTIONS: ReadonlyMap<string, ArrayFunction> = byName({
  ...ITEMS,
  ...SETS,
  ...SHAPES,
  ...TEXT,
  ...SEQUENCE,
  ...LAMBDAS,
  ...REDUCE,
  ...SORT,
  ...SORT_BY,
  ...VECTORS,
});
