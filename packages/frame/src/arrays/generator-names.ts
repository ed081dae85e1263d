// Generators are the functions that give several rows for one. This is all that is known of one before it runs.
import { plural, TildemlError } from "@tildeml/core";
import { type Call, type Expr, unaliased } from "../expression/tree";

export const GENERATORS: ReadonlySet<string> = new Set([
  "explode",
  "explode_outer",
  "posexplode",
  "posexplode_outer",
  "stack",
]);

/** Whether this is a call of a generator, under an alias or not. */
export function isGenerator(expr: Expr): boolean {
  const inner = unaliased(expr);
  return inner.kind === "call" && GENERATORS.has(inner.name);
}

/** How many rows `stack` makes of each. */
export function stackedRows({ args }: Call): number {
  const [count] = args;
  if (args.length >= 2 && count.kind === "literal" && count.type === "integer" && Number(count.value) > 0) {
    return Number(count.value);
  }
  const example = "stack(2, 'low', a, 'high', b)";
  throw new TildemlError("INVALID_EXPRESSION", `stack takes a number of rows and then their values, as in ${example}.`);
}

function defaultNames(node: Call): string[] {
  if (node.name !== "stack") return node.name.startsWith("pos") ? ["pos", "col"] : ["col"];
  const length = Math.ceil((node.args.length - 1) / stackedRows(node));
  return Array.from({ length }, (_, i) => `col${i}`);
}

/** The names of the columns that a generator gives: those of its alias, or else Spark's. */
export function generatedNames(expr: Expr): string[] {
  const node = unaliased(expr) as Call;
  const defaults = defaultNames(node);
  if (expr.kind !== "alias") return defaults;
  const names = [expr.name, ...(expr.moreNames ?? [])];
  if (names.length === defaults.length) return names;
  const fault = `${node.name} gives ${plural(defaults.length, "column")} here, but has ${plural(names.length, "name")}.`;
  throw new TildemlError(
    "INVALID_EXPRESSION",
    `${fault} In select, write ${node.name}(…) AS (${defaults.join(", ")}).`,
  );
}

export function misplacedGenerator(name: string): never {
  const fault = `${name} gives several rows, so it stands alone in select or withColumn.`;
  throw new TildemlError("INVALID_EXPRESSION", `${fault} Give its result a name there, and go on with that column.`);
}
