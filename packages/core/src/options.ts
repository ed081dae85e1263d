import * as z from "zod/mini";
import { TildemlError } from "./errors";
import { ownOptionFor } from "./foreign-options";
import { isRecord } from "./type-checks";
import { formatCount, quote, quoteList, suggest } from "./wording";

/** Checks of each option by name. A check's message finishes the sentence "`name` must be …". */
export type OptionShape = Record<string, z.ZodMiniType>;
export type Checked<Shape extends OptionShape> = { [Name in keyof Shape]: z.output<Shape[Name]> };

/**
 * Checks the options that a user gave to `caller` and fills in the defaults. `null` and `undefined` mean "not given",
 * as R's `NULL` does.
 */
export function checkOptions<Shape extends OptionShape>(caller: string, shape: Shape, given: unknown): Checked<Shape> {
  const options = given ?? {};
  if (!isRecord(options)) {
    throw new TildemlError("INVALID_OPTION", `${caller}: the options must be an object, not ${quote(given)}.`);
  }
  const names = Object.keys(shape);
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(shape, name));
  if (unknown !== undefined) {
    const own = ownOptionFor(unknown, names);
    const nearest = own ? `The option for that is ${quote(own)}.` : suggest(unknown, names, "options", Infinity);
    const advice =
      unknown === "subset" && names.includes("handleInvalid") ? "Pick the rows first, with filter." : nearest;
    throw new TildemlError("INVALID_OPTION", `${caller} has no option ${quote(unknown)}. ${advice}`);
  }
  const entries = names.map((name) => [name, checkArgument(caller, name, shape[name], options[name] ?? undefined)]);
  return Object.fromEntries(entries) as Checked<Shape>;
}

/** Checks one value that a user gave to `caller`. */
export function checkArgument<Check extends z.ZodMiniType>(
  caller: string,
  name: string,
  check: Check,
  value: unknown,
): z.output<Check> {
  const result = check.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const advice = issue.code === "custom" && (issue.params?.advise as Advise | undefined)?.(value);
  const fault = `${caller}: ${name} must be ${issue.message}, not ${quote(value)}.`;
  throw new TildemlError("INVALID_OPTION", advice ? `${fault} ${advice}` : fault);
}

const INT32_MAX = 2 ** 31 - 1;

/** What to do in place of a refused value, if there is anything to say. */
type Advise = (value: unknown) => string | undefined;

function custom<T>(expected: string, test: (value: unknown) => boolean, advise?: Advise): z.ZodMiniType<T> {
  return z.custom<T>(test, { error: expected, params: { advise } });
}

function number(expected: string, test: (value: number) => boolean): z.ZodMiniType<number> {
  return custom(expected, (value) => Number.isFinite(value) && test(value as number));
}

function integer(least: number, most: number = INT32_MAX): z.ZodMiniType<number> {
  const range = most === INT32_MAX ? `of at least ${least}` : `from ${least} to ${formatCount(most)}`;
  return number(`a whole number ${range}`, (value) => Number.isInteger(value) && value >= least && value <= most);
}

function oneOf<const Choice extends string>(...choices: Choice[]): z.ZodMiniType<Choice> {
  return z.enum(choices, { error: `one of ${quoteList(choices, Infinity)}` });
}

function isSeed(value: unknown): boolean {
  const digits = typeof value === "string" && /^[+-]?\d{1,19}$/.test(value);
  if (!digits && typeof value !== "bigint" && !Number.isSafeInteger(value)) return false;
  const seed = BigInt(value as number | bigint | string);
  return seed === BigInt.asIntN(64, seed);
}

/** A seed as users give it: a whole number, or for all 64 bits a bigint or a string of digits. */
export type Seed = number | bigint | string;

/** The checks that options are built from, each worded for `checkOptions`. */
export const is = {
  custom,
  number,
  integer,
  oneOf,
  optional: z.optional,
  or: z._default,
  boolean: z.boolean({ error: "true or false" }),
  text: z.string({ error: "a string" }),
  nonNegative: number("a number of at least 0", (value) => value >= 0),
  share: number("a number from 0 to 1", (value) => value >= 0 && value <= 1),
  callback: <F>(): z.ZodMiniType<F> => custom("a function", (value) => typeof value === "function"),
  seed: z.pipe(
    custom<Seed>("a whole number of 64 bits (past 2^53, give a bigint or a string of digits)", isSeed),
    z.transform((value: Seed) => BigInt(value)),
  ),
};
