// The frames that `sql` knows by name. They are kept here, and not with `sql`, which loads only on first use.
import { checkArgument, is, ownArguments, quote, suggest, TildemlError } from "@tildeml/core";
import type { DataFrame } from "./data-frame";

/** By their names in lower case, since SQL's names have none. */
const views = new Map<string, { name: string; frame: DataFrame }>();

const VIEW_NAME = is.custom<string>("a name", (value) => typeof value === "string" && value.trim() !== "");

export function setTempView(name: string, frame: DataFrame): void {
  views.set(checkArgument("createOrReplaceTempView", "name", VIEW_NAME, name).toLowerCase(), { name, frame });
}

export const findTempView = (name: string): DataFrame | undefined => views.get(name.toLowerCase())?.frame;

/**
 * Forgets a view, and so lets go of its rows. It says whether there was one of that name.
 *
 * @example
 * dropTempView("cars"); // true
 */
export function dropTempView(...given: [name: string]): boolean {
  const [name] = ownArguments("dropTempView", given, 1);
  return views.delete(checkArgument("dropTempView", "name", VIEW_NAME, name).toLowerCase());
}

/**
 * The names of the views, in alphabetical order.
 *
 * @example
 * datasets.mtcars().createOrReplaceTempView("cars");
 * tableNames(); // ["cars"]
 */
export function tableNames(...given: []): string[] {
  ownArguments("tableNames", given, 0);
  return [...views].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, { name }]) => name);
}

/**
 * The frame that a view stands for.
 *
 * @example
 * tableToDF("cars").show();
 */
export function tableToDF(...given: [name: string]): DataFrame {
  const [name] = ownArguments("tableToDF", given, 1);
  const frame = findTempView(checkArgument("tableToDF", "name", VIEW_NAME, name));
  if (frame) return frame;
  throw new TildemlError("INVALID_OPTION", `There is no view ${quote(name)}. ${suggest(name, tableNames(), "views")}`);
}
