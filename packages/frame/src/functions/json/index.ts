import { type FunctionTable, memoizeLast, perRow } from "../define";
import { readPath, textAt } from "./path";
import { readJson } from "./read";

const stepsOf = memoizeLast(readPath);

export const JSON_FUNCTIONS: FunctionTable = {
  get_json_object: perRow("string string", "string", (text: string, path: string) => {
    const steps = stepsOf(path);
    const json = readJson(text);
    return steps && json ? textAt(json, steps) : null;
  }),
  json_array_length: perRow("string", "integer", (text: string) => {
    const json = readJson(text);
    return json?.kind === "array" ? json.items.length : null;
  }),
};
