import type { Call, Expr } from "../expression/tree";

/** The defaults that Spark shows for the arguments that a call leaves out. */
const DEFAULTS = new Map([
  ["lag", ["", "1", "NULL"]],
  ["lead", ["", "1", "NULL"]],
  ["ntile", ["1"]],
  ["listagg", ["", "NULL"]],
  ["string_agg", ["", "NULL"]],
  ["percentile", ["", "", "1"]],
  ["percentile_approx", ["", "", "10000"]],
  ["approx_percentile", ["", "", "10000"]],
]);

/** Spark shows a synonym's main name when a clause has made it rebuild the call. */
function shownName({ name, ignoreNulls, withinGroup }: Call): string {
  if (name === "array_agg") return "collect_list";
  if (name === "string_agg" && withinGroup) return "listagg";
  return ignoreNulls ? name.replace(/^(first|last)_value$/, "$1") : name;
}

/** How Spark spells a call of an aggregate or a window function, if it is not simply as it was written. */
export function aggregateToSql(node: Call, toSql: (expr: Expr) => string): string | undefined {
  const { args, withinGroup } = node;
  const name = shownName(node);
  const spell = (exprs: readonly Expr[]): string[] => exprs.map((expr) => toSql(expr));
  const called = (parts: readonly string[]): string =>
    `${name}(${node.distinct ? "DISTINCT " : ""}${parts.join(", ")})`;
  const within = (keys: string): string => ` WITHIN GROUP (ORDER BY ${keys})`;
  const withinOne = (key: Expr, descending: boolean): string => within(toSql(key) + (descending ? " DESC" : ""));

  if (/^(dense_|percent_)?rank$/.test(name)) return `${name.toUpperCase()}()`;
  if (/^((first|last)(_value)?|any_value|approx_count_distinct)$/.test(name)) return called(spell(args.slice(0, 1)));
  if (name === "nth_value") return called(spell(args)) + (node.ignoreNulls ? " ignore nulls" : "");
  if (name === "mode") {
    // Spark spells the order of a mode the other way round.
    if (withinGroup?.length) return called([]) + withinOne(withinGroup[0].child, !withinGroup[0].descending);
    const [value, deterministic] = args;
    if (deterministic?.kind === "literal" && deterministic.value === true) return called([]) + withinOne(value, true);
    return called(spell(args.slice(0, 1)));
  }
  if (withinGroup?.length && name !== "listagg") {
    return called(spell(args)) + withinOne(withinGroup[0].child, withinGroup[0].descending);
  }
  if (!DEFAULTS.has(name) && name === node.name) return undefined;
  const text = called([...spell(args), ...(DEFAULTS.get(name) ?? []).slice(args.length).filter(Boolean)]);
  return withinGroup ? text + within(spell(withinGroup).join(", ")) : text;
}
