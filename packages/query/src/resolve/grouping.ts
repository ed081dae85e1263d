// GROUP BY, and what the clauses after it may use.
import { formatCount, quote } from "@tildeml/core";
import { type Call, containsWindow, type Expr, isGenerator, mapOperands } from "@tildeml/frame";
import { fingerprint, hasAggregate, sumsUpGroup } from "../expressions";
import type { Plan } from "../plan/plan";
import { type InnerQuery, Subqueries } from "../plan/subqueries";
import type { GroupingElement, Select } from "../syntax";
import { bind } from "./bind";
import type { Context } from "./context";
import type { SelectList } from "./items";
import { nameOf } from "./result-names";
import { type ColumnNode, Scope } from "./scope";

const MAX_SETS = 4096;

type Sets = (readonly Expr[])[];

/** The grouping sets that an element stands for. `checkCount` sees how many there will be before they are made. */
function setsOf(element: GroupingElement, checkCount: (count: number) => void): Sets {
  switch (element.kind) {
    case "key":
      return [[element.expr]];
    case "rollup":
      checkCount(element.sets.length + 1);
      return [...element.sets.map((_, dropped) => element.sets.slice(0, element.sets.length - dropped).flat()), []];
    case "cube": {
      const { length } = element.sets;
      checkCount(2 ** length);
      // Each set leaves out the keys whose bits are in its number, as `grouping_id` has them.
      const setNumbered = (id: number): Expr[] => element.sets.filter((_, i) => !((id >> (length - 1 - i)) & 1)).flat();
      return Array.from({ length: 2 ** length }, (_, id) => setNumbered(id));
    }
    case "sets": {
      const sets: Sets = [];
      for (const inner of element.elements)
        checkCount(sets.push(...("kind" in inner ? setsOf(inner, checkCount) : [inner])));
      return sets;
    }
  }
}

export class Grouping {
  private readonly keys: Expr[] = [];
  private readonly aggregates: Expr[] = [];
  /** The id of each key and aggregate, by its fingerprint. Keys come first. */
  private readonly ids = new Map<string, string>();
  private readonly positions = new Map<string, number>();
  private readonly inputIds: ReadonlySet<string>;
  private sets: number[][] | undefined;

  constructor(
    { groupBy = [], at }: Select,
    private readonly list: SelectList,
    private readonly scope: Scope,
    private readonly context: Context,
  ) {
    this.inputIds = new Set(scope.fields.map(({ id }) => id));
    if (groupBy !== "all") this.addElements(groupBy, at);
    else {
      for (const { expr, uses } of list.items) {
        if (uses.length === 0 && !hasAggregate(expr) && !containsWindow(expr) && !isGenerator(expr)) this.addKey(expr);
      }
    }
  }

  /** Whether an expression is one of the keys. A key that is a column keeps its id, so that subqueries can still use it. */
  isKey(expr: Expr): boolean {
    return this.positions.has(fingerprint(expr));
  }

  /** An expression over the input, restated over the groups. */
  readonly restate = (expr: Expr): Expr => {
    const id = this.ids.get(fingerprint(expr)) ?? (sumsUpGroup(expr) ? this.addAggregate(expr as Call) : undefined);
    if (id !== undefined) return { kind: "column", name: id, at: expr.at };
    if (expr.kind === "column") this.checkGrouped(expr);
    if (expr.kind === "subquery") {
      for (const column of (expr.query as InnerQuery).outerColumns) this.checkGrouped(column as ColumnNode);
    }
    // A literal operand stays one even if it is also a key, since many functions need a constant.
    return mapOperands(expr, (operand) => (operand.kind === "literal" ? operand : this.restate(operand)));
  };

  /** The groups of `input`, with every aggregate that `restate` has met. */
  planOver(input: Plan, at: number): Plan {
    const subqueries = new Subqueries(input, this.context);
    const replaced = new Map(this.keys.map((key) => [key, subqueries.replace(key)]));
    const exprs = [...replaced.values(), ...this.aggregates.map((aggregate) => subqueries.replace(aggregate))];
    const columns = [...this.ids.values()];
    return {
      kind: "aggregate",
      keyCount: this.keys.length,
      sets: this.sets,
      inputs: [subqueries.plan],
      columns,
      exprs,
      at,
    };
  }

  private addElements(elements: readonly GroupingElement[], at: number): void {
    const checkCount = (count: number): void => {
      if (count <= MAX_SETS) return;
      throw this.context.fault(at, `GROUP BY makes at most ${formatCount(MAX_SETS)} grouping sets.`, "LIMIT_EXCEEDED");
    };
    const results = new Scope(this.list.fields, this.context.fault);
    const positions = new Map<Expr, number>();
    const positionOf = (written: Expr): number => {
      if (!positions.has(written)) positions.set(written, this.addKey(this.bindKey(written, results, at)));
      return positions.get(written) as number;
    };
    for (const element of elements) if (element.kind === "sets") element.keys?.forEach(positionOf);
    let sets: number[][] = [[]];
    for (const element of elements) {
      const own = setsOf(element, checkCount).map((set) => set.map(positionOf));
      checkCount(sets.length * own.length);
      sets = sets.flatMap((set) => own.map((more) => [...new Set([...set, ...more])]));
    }
    if (elements.some(({ kind }) => kind !== "key")) this.sets = sets;
  }

  private bindKey(written: Expr, results: Scope, at: number): Expr {
    const { list, scope } = this;
    const numbered = list.atPosition(written, "GROUP BY", at);
    if (numbered) return list.definitionOf(numbered, "GROUP BY", written.at ?? at);
    const after = (node: ColumnNode): Expr | undefined => {
      const field = results.find(node);
      return field && list.definitionOf(field, "GROUP BY", node.at);
    };
    return bind(written, { clause: "GROUP BY", scope, after, aliases: () => results.fields }, this.context);
  }

  private addKey(key: Expr): number {
    const print = fingerprint(key);
    if (!this.ids.has(print)) {
      const isInput = key.kind === "column" && this.inputIds.has(key.name);
      this.ids.set(print, isInput ? key.name : this.context.ids.next(nameOf(key)));
      this.positions.set(print, this.keys.push(key) - 1);
    }
    return this.positions.get(print) as number;
  }

  private addAggregate(node: Expr & Call): string {
    const isOfSets = node.name === "grouping" || node.name === "grouping_id";
    if (isOfSets && !this.sets) throw this.context.fault(node.at, `${node.name} needs ROLLUP, CUBE or GROUPING SETS.`);
    const id = this.context.ids.next(nameOf(node));
    this.ids.set(fingerprint(node), id);
    this.aggregates.push(node);
    return id;
  }

  private checkGrouped(column: ColumnNode): void {
    if (!this.inputIds.has(column.name) || this.isKey(column)) return;
    const name = nameOf(column);
    const advice = `Add it to GROUP BY, or put it in an aggregate such as first(${name}).`;
    throw this.context.fault(column.at, `Column ${quote(name)} has many values in a group. ${advice}`);
  }
}
