import { arrayColumn, offsetsOf } from "../../arrays/build";
import type { StringColumn } from "../../column";
import { asParameter } from "../../expression/coerce";
import { buildColumn } from "../../expression/map-rows";
import { type FunctionTable, memoizeLast, onlyText, perRow, type SqlFunction } from "../define";
import { readPath, textAt } from "./path";
import { readJson } from "./read";
import { toJson } from "./to-json";

const stepsOf = memoizeLast(readPath);

function valueAt(text: string, path: string): string | null {
  const steps = stepsOf(path);
  const json = readJson(text);
  return steps && json ? textAt(json, steps) : null;
}

function arrayLength(text: string): number | null {
  const json = readJson(text);
  return json?.kind === "array" ? json.items.length : null;
}

/** The keys of each row's object, or a missing value if it holds none. */
const objectKeys: SqlFunction = {
  minArgs: 1,
  maxArgs: 1,
  run(scope, node, [arg]) {
    const texts = asParameter(scope, node, arg, "string") as StringColumn;
    const lists = Array.from(texts.codes, (code) => {
      const json = code < 0 ? undefined : readJson(texts.dictionary[code]);
      return json?.kind === "object" ? json.keys : undefined;
    });
    const offsets = offsetsOf(lists.length, (row) => lists[row]?.length ?? 0);
    const keys = lists.flatMap((list) => list ?? []);
    const missing = Uint8Array.from(lists, (list) => Number(!list));
    return arrayColumn(
      offsets,
      buildColumn("string", keys.length, (i) => keys[i]),
      missing,
    );
  },
};

export const JSON_FUNCTIONS: FunctionTable = {
  get_json_object: onlyText(perRow("string string", "string", valueAt)),
  json_array_length: onlyText(perRow("string", "integer", arrayLength)),
  json_object_keys: onlyText(objectKeys),
  to_json: toJson,
};
