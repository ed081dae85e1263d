import { withArrayOverloads } from "../arrays/functions/overloads";
import { SPLIT } from "../arrays/functions/split";
import { castColumn } from "../expression/cast";
import { CAST_FUNCTIONS, castType } from "../expression/cast-types";
import { BITS } from "./bits";
import { ofBytes, orOnBytes } from "./bytes";
import { CHECKS } from "./checks";
import { DATE_PARTS } from "./date-parts";
import { DATES } from "./dates";
import { byName, type FunctionTable, type SqlFunction } from "./define";
import { DIGESTS } from "./digests";
import { FORMATS } from "./formats";
import { HASHES } from "./hashes";
import { INTERVALS, takingIntervals } from "./intervals";
import { JSON_FUNCTIONS } from "./json";
import { MATHS } from "./maths";
import { PATTERNS } from "./patterns";
import { RANDOM } from "./random";
import { REGEXPS } from "./regexps";
import { STRINGS } from "./strings";
import { TEXT_TOOLS } from "./text-tools";
import { TIME_CONVERSIONS } from "./time-conversions";
import { TIME_ZONES } from "./time-zones";
import { URLS } from "./urls";

const CASTS: FunctionTable = Object.fromEntries(
  Array.from(CAST_FUNCTIONS, (name): [string, SqlFunction] => {
    return [name, { minArgs: 1, maxArgs: 1, run: (scope, _, [arg]) => castColumn(scope, arg, castType(name)) }];
  }),
);

/** The functions of one row, by Spark's names. */
export const FUNCTIONS: ReadonlyMap<string, SqlFunction> = byName({
  ...MATHS,
  ...takingIntervals(byName(MATHS)),
  ...STRINGS,
  ...withArrayOverloads({ ...MATHS, ...STRINGS }),
  ...PATTERNS,
  ...SPLIT,
  ...REGEXPS,
  ...DATES,
  ...DATE_PARTS,
  ...TIME_CONVERSIONS,
  ...TIME_ZONES,
  ...INTERVALS,
  ...BITS,
  ...CASTS,
  string: orOnBytes(CASTS.string, ofBytes({ type: "string", row: (bytes) => bytes.toString() })),
  ...HASHES,
  ...DIGESTS,
  ...TEXT_TOOLS,
  ...FORMATS,
  ...URLS,
  ...JSON_FUNCTIONS,
  ...RANDOM,
  ...CHECKS,
});
