// The arguments of `replace` and `sampleBy`, which pair a column's values with something else.

import { checkArgument, is, isMap, isRecord, quote, TildemlError } from "@tildeml/core";
import { DECIMAL, typedCell } from "../cells";
import type { DataType } from "../column";
import { decimalOf } from "../decimals/types";
import { Expression } from "../expression/expression";
import { literalOf } from "../expression/literal";
import { withArticle } from "../expression/scope";
import { type Literal, NULL } from "../expression/tree";
import type { Table } from "../table";
import { toNames } from "./arguments";
import { fillerOf, kindOf, kindOfColumn } from "./local/missing";
import { Names } from "./resolve";
import type { Recipe, SampleByStep } from "./step";

type Pair = readonly [key: unknown, value: unknown];

const isMapping = (given: unknown): boolean => isMap(given) || (isRecord(given) && !(given instanceof Expression));
const pairsOf = (mapping: unknown): Pair[] => (isMap(mapping) ? [...mapping] : Object.entries(mapping as object));
const invalid = (message: string): TildemlError => new TildemlError("INVALID_OPTION", message);

function refuseRepeats(verb: string, keys: readonly Literal[]): void {
  const seen = new Set<unknown>();
  for (const { value } of keys) {
    const text = value === null ? null : String(value);
    if (seen.has(text)) throw invalid(`${verb} was given the value ${quote(value)} twice.`);
    seen.add(text);
  }
}

/** The number or boolean that JavaScript turned into this key of an object, or else the text. */
function unquoted(key: string): unknown {
  if (key === "true" || key === "false") return key === "true";
  if (/^-?\d{16,19}$/.test(key) && BigInt(key) === BigInt.asIntN(64, BigInt(key))) return BigInt(key);
  return DECIMAL.test(key) || /^-?Infinity$/.test(key) ? Number(key) : key;
}

/** A key as a value of a column, which must be able to hold it. */
function stratumOf(name: string, type: DataType, key: unknown): Literal {
  const fault = `sampleBy: ${quote(key)} cannot be a value of column ${quote(name)}, which is ${withArticle(type)}.`;
  const isNotText = type === "string" && typeof key !== "string" && key !== null;
  if (type === "vector" || type === "array" || isNotText || key === undefined)
    throw new TildemlError("TYPE_MISMATCH", fault);
  try {
    const value = typeof key === "string" && type === "boolean" ? unquoted(key) : key;
    const literal = literalOf(typedCell(name, 0, value, type));
    return type === "date" && literal !== NULL ? { ...literal, type } : literal;
  } catch (cause) {
    throw new TildemlError("TYPE_MISMATCH", fault, { cause });
  }
}

export function sampleByRecipe(column: string, fractions: unknown, seed: bigint): Recipe<never> {
  checkArgument(
    "sampleBy",
    "fractions",
    is.custom("an object or a Map from values to fractions", isMapping),
    fractions,
  );
  const pairs = pairsOf(fractions);
  for (const [key, fraction] of pairs) checkArgument("sampleBy", `the fraction of ${quote(key)}`, is.share, fraction);
  return (shape): SampleByStep[] => {
    const col = new Names(shape.names).get(column);
    const strata = pairs.map(([key, fraction]) => {
      return { value: stratumOf(col, shape.typeOf(col), key), fraction: fraction as number };
    });
    const values = strata.map(({ value }) => value);
    refuseRepeats("sampleBy", values);
    return [{ verb: "sampleBy", col, strata, seed: String(seed) }];
  };
}

function listedPairs(from: unknown, to: unknown): Pair[] {
  if (to === undefined) throw invalid("replace needs a value to put in. For a missing one, give null.");
  const keys = Array.isArray(from) ? [...from] : [from];
  if (!Array.isArray(to)) return keys.map((key) => [key, to]);
  if (to.length === keys.length) return keys.map((key, i) => [key, to[i]]);
  throw invalid(`replace needs as many new values as old ones, but has ${to.length} for ${keys.length}.`);
}

