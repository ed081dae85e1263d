const MASK_DEFAULTS = ["X", "x", "n", "NULL"];

/** Spark's spelling of a function that it does not show as it was called. `parts` are the arguments as SQL. */
export function specialName(name: string, parts: readonly string[]): string | undefined {
  const [first] = parts;
  const shown = (as: string, ...more: string[]): string => `${as}(${[...parts, ...more].join(", ")})`;
  switch (name) {
    case "ceil":
    case "floor":
      return parts.length === 2 ? shown(name) : undefined;
    case "random":
      return shown("rand");
    case "to_varchar":
      return shown("to_char");
    case "mask":
      return shown(name, ...MASK_DEFAULTS.slice(parts.length - 1));
    case "raise_error":
      return `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${first}))`;
    case "assert_true":
      return parts.length === 1 ? shown(name, `'${first}' is not true!`) : undefined;
    default:
      return undefined;
  }
}
