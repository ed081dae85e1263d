// The names that Spark gives to results of syntax that we hold as ordinary calls.
import type { Expr } from "../expression/tree";

const TRIMMED_SIDES = new Map(Object.entries({ trim: "BOTH", ltrim: "LEADING", rtrim: "TRAILING" }));

/** `parts` are the arguments as Spark spells them. */
export function syntaxName(name: string, args: readonly Expr[], parts: readonly string[]): string | undefined {
  const [a, b, c] = parts;
  if (TRIMMED_SIDES.has(name) && parts.length === 2) return `TRIM(${TRIMMED_SIDES.get(name)} ${a} FROM ${b})`;
  if (/^(not)?like(any|all)$/.test(name)) return `${name}(${a})`;
  if (name === "like" && parts.length === 3 && c !== "\\") return `${a} LIKE ${b} ESCAPE '${c}'`;
  if (name === "ilike" && parts.length === 3) return `ilike(${a}, ${b})`;
  if (name !== "struct") return undefined;
  const fields = args.map((arg, i) => `${arg.kind === "column" ? arg.name : `col${i + 1}`}, ${parts[i]}`);
  return `named_struct(${fields.join(", ")})`;
}
