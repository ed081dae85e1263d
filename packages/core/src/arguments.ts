// JavaScript drops the arguments that a function does not name. Public calls refuse them instead.
import { TildemlError, withCallerStack } from "./errors";
import { isAsyncFunction, isList, isMap, isSet } from "./type-checks";
import { plural, quote } from "./wording";

/** Whether the list ends as `map`, `forEach` and `reduce` end it: with an item, its key, and their collection. */
function endsWithCollection(given: readonly unknown[]): boolean {
  if (given.length !== 3 && given.length !== 4) return false;
  const [item, key, collection] = given.slice(-3);
  if (isMap(collection)) return collection.has(key) && Object.is(collection.get(key), item);
  if (isSet(collection)) return collection.has(item) && Object.is(key, item);
  if (!isList(collection)) return false;
  return Number.isInteger(key) && (key as number) in collection && Object.is(collection[key as number], item);
}

/** Whether the list is an item and its position, as `Array.from` and an iterator's `map` give. */
function endsWithPosition(given: readonly unknown[]): boolean {
  return given.length === 2 && Number.isInteger(given[1]) && (given[1] as number) >= 0;
}

/**
 * Whether a function was called as a callback, as in `models.map(tidy)`. One that gains an optional second parameter
 * asks this, so as not to take the position for its options.
 */
export function isCallbackCall(given: readonly unknown[]): boolean {
  return endsWithCollection(given) || endsWithPosition(given);
}

function refuseExtra(caller: string, given: readonly unknown[], takes: number, advice = ""): void {
  const extra = given.findIndex((value, i) => i >= takes && value !== undefined);
  if (extra < 0) return;
  const limit = takes === 0 ? "no arguments" : `at most ${plural(takes, "argument")}`;
  const fault = `${caller} takes ${limit}, so it cannot use ${quote(given[extra])}.`;
  throw new TildemlError("INVALID_OPTION", `${fault} ${advice}`.trimEnd());
}

/**
 * Checks that a function got no more arguments than it `takes`, and returns them. Extra ones are allowed if they are
 * `undefined`, or come from `map` or the like, which also pass an index. A labelled tuple keeps the signature readable.
 *
 * @example
 * export function col(...given: [name: string]): Expression {
 *   const [name] = ownArguments("col", given, 1);
 * }
 */
export function ownArguments<Given extends readonly unknown[]>(
  caller: string,
  given: Given,
  takes: number,
  advice?: string,
): Given {
  if (given.length <= takes) return given;
  if (given.length === 3 && endsWithCollection(given)) return given.slice(0, 1) as unknown as Given;
  if (!isCallbackCall(given)) refuseExtra(caller, given, takes, advice);
  return given;
}

/** How many arguments a method takes, and what to tell a user who gives more. */
export interface MethodLimit {
  readonly takes?: number;
  readonly advice?: string;
  /** Whether a number after its one argument is taken for a position, as in `Array.from(names, df.column, df)`. */
  readonly allowsPosition?: boolean;
}

/**
 * Makes every method of a class refuse extra arguments. A method takes as many as its `length`, so `limits` must list
 * those with a default value or a rest parameter (`takes: Infinity`). A number at the end is refused unless
 * the method `allowsPosition`, since `df.limit(5, 10)` is likelier than a bound method given to `Array.from`.
 */
export function limitArguments(prototype: object, limits: Readonly<Record<string, MethodLimit>> = {}): void {
  for (const [name, { value: method }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    // JSON.stringify gives toJSON a key, and some libraries give toString an encoding.
    if (typeof method !== "function" || ["constructor", "toJSON", "toString"].includes(name)) continue;
    const limit: MethodLimit = Object.hasOwn(limits, name) ? limits[name] : {};
    const { takes = method.length, advice } = limit;
    const isCallback = limit.allowsPosition ? isCallbackCall : endsWithCollection;
    if (takes === Infinity) continue;
    function limited(this: unknown, ...given: unknown[]): unknown {
      if (given.length > takes && !isCallback(given)) refuseExtra(name, given, takes, advice);
      return method.apply(this, given);
    }
    function limitedAsync(this: unknown, ...given: unknown[]): Promise<unknown> {
      return withCallerStack(async () => limited.apply(this, given));
    }
    const value = isAsyncFunction(method) ? limitedAsync : limited;
    Object.defineProperties(value, { name: { value: name }, length: { value: method.length } });
    Object.defineProperty(prototype, name, { value });
  }
}
