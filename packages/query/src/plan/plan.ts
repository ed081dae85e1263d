// A plan says what to compute, in terms of column ids. Several nodes may share an input, which then runs once.
import { columnRef, type Expr, type JoinKind, type Step, Table } from "@tildeml/frame";
import { isRowWise } from "../expressions";

export type Plan = {
  readonly inputs: readonly Plan[];
  /** The ids of the result's columns. */
  readonly columns: readonly string[];
  readonly exprs: readonly Expr[];
  /** Where in the text to point, if no expression is to blame. */
  readonly at?: number;
} & Operation;

type Operation =
  /** `names` are the table's names for the columns. */
  | { readonly kind: "scan"; readonly table: Table; readonly names: readonly string[] }
  | { readonly kind: "values"; readonly rows: readonly (readonly Expr[])[] }
  | { readonly kind: "range"; readonly start: number; readonly step: number; readonly count: number }
  /** It has an expression for each column. */
  | { readonly kind: "project" }
  /** Its expressions are conditions, each of which sees only the rows that passed those before. */
  | { readonly kind: "filter" }
  /** An inner join of any number of inputs on the conditions, in an order that is yet to be chosen. */
  | { readonly kind: "product" }
  /** In a `lookup`, each left row comes out exactly once. If it is `checked`, a row with several matches is a fault. */
  | { readonly kind: "join"; readonly how: JoinKind; readonly lookup?: "checked" | "unique" }
  /** It has an expression for each column: first the keys, and then calls of aggregates. */
  | { readonly kind: "aggregate"; readonly keyCount: number; readonly sets?: number[][] }
  /** Its expression, such as `explode(x)`, adds the columns `made`. */
  | { readonly kind: "generate"; readonly made: readonly string[] }
  /** One that only follows the order of windows is not needed without their columns. */
  | { readonly kind: "sort"; readonly windowColumns?: readonly string[] }
  | { readonly kind: "slice"; readonly step: Step<Table> & { readonly verb: "limit" | "offset" | "sample" } }
  | { readonly kind: "distinct" }
  /** The inputs use its ids, and leave out a column that is a bare NULL, which has no type to widen. */
  | { readonly kind: "union" }
  | { readonly kind: "except" | "intersect"; readonly all: boolean }
  /** PIVOT or UNPIVOT. The step's results are the columns, by position. */
  | { readonly kind: "reshape"; readonly step: Step<Table> };

export type PlanOf<Kind extends Plan["kind"]> = Plan & { readonly kind: Kind };

export function scan(table: Table, columns: readonly string[]): Plan {
  return { kind: "scan", table, names: table.names, inputs: [], columns, exprs: [] };
}

/** What a SELECT without FROM reads. */
export const oneRow = (): Plan => scan(Table.of([], [], 1), []);

export function project(input: Plan, columns: readonly string[], exprs: readonly Expr[]): Plan {
  return { kind: "project", inputs: [input], columns, exprs };
}

/** These columns, under `newIds` if given. */
export function pick(input: Plan, ids: readonly string[], newIds: readonly string[] = ids): Plan {
  return project(input, newIds, ids.map(columnRef));
}

export function extend(input: Plan, ids: readonly string[], exprs: readonly Expr[]): Plan {
  if (ids.length === 0) return input;
  return project(input, [...input.columns, ...ids], [...input.columns.map(columnRef), ...exprs]);
}

/** A node that has its input's columns. */
export function over(input: Plan, operation: Operation, exprs: readonly Expr[] = [], at?: number): Plan {
  return { ...operation, inputs: [input], columns: input.columns, exprs, at };
}

export function filter(input: Plan, conditions: readonly Expr[]): Plan {
  return conditions.length === 0 ? input : over(input, { kind: "filter" }, conditions);
}

export function product(factors: readonly Plan[], conditions: readonly Expr[] = [], at?: number): Plan {
  const inputs = factors.flatMap((factor) => (factor.kind === "product" ? factor.inputs : [factor]));
  const earlier = factors.flatMap((factor) => (factor.kind === "product" ? factor.exprs : []));
  return withInputs({ kind: "product", inputs, columns: [], exprs: [...earlier, ...conditions], at }, inputs);
}

export function join(left: Plan, right: Plan, how: JoinKind, conditions: readonly Expr[], at?: number): Plan {
  return withInputs({ kind: "join", how, inputs: [], columns: [], exprs: conditions, at }, [left, right]);
}

export function generate(input: Plan, call: Expr, made: readonly string[]): Plan {
  return { kind: "generate", made, inputs: [input], columns: [...input.columns, ...made], exprs: [call] };
}

/** Each LIMIT copies the nodes that it passes, which along a chain of thousands would take quadratic time. */
const MAX_NODES_PASSED = 12;

const onlyComputesColumns = (node: Plan): boolean =>
  node.kind === "join" ? node.lookup !== undefined : node.kind === "project" && node.exprs.every(isRowWise);

/** The first rows. They are taken before the select list is computed, so that a later row cannot make it fail. */
export function limit(input: Plan, rows: number): Plan {
  const passed: Plan[] = [];
  let below = input;
  while (onlyComputesColumns(below) && passed.length < MAX_NODES_PASSED) {
    passed.push(below);
    below = below.inputs[0];
  }
  const limited = over(below, { kind: "slice", step: { verb: "limit", rows } });
  return passed.reduceRight((plan, node) => withInputs(node, [plan, ...node.inputs.slice(1)]), limited);
}

/** The node over other inputs, with the columns that it passes on from those. */
export function withInputs(node: Plan, inputs: readonly Plan[]): Plan {
  switch (node.kind) {
    case "filter":
    case "sort":
    case "slice":
    case "distinct":
    case "except":
    case "intersect":
      return { ...node, inputs, columns: inputs[0].columns };
    case "generate":
      return { ...node, inputs, columns: [...inputs[0].columns, ...node.made] };
    case "join":
    case "product": {
      const keepsLeftOnly = node.kind === "join" && (node.how === "semi" || node.how === "anti");
      return { ...node, inputs, columns: keepsLeftOnly ? inputs[0].columns : inputs.flatMap(({ columns }) => columns) };
    }
    default:
      return { ...node, inputs };
  }
}
