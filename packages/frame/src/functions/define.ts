import type { Column } from "../column";
import { asParameter, type Parameter } from "../expression/coerce";
import { type Mapping, mapRows, type RowFunction, type ScalarType } from "../expression/map-rows";
import { type Arg, type Scope, typeError } from "../expression/scope";
import type { Call, Expr } from "../expression/tree";
import { listTextOf } from "../source-text";

/** A function whose arguments are all computed first. */
export interface SqlFunction {
  readonly minArgs: number;
  readonly maxArgs: number;
  /** What to compute for `run`, where that is not the call's arguments. */
  readonly operands?: (node: Call) => readonly Expr[];
  run(scope: Scope, node: Call, args: readonly Arg[]): Column;
}

/** Keyed by name. A key may list several names, with spaces between them. */
export type FunctionTable<Definition = SqlFunction> = Record<string, Definition>;

export function byName<Definition>(table: FunctionTable<Definition>): ReadonlyMap<string, Definition> {
  return new Map(Object.entries(table).flatMap(([names, value]) => names.split(" ").map((name) => [name, value])));
}

/** Arguments are passed on the JavaScript stack, which limits how many a call can have. */
export const MAX_ARGUMENTS = 10_000;

/**
 * A function of one row. In a signature such as `"string integer?"`, `?` marks an optional type and `*` a repeated one.
 */
export function perRow(signature: string, type: ScalarType, row: RowFunction, more?: Partial<Mapping>): SqlFunction {
  const written = signature.split(" ").filter(Boolean);
  const parameters = written.map((word) => word.replace(/[?*]/, "") as Parameter);
  return {
    minArgs: written.filter((word) => !/[?*]/.test(word)).length,
    maxArgs: signature.endsWith("*") ? MAX_ARGUMENTS : written.length,
    run(scope, node, args) {
      const columns = args.map((arg, i) => asParameter(scope, node, arg, parameters[Math.min(i, written.length - 1)]));
      return mapRows(scope, node, columns, { type, row, ...more });
    },
  };
}

/** Refuses what is not text already, for the few functions that Spark adds no cast to. */
export function checkText(node: Call, arg: Arg): void {
  if (arg.column.type !== "string" && !arg.untypedNull && !listTextOf(arg.column))
    throw typeError(node, "a string", arg);
}

export function onlyText(definition: SqlFunction): SqlFunction {
  return {
    ...definition,
    run(scope, node, args) {
      for (const arg of args) checkText(node, arg);
      return definition.run(scope, node, args);
    },
  };
}

/** Remembers the last result, since a pattern is nearly always the same in every row. */
export function memoizeLast<Result, Key = string>(make: (key: Key) => Result): (key: Key) => Result {
  let last: { key: Key; result: Result } | undefined;
  return (key) => {
    if (!last || last.key !== key) last = { key, result: make(key) };
    return last.result;
  };
}
