import { columnsRead, type Expr } from "@tildeml/frame";
import { equatedSides, partition } from "./conditions";
import { join, type Plan } from "./plan";

/** A condition, with the positions of the inputs that it reads, and that each side reads if it is an equality. */
interface Link {
  readonly condition: Expr;
  readonly reads: readonly number[];
  readonly sides?: readonly (readonly number[])[];
}

/** The input that the link would join to those that are joined already, if there is exactly one. */
function reachedBy({ reads }: Link, joined: ReadonlySet<number>): number[] {
  const missing = reads.filter((input) => !joined.has(input));
  return missing.length === 1 ? missing : [];
}

function isKeyFor({ sides = [] }: Link, input: number): boolean {
  const isOwn = (side: readonly number[]): boolean => side.length === 1 && side[0] === input;
  return sides.some(isOwn) && sides.some((side) => !side.includes(input));
}

/** The first input that has a key to those joined so far, or else any condition, or else just the first. */
function nextInput(links: readonly Link[], joined: ReadonlySet<number>): number {
  const keyed = links.flatMap((link) => reachedBy(link, joined).filter((input) => isKeyFor(link, input)));
  const candidates = keyed.length > 0 ? keyed : links.flatMap((link) => reachedBy(link, joined));
  if (candidates.length > 0) return candidates.reduce((a, b) => Math.min(a, b));
  let first = 0;
  while (joined.has(first)) first++;
  return first;
}

/** Joins the inputs two at a time, each condition as early as it can be. Those in `last` wait for the last join. */
export function orderJoins(
  inputs: readonly Plan[],
  conditions: readonly Expr[],
  last: readonly Expr[],
  at?: number,
): Plan {
  const owners = new Map(inputs.flatMap(({ columns }, position) => columns.map((id) => [id, position] as const)));
  const inputsRead = (expr: Expr): number[] => [...new Set(columnsRead(expr).map((id) => owners.get(id) as number))];
  let links: Link[] = conditions.map((condition) => ({
    condition,
    reads: inputsRead(condition),
    sides: equatedSides(condition)?.map(inputsRead),
  }));
  const joined = new Set([0]);
  let plan = inputs[0];
  while (joined.size < inputs.length) {
    const next = nextInput(links, joined);
    joined.add(next);
    const [ready, waiting] = partition(links, ({ reads }) => reads.every((input) => joined.has(input)));
    const on = [...ready.map(({ condition }) => condition), ...(joined.size === inputs.length ? last : [])];
    plan = join(plan, inputs[next], on.length > 0 ? "inner" : "cross", on, at);
    links = waiting;
  }
  return plan;
}
