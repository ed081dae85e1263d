// What kind of object a value is. `instanceof` would miss objects made in another realm, such as jest's or an iframe's.

const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** An object used as a map from names to values: not an array, a Map, a Date or the like. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return tagOf(value) === "[object Object]";
}

export function isDate(value: unknown): value is Date {
  return typeof value === "object" && tagOf(value) === "[object Date]";
}

export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return tagOf(value) === "[object Map]";
}

export function isSet(value: unknown): value is ReadonlySet<unknown> {
  return tagOf(value) === "[object Set]";
}

export function isAsyncFunction(value: unknown): boolean {
  return tagOf(value) === "[object AsyncFunction]";
}

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  // A DataView is the one view without a length.
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}
