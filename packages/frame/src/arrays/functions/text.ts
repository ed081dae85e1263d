// From arrays to text.
import { type Column, holdsLists } from "../../column";
import { asParameter } from "../../expression/coerce";
import { rawReader } from "../../expression/map-rows";
import { RowError, typeError } from "../../expression/scope";
import type { FunctionTable } from "../../functions/define";
import { joined } from "../../functions/strings";
import type { ArrayCall, ArrayFunction } from "../array-call";
import { itemScope } from "../widen";

/** Reads the texts of an argument's items in each row, or `null` where the array is missing. */
export function itemTexts(call: ArrayCall, index: number): (row: number) => (string | null)[] | null {
  const lists = call.lists(index);
  if (holdsLists(lists.items)) throw typeError(call.node, "an array of single values", lists, "Flatten it first.");
  const read = rawReader(asParameter(itemScope(call.scope, lists.column), call.node, lists.itemsArg, "string"));
  return (row) => {
    if (lists.isMissing(row)) return null;
    const texts: (string | null)[] = [];
    for (let at = lists.start(row), end = lists.end(row); at < end; at++) texts.push(read(at) as string | null);
    return texts;
  };
}

/** The texts that are not missing, with a separator between them. */
export function joinTexts(call: ArrayCall, row: number, texts: readonly (string | null)[], separator: string): string {
  const text = joined(
    texts.filter((part) => part !== null),
    separator,
  );
  if (text instanceof RowError) throw call.error(row, text.reason);
  return text;
}

function arrayJoin(call: ArrayCall): Column {
  const textsAt = itemTexts(call, 0);
  const separatorAt = call.values<string>(1, "string");
  const fillerAt = call.has(2) ? call.values<string>(2, "string") : () => undefined;
  return call.scalars("string", (row) => {
    const texts = textsAt(row);
    const separator = separatorAt(row);
    const filler = fillerAt(row);
    if (texts === null || separator === null || filler === null) return null;
    return joinTexts(call, row, filler === undefined ? texts : texts.map((text) => text ?? filler), separator);
  });
}

export const TEXT: FunctionTable<ArrayFunction> = { array_join: [2, 3, arrayJoin] };
