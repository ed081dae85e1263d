// Functions of single values that take arrays too.

import { type Column, holdsLists } from "../../column";
import { unify } from "../../expression/coerce";
import type { FunctionTable, SqlFunction } from "../../functions/define";
import { besideText } from "../../list-text";
import { ArrayCall } from "../array-call";
import { anyMissing, Lists } from "../lists";
import { beats, standInNumbers } from "../order";
import { joinLists } from "./shapes";
import { itemTexts, joinTexts } from "./text";

function concat(call: ArrayCall): Column {
  const operands = call.node.args.map((expr, i) => new Lists(expr, call.arrays(i)));
  return joinLists(call, call.pool(operands, unify));
}

function concatWithSeparator(call: ArrayCall): Column {
  const separatorAt = call.values<string>(0, "string");
  const readers = call.node.args.slice(1).map((_, i) => {
    return holdsLists(call.arg(i + 1).column) ? itemTexts(call, i + 1) : call.values<string>(i + 1, "string");
  });
  return call.scalars("string", (row) => {
    const separator = separatorAt(row);
    if (separator === null) return null;
    const texts = readers.flatMap((read) => read(row));
    return joinTexts(call, row, texts, separator);
  });
}

function reverse(call: ArrayCall): Column {
  const lists = call.lists(0);
  return call.pick(lists.items, anyMissing([lists]), (row, picked) => {
    for (let at = lists.end(row) - 1, start = lists.start(row); at >= start; at--) picked.push(at);
  });
}

function extreme(call: ArrayCall, sign: 1 | -1): Column {
  const { items, lists } = call.pool(call.node.args.map((_, i) => Lists.ofEach(call.arg(i))));
  const [numbers] = standInNumbers([items], true);
  return call.oneItem(items, (row) =>
    lists.reduce((best, one) => (beats(numbers, one.start(row), best, sign) ? one.start(row) : best), -1),
  );
}

const OVERLOADS: Record<string, (call: ArrayCall) => Column> = {
  concat,
  concat_ws: concatWithSeparator,
  reverse,
  greatest: (call) => extreme(call, 1),
  least: (call) => extreme(call, -1),
};

/** Those of the `functions` that have a meaning for arrays, now with that meaning too. */
export function withArrayOverloads(functions: FunctionTable): FunctionTable {
  const overloaded = Object.entries(OVERLOADS).map(([name, onArrays]): [string, SqlFunction] => {
    const plain = functions[name];
    const run: SqlFunction["run"] = (scope, node, given) => {
      // Only concat_ws takes arrays beside text.
      const args = name === "concat_ws" ? given : besideText(given);
      if (!args.some(({ column }) => holdsLists(column))) return plain.run(scope, node, args);
      return onArrays(new ArrayCall(scope, node, (_, expr) => args[node.args.indexOf(expr)]));
    };
    return [name, { ...plain, run }];
  });
  return Object.fromEntries(overloaded);
}
