// Bringing arrays to one type, which is done by bringing their items to one.
import { TildemlError } from "@tildeml/core";
import { type ArrayColumn, type Column, columnLength, holdsLists, missingColumn } from "../column";
import { isLikeNull } from "../concat";
import { type Arg, type Scope, shortSql, typeName, withArticle } from "../expression/scope";
import { call, NULL } from "../expression/tree";
import { rowsOfItems } from "./build";
import { asArrays } from "./vectors";

export type Unify = (what: () => string, args: readonly Arg[], scopeOf: (index: number) => Scope) => Column[];

/** The items of an operand's arrays, as an operand. Those that have no type yet are like NULL. */
export function itemsArg(arg: Pick<Arg, "expr">, { items }: ArrayColumn): Arg {
  if (isLikeNull(items)) return { expr: NULL, column: items, untypedNull: true };
  return { expr: call("getitem", arg.expr, { kind: "star" }), column: items };
}

/** An operand's values as items, which stay without a type if it has none. */
export const asItems = ({ column, untypedNull }: Arg): Column => (untypedNull ? { ...column, guessed: true } : column);

/** A scope with a row for each item, in which an error names the row that the item is in. */
export const itemScope = (scope: Scope, { offsets }: ArrayColumn): Scope => scope.repeat(rowsOfItems(offsets));

export function mismatch(what: () => string, a: Arg, b: Arg, advice = "Cast one of them."): TildemlError {
  const described = ({ expr, column }: Arg): string => `${shortSql(expr)} is ${withArticle(typeName(column))}`;
  return new TildemlError("TYPE_MISMATCH", `In ${what()}, ${described(a)} and ${described(b)}. ${advice}`);
}

/** Unifies operands of which some hold lists. Vectors become arrays. */
export function unifyArrays(unifyItems: Unify, ...[what, args, scopeOf]: Parameters<Unify>): Column[] {
  const arrays = args.map((arg): ArrayColumn => {
    if (holdsLists(arg.column)) return asArrays(arg.column);
    if (arg.untypedNull) return missingColumn("array", columnLength(arg.column)) as ArrayColumn;
    throw mismatch(what, args.find(({ column }) => holdsLists(column)) as Arg, arg);
  });
  if (arrays.every(({ items }) => isLikeNull(items))) return arrays;
  const items = unifyItems(
    what,
    args.map((arg, i) => itemsArg(arg, arrays[i])),
    (i) => itemScope(scopeOf(i), arrays[i]),
  );
  return arrays.map((array, i) => (items[i] === array.items ? array : { ...array, items: items[i] }));
}
