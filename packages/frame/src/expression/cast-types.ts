import { quote, suggest, TildemlError } from "@tildeml/core";
import { checkArrayDepth } from "../arrays/build";
import { intervalTypeName, intervalTypeNamed } from "../intervals/fields";
import type { CastType } from "./tree";

const TYPE_NAMES = "tinyint smallint int bigint long float double string boolean date timestamp".split(" ");
const TYPES = new Map([
  ...TYPE_NAMES.map((name): [string, string] => [name, name]),
  ...Object.entries({ byte: "tinyint", short: "smallint", integer: "int", real: "float" }),
  ...Object.entries({ timestamp_ltz: "timestamp", timestamp_ntz: "timestamp_ntz" }),
]) as Map<string, CastType>;

/** The types that are functions too, as in `double(x)`. */
export const CAST_FUNCTIONS: ReadonlySet<string> = new Set(TYPE_NAMES.filter((name) => name !== "long"));

function intervalCastType(written: string): CastType {
  const type = intervalTypeNamed(written.trim().toLowerCase().replace(/\s+/g, " "));
  if (type) return intervalTypeName(type);
  const advice = "An interval's type names its fields, as in INTERVAL DAY or INTERVAL YEAR TO MONTH.";
  throw new TildemlError("INVALID_EXPRESSION", `There is no type ${quote(written)} to cast to. ${advice}`);
}

/** The type that a user's spelling stands for. */
export function castType(written: string): CastType {
  const array = /^\s*array\s*<(.*)>\s*$/is.exec(written);
  if (array) {
    checkArrayDepth(written.split("<").length - 1);
    return `array<${castType(array[1])}>`;
  }
  const name = written.toLowerCase().replace(/\s/g, "");
  if (name.startsWith("interval")) return intervalCastType(written);
  if (/^(var)?char\(\d+\)$/.test(name)) return "string";
  const decimal = /^(?:decimal|numeric|dec)(?:\((\d+)(?:,(\d+))?\))?$/.exec(name);
  const precision = Number(decimal?.[1] ?? 10);
  const scale = Number(decimal?.[2] ?? 0);
  if (decimal && precision >= 1 && precision <= 38 && scale <= precision) return `decimal(${precision},${scale})`;
  const type = TYPES.get(name);
  if (type) return type;
  const advice = suggest(name, [...TYPE_NAMES, "decimal(10,2)"], "types");
  throw new TildemlError("INVALID_EXPRESSION", `There is no type ${quote(written)} to cast to. ${advice}`);
}
