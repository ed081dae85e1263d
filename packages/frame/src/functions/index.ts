import { castColumn } from "../expression/cast";
import { CAST_FUNCTIONS, castType } from "../expression/cast-types";
import { DATES } from "./dates";
import { byName, type FunctionTable, type SqlFunction } from "./define";
import { HASHES } from "./hashes";
import { MATHS } from "./maths";
import { PATTERNS } from "./patterns";
import { STRINGS } from "./strings";

const CASTS: FunctionTable = Object.fromEntries(
  Array.from(CAST_FUNCTIONS, (name): [string, SqlFunction] => {
    return [name, { minArgs: 1, maxArgs: 1, run: (scope, _, [arg]) => castColumn(scope, arg, castType(name)) }];
  }),
);

/** The functions of one row, by Spark's names. */
export const FUNCTIONS: ReadonlyMap<string, SqlFunction> = byName({
  ...MATHS,
  ...STRINGS,
  ...PATTERNS,
  ...DATES,
  ...CASTS,
  ...HASHES,
});
