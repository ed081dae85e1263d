// An option is declared once. Its check, its public type, its stored form and its Spark param all come from here.
import { is, type OptionShape, quote, type Seed } from "@tildeml/core";
import type { HandleInvalid } from "@tildeml/formula";
import * as z from "zod/mini";
import { DOUBLE, LONG } from "../json/values";
import { SparkDouble, type SparkReader } from "./spark-files";

/** A kind of value: users give a `Given`, and a fit gets a `Value`. */
export interface ValueType<Given, Value = Given> {
  /** Never set. It only carries the type. */
  readonly given?: Given;
  readonly check: z.ZodMiniType<Value>;
  /** The form in the JSON document. It needs no ranges, since a loaded option is checked again. */
  readonly stored: z.ZodMiniType;
  /** The form in Spark's files, if that is another. */
  toSpark?(value: Value): unknown;
  fromSpark?(stage: SparkReader, name: string): unknown;
}

export interface OptionSettings<Value> {
  readonly default?: Value;
  /** Whether users must give it. */
  readonly required?: boolean;
  /** Whether Spark's class has a param of this name. Spark refuses to load one that it lacks. */
  readonly inSpark?: boolean;
  /** For an option that Spark lacks: the value at which our fit is Spark's. `null` means "not given". */
  readonly asInSpark?: Value | null;
  /** Whether the name of an estimator settles it, so that its users cannot give it. */
  readonly fixedByEstimator?: boolean;
  /** The option that this is another name for. */
  readonly aliasOf?: string;
  /** Whether reports and notebooks list it. */
  readonly shown?: boolean;
}

export interface Option<Given = unknown, Value = unknown> {
  /** Never set. It only carries the types. */
  readonly types?: { given: Given; value: Value };
  /** @internal */
  readonly type: ValueType<unknown>;
  /** @internal */
  readonly settings: OptionSettings<unknown>;
}

export type OptionTable = Readonly<Record<string, Option>>;

/** The options of a table as users give them. Editors show the comment on each entry of the table. */
export type GivenOptions<Table extends OptionTable> = {
  -readonly [Name in keyof Table]?: NonNullable<Table[Name]["types"]>["given"];
};

/** The options of a table once they are checked, with their defaults. */
export type CheckedOptions<Table extends OptionTable> = {
  [Name in keyof Table]: NonNullable<Table[Name]["types"]>["value"];
};

export function option<Given, Value>(
  type: ValueType<Given, Value>,
  settings: OptionSettings<NoInfer<Value>> & ({ readonly default: unknown } | { readonly required: true }),
): Option<Given, Value>;
export function option<Given, Value>(
  type: ValueType<Given, Value>,
  settings?: OptionSettings<NoInfer<Value>>,
): Option<Given, Value | undefined>;
export function option(type: ValueType<unknown>, settings: OptionSettings<unknown> = {}): Option {
  return { type, settings };
}

function mapTable<T>(table: OptionTable, convert: (option: Option) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(table).map(([name, option]) => [name, convert(option)]));
}

/** The table as `checkOptions` takes it. */
export function checksOf<Table extends OptionTable>(
  table: Table,
): { [Name in keyof Table]: z.ZodMiniType<CheckedOptions<Table>[Name]> } {
  const checks: OptionShape = mapTable(table, ({ type, settings }) => {
    if (settings.required) return type.check;
    return settings.default === undefined ? is.optional(type.check) : is.or(type.check, settings.default);
  });
  return checks as ReturnType<typeof checksOf<Table>>;
}

/** The options in the JSON document. One that the table lacks is refused. */
export function storedOptions(table: OptionTable): z.ZodMiniType<Record<string, unknown>> {
  return z.partial(z.strictObject(mapTable(table, ({ type }) => type.stored)));
}

/** For options that are all stored, just as they are, and that no call checks again. */
export function completeOptions(table: OptionTable): z.ZodMiniType {
  return z.object(mapTable(table, ({ type }) => type.check));
}

export function namesWhere(table: OptionTable, test: (settings: OptionSettings<unknown>) => unknown): string[] {
  return Object.keys(table).filter((name) => test(table[name].settings));
}

/** The options that would make Spark's fit differ from ours, each as it is written. */
export function optionsBeyondSpark(table: OptionTable, options: Readonly<Record<string, unknown>>): string[] {
  return namesWhere(table, ({ asInSpark }) => asInSpark !== undefined)
    .filter((name) => options[name] !== undefined && options[name] !== table[name].settings.asInSpark)
    .map((name) => `${name}: ${quote(options[name])}`);
}

/** Spark reads the name of a choice in any case. */
export function lowerCaseParam({ all }: SparkReader, name: string): unknown {
  const value = all[name];
  return typeof value === "string" ? value.toLowerCase() : value;
}

/** The common kinds of value. */
export const values = {
  text: { check: is.text, stored: z.string() } as ValueType<string>,
  boolean: { check: is.boolean, stored: z.boolean() } as ValueType<boolean>,
  seed: { check: is.seed, stored: LONG } as ValueType<Seed, bigint>,
  handleInvalid: { check: is.oneOf("error", "skip", "keep", "impute"), stored: z.string() } as ValueType<HandleInvalid>,
  /** A uid becomes part of a folder's name when the model is saved. */
  uid: {
    check: is.custom(
      "up to 200 letters, digits, _ . and -",
      (uid) => typeof uid === "string" && /^[\p{L}\p{N}_.-]{1,200}$/u.test(uid),
    ),
    stored: z.string(),
  } as ValueType<string>,
  /** What Spark holds as an `Int`. */
  integer: <Value extends number>(check: z.ZodMiniType<Value>): ValueType<Value> => ({ check, stored: DOUBLE }),
  /** What Spark holds as a `Double`. */
  double: (check: z.ZodMiniType<number>): ValueType<number> => ({
    check,
    stored: DOUBLE,
    toSpark: (value) => new SparkDouble(value),
  }),
  oneOf: <const Choice extends string>(...choices: Choice[]): ValueType<Choice> => ({
    check: is.oneOf(...choices),
    stored: z.string(),
    fromSpark: lowerCaseParam,
  }),
};
