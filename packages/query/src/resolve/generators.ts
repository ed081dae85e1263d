// Functions that make rows: in the select list, after LATERAL VIEW, and as tables.
import { formatCount, plural, quote } from "@tildeml/core";
import { type Call, type Expr, generatedNames, isGenerator } from "@tildeml/frame";
import { pointingAt } from "../fault";
import type { Tools } from "../plan/correlation";
import { generate, type Plan } from "../plan/plan";
import { Subqueries } from "../plan/subqueries";
import { bind } from "./bind";
import { wholeNumber } from "./constants";
import { type Context, idsOf, type Source } from "./context";
import { type Field, Scope } from "./scope";

const MAX_RANGE_ROWS = 250_000_000;

/** A generator's columns, under `names` if there are any. */
export function generatedFields(call: Expr & Call, names: readonly string[], tools: Tools): Field[] {
  const own = pointingAt(call.at, tools.fault, () => generatedNames(call));
  if (names.length > 0 && names.length !== own.length) {
    throw tools.fault(
      call.at,
      `${call.name} gives ${plural(own.length, "column")}, but has ${plural(names.length, "name")}.`,
    );
  }
  return (names.length > 0 ? names : own).map((name) => ({ name, id: tools.ids.next(name) }));
}

export function generateBy(input: Plan, call: Expr, ids: readonly string[], tools: Tools): Plan {
  const subqueries = new Subqueries(input, tools);
  const replaced = subqueries.replace(call);
  return generate(subqueries.plan, replaced, ids);
}

/** The rows of `input`, each repeated beside what a generator makes of it. The fields are only the generator's. */
export function generatedFrom(input: Source, written: Expr, names: readonly string[], context: Context): Source {
  if (!isGenerator(written)) {
    const name = quote(written.kind === "call" ? written.name : "this");
    const advice = "Those that make rows are explode, posexplode and stack, and in FROM also range.";
    throw context.fault(written.at, `There is no table function ${name}. ${advice}`);
  }
  const place = { clause: "FROM", scope: new Scope(input.fields, context.fault), allowsGenerator: true };
  const call = bind(written, place, context) as Call;
  const fields = generatedFields(call, names, context);
  return { plan: generateBy(input.plan, call, idsOf(fields), context), fields };
}

/** `range(end)`, or `range(start, end, step, partitions)` with the last two optional. */
export function range({ args }: Call, at: number, context: Context): Source {
  if (args.length < 1 || args.length > 4)
    throw context.fault(at, `range takes 1 to 4 arguments, but was given ${args.length}.`);
  const numbers = args.map((arg) => wholeNumber(arg, "range", context, at));
  const [start, end, step = 1] = numbers.length === 1 ? [0, numbers[0]] : numbers;
  if (step === 0) throw context.fault(at, "The step of a range cannot be 0.");
  const count = Math.max(0, Math.ceil((end - start) / step));
  if (count > MAX_RANGE_ROWS)
    throw context.fault(at, `A range has at most ${formatCount(MAX_RANGE_ROWS)} rows.`, "LIMIT_EXCEEDED");
  const id = context.ids.next("id");
  return {
    plan: { kind: "range", start, step, count, inputs: [], columns: [id], exprs: [], at },
    fields: [{ name: "id", id }],
  };
}
