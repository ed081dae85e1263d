import { type ArrayColumn, type Column, columnLength, holdsLists, missingColumn } from "../column";
import { type Arg, type Scope, typeError } from "../expression/scope";
import { type CastType, castTo } from "../expression/tree";
import { type ArrayType, itemType } from "../type-names";
import { arrayColumn } from "./build";
import { asArrays } from "./vectors";
import { itemScope, itemsArg } from "./widen";

type CastItems = (scope: Scope, arg: Arg, to: CastType) => Column;

/** A cast to `array<…>`, which is a cast of each item. */
export function castArrays(scope: Scope, arg: Arg, to: ArrayType, castItems: CastItems): ArrayColumn {
  const column = arg.untypedNull ? missingColumn("array", columnLength(arg.column)) : arg.column;
  if (!holdsLists(column)) throw typeError(castTo(arg.expr, to), "an array", arg, "Make one with array or split.");
  const arrays = asArrays(column);
  const items = castItems(itemScope(scope, arrays), itemsArg(arg, arrays), itemType(to) as CastType);
  return arrayColumn(arrays.offsets, items, arrays.missing);
}