/** The kind of all the values: "number", "string" or "boolean". It is `undefined` if there are none. */
function sharedKind(values: readonly Literal[]): string | undefined {
  const [kind, other] = new Set(values.filter(({ value }) => value !== null).map(({ type }) => kindOf(type)));
  if (kind === "timestamp")
    throw invalid("replace takes numbers, text or booleans. For dates, use withColumn and when.");
  if (other === undefined) return kind;
  const fault = `replace keeps each column's type, so it cannot mix ${withArticle(kind)} with ${withArticle(other)}.`;
  throw new TildemlError("TYPE_MISMATCH", `${fault} Cast the column first, or call replace once for each kind.`);
}

/** An object's keys are all text. They stand for numbers or booleans if the new values or the named columns do. */
function withTypedKeys(pairs: Pair[], shape: Table, cols: readonly string[] | undefined): Pair[] {
  const typed = pairs.map(([key, value]): Pair => [unquoted(key as string), value]);
  if (pairs.length === 0 || typed.some(([key]) => typeof key === "string")) return pairs;
  const kind = sharedKind(pairs.map(([, value]) => literalOf(value)));
  const kinds = new Set(kind ? [kind] : cols?.map((name) => kindOf(shape.typeOf(name))));
  if (kinds.size === 1) return kinds.has("string") ? pairs : typed;
  const [[key]] = pairs;
  const advice = `Write replace(${key}, null) or replace(${quote(key)}, null), or give a Map.`;
  throw invalid(`replace cannot tell whether the key ${quote(key)} is meant as text. ${advice}`);
}

/** As in Spark, named columns of another kind are passed over, but not if that leaves none. An empty one has no kind. */
function checkSomeHolds(shape: Table, cols: readonly string[], kind: string): void {
  if (cols.length === 0 || cols.some((name) => kindOfColumn(shape, name) === kind || shape.isGuessed(name))) return;
  const [col] = cols;
  const type = shape.isInterval(col) ? "interval" : shape.typeOf(col);
  const fault = `replace cannot find ${withArticle(kind)} in column ${quote(col)}, which is ${withArticle(type)}.`;
  throw new TildemlError("TYPE_MISMATCH", `${fault} Give values of the column's type, or cast it first.`);
}

export function replaceRecipe(from: unknown, second: unknown, third: unknown): Recipe<never> {
  const isMapped = isMapping(from);
  if (isMapped && (third !== undefined || second === null)) {
    throw invalid("replace takes old values, new ones and their columns, or else { old: new } and its columns.");
  }
  const given = isMapped ? pairsOf(from) : listedPairs(from, second);
  const named = (isMapped ? second : third) ?? undefined;
  // An empty list means no column, and not all of them.
  const listed = named === undefined ? undefined : (toNames("replace", [named]) ?? []);
  return (shape) => {
    const names = new Names(shape.names);
    const cols = listed?.map((name) => names.get(name));
    const pairs = isMapped && !isMap(from) ? withTypedKeys(given, shape, cols) : given;
    const keys = pairs.map(([key]) => literalOf(key));
    const values = pairs.map(([, value]) => literalOf(value));
    if (keys.includes(NULL)) throw invalid("replace cannot look for a missing value. Use fillna.");
    refuseRepeats("replace", keys);
    const kind = sharedKind([...keys, ...values]);
    if (kind !== undefined) checkSomeHolds(shape, cols ?? [], kind);
    const replacements = [...new Set(cols ?? shape.names)]
      .filter((col) => kind !== undefined && kindOfColumn(shape, col) === kind)
      .map((col) => {
        const decimal = decimalOf(shape.column(col));
        const to = values.map((value) => fillerOf(col, shape.typeOf(col), value, "replace", decimal));
        return { col, from: keys, to };
      });
    return [{ verb: "replace", replacements }];
  };
}
