// The select list.
import { plural, quote } from "@tildeml/core";
import { type Call, columnsRead, containsWindow, type Expr, isGenerator, unaliased } from "@tildeml/frame";
import { hasAggregate, nodesIn } from "../expressions";
import { partition } from "../plan/conditions";
import type { Tools } from "../plan/correlation";
import type { Plan } from "../plan/plan";
import { extendBy, type InnerQuery } from "../plan/subqueries";
import { bind, starFields } from "./bind";
import { type Context, idsOf } from "./context";
import { generateBy, generatedFields } from "./generators";
import { nameOf } from "./result-names";
import { type ColumnNode, type Field, partsOf, Scope, useOf } from "./scope";

/** One entry of a select list. Only a generator, such as `posexplode`, has several fields. */
export interface Item {
  readonly expr: Expr;
  readonly fields: readonly Field[];
  /** The earlier items whose aliases it uses. */
  readonly uses: readonly Item[];
  /** The length of the longest chain of such uses. */
  readonly level: number;
}

const MAX_LEVELS = 1000;

export class SelectList {
  readonly items: Item[] = [];
  private readonly byId = new Map<string, Item>();
  private readonly aliases = new Map<string, Field[]>();

  constructor(
    written: readonly Expr[],
    private readonly scope: Scope,
    private readonly context: Context,
  ) {
    const sources = new Map(scope.fields.map((field) => [field.id, field]));
    for (const expr of written) {
      if (expr.kind !== "star") this.addWritten(expr, sources);
      else
        for (const field of starFields(expr, scope))
          this.add({ ...useOf(field), at: expr.at }, [this.copyOf(field, field.name)]);
    }
  }

  get fields(): Field[] {
    return this.items.flatMap(({ fields }) => fields);
  }

  /** The items whose results an expression reads. */
  usedBy(expr: Expr): Item[] {
    const inner = nodesIn(expr).flatMap((node) =>
      node.kind === "subquery" ? (node.query as InnerQuery).outerIds : [],
    );
    return [...columnsRead(expr), ...inner].flatMap((id) => this.byId.get(id) ?? []);
  }

  /** What a field is computed from, for a clause that runs before the select list does. */
  definitionOf(field: Field, clause: string, at: number | undefined): Expr {
    const { expr, uses } = this.byId.get(field.id) as Item;
    const obstacles = [
      [hasAggregate(expr), "holds an aggregate"],
      [containsWindow(expr), "holds a window"],
      [isGenerator(expr), "makes rows"],
      [uses.length > 0, "uses another alias of the select list"],
    ] as const;
    const obstacle = obstacles.find(([applies]) => applies);
    if (obstacle) throw this.context.fault(at, `${quote(field.name)} ${obstacle[1]}, so it cannot stand in ${clause}.`);
    return expr;
  }

  /** The field that a whole number in GROUP BY or ORDER BY stands for. */
  atPosition(expr: Expr, clause: string, at: number): Field | undefined {
    if (expr.kind !== "literal" || expr.type !== "integer" || expr.value === null || expr.suffixType) return undefined;
    const { fields } = this;
    const field = fields[Number(expr.value) - 1];
    if (field) return field;
    const fault = `${clause} ${expr.value} is no position in the select list, which has ${plural(fields.length, "column")}.`;
    throw this.context.fault(expr.at ?? at, fault);
  }

  private copyOf({ id, table, isNull }: Field, name: string): Field {
    return { name, id: this.context.ids.next(name), table, origin: id, isNull };
  }

  private add(expr: Expr, fields: readonly Field[]): void {
    const uses = this.usedBy(expr);
    const level = uses.reduce((most, used) => Math.max(most, used.level + 1), 0);
    if (level > MAX_LEVELS) {
      throw this.context.fault(
        expr.at,
        "A chain of aliases that use one another is at most 1,000 long.",
        "LIMIT_EXCEEDED",
      );
    }
    const item = { expr, fields, uses, level };
    this.items.push(item);
    for (const { id } of fields) this.byId.set(id, item);
  }

  private addWritten(written: Expr, sources: ReadonlyMap<string, Field>): void {
    const { context, scope } = this;
    const expr = bind(
      unaliased(written),
      {
        clause: "the select list",
        scope,
        allowsAggregates: true,
        allowsWindows: true,
        allowsGenerator: true,
        after: (node, inAggregate) => this.earlierAlias(node, inAggregate),
        aliases: () => [...this.aliases.values()].flat(),
      },
      context,
    );
    const names = written.kind === "alias" ? [written.name, ...(written.moreNames ?? [])] : [];
    const fields = isGenerator(expr)
      ? generatedFields(expr as Call, names, context)
      : [this.fieldFor(written, expr, sources)];
    if (names.length > fields.length)
      throw context.fault(written.at, `This gives one column, so it cannot take ${names.length} names.`);
    this.add(expr, fields);
    for (const field of names.length > 0 ? fields : []) {
      this.aliases.set(field.name.toLowerCase(), [...(this.aliases.get(field.name.toLowerCase()) ?? []), field]);
    }
  }

  private fieldFor(written: Expr, expr: Expr, sources: ReadonlyMap<string, Field>): Field {
    const source = expr.kind === "column" ? sources.get(expr.name) : undefined;
    if (source && written.kind === "column") return this.copyOf(source, nameOf(expr));
    const ownName = written.kind === "column" ? partsOf(written).at(-1) : undefined;
    const isBareName = ownName !== undefined && (expr.kind === "column" || ownName.toLowerCase() === "grouping__id");
    const name = written.kind === "alias" ? written.name : isBareName ? ownName : nameOf(expr);
    const isNull = expr.kind === "literal" ? expr.value === null : source?.isNull;
    return { name, id: this.context.ids.next(name), origin: source?.id, isNull };
  }

  private earlierAlias(node: ColumnNode, inAggregate: boolean): Expr | undefined {
    const name = partsOf(node).join(".");
    const field = new Scope(this.aliases.get(name.toLowerCase()) ?? [], this.context.fault).find(node);
    if (!field) return undefined;
    if (inAggregate) return this.definitionOf(field, "an aggregate", node.at);
    return { kind: "column", name: field.id, parts: [`lateralAliasReference(${name})`], at: node.at };
  }
}

/** These items and all whose aliases they use, however indirectly. */
export function withUsed(items: readonly Item[]): Set<Item> {
  const all = new Set(items);
  for (const { uses } of all) for (const used of uses) all.add(used);
  return all;
}

/** Adds the items' columns to a plan, each after those that it uses. `restate` gives an item's expression for that plan. */
export function computeItems(input: Plan, items: readonly Item[], restate: (item: Item) => Expr, tools: Tools): Plan {
  const levels: Item[][] = [];
  for (const item of items) {
    levels[item.level] ??= [];
    levels[item.level].push(item);
  }
  return levels.reduce((below, level) => {
    const [generators, others] = partition(level, ({ expr }) => isGenerator(expr));
    const plan = generators.reduce((rows, item) => generateBy(rows, restate(item), idsOf(item.fields), tools), below);
    return extendBy(plan, idsOf(others.flatMap(({ fields }) => fields)), others.map(restate), tools);
  }, input);
}
