// Finds what a column's name means among the tables of a FROM.
import { quote, suggest } from "@tildeml/core";
import { adviceForName, type Expr } from "@tildeml/frame";
import type { Fault } from "../fault";

export interface Field {
  readonly name: string;
  readonly id: string;
  readonly table?: string;
  /** A key that USING has merged with another. Only `t.key` and `t.*` still reach it. */
  readonly hidden?: boolean;
  /** The same in two results that select the same thing, which makes their name no less clear. */
  readonly origin?: string;
  /** Whether it is a bare NULL, which takes its type from the other side of a UNION. */
  readonly isNull?: boolean;
}

export type ColumnNode = Expr & {
  readonly kind: "column";
  /** Set on `a.b` if some table a has a column b, so that no column named `a.b` takes its place. */
  readonly isQualified?: boolean;
};

export const partsOf = (node: ColumnNode): readonly string[] => node.parts ?? [node.name];
export const sameName = (a: string | undefined, b: string): boolean => a?.toLowerCase() === b.toLowerCase();
const fullName = ({ table, name }: Field): string => (table === undefined ? name : `${table}.${name}`);

export class Scope {
  private readonly byName = new Map<string, Field[]>();

  constructor(
    readonly fields: readonly Field[],
    private readonly fault: Fault,
  ) {
    for (const field of fields) {
      const key = field.name.toLowerCase();
      const named = this.byName.get(key);
      if (named) named.push(field);
      else this.byName.set(key, [field]);
    }
  }

  get visible(): Field[] {
    return this.fields.filter(({ hidden }) => !hidden);
  }

  /** The fields that `a.b` means as column b of table a. */
  qualified(node: ColumnNode): Field[] {
    const [table, ...rest] = partsOf(node);
    return rest.length > 0 ? this.named(rest.join("."), (field) => sameName(field.table, table)) : [];
  }

  /** The fields that a name may mean. `a.b` is column b of table a, or else a column with a dot in its name, as R has. */
  candidates(node: ColumnNode): Field[] {
    const qualified = this.qualified(node);
    if (qualified.length > 0 || node.isQualified) return qualified;
    return this.named(partsOf(node).join("."), ({ hidden }) => !hidden);
  }

  find(node: ColumnNode): Field | undefined {
    const found = this.candidates(node);
    if (found.every(({ id, origin = id }) => origin === (found[0].origin ?? found[0].id))) return found[0];
    const choices = [...new Set(found.map(fullName))];
    const canChoose = choices.length === found.length && found.every(({ table }) => table !== undefined);
    const advice = canChoose ? `Write ${choices.slice(0, 5).join(" or ")}.` : "Give each a name of its own, with AS.";
    const fault = `${quote(partsOf(node).join("."))} is ambiguous, since ${found.length} columns have that name.`;
    throw this.fault(node.at, `${fault} ${advice}`);
  }

  /** The name as an expression over ids, if it is known here. */
  use(node: ColumnNode): Expr | undefined {
    const field = this.find(node);
    return field && useOf(field, node);
  }

  get(node: ColumnNode): Field {
    const field = this.find(node);
    if (!field) throw this.unknown(node);
    return field;
  }

  /** The fields of `t.*`. */
  ofTable(table: string, at: number | undefined): Field[] {
    const fields = this.fields.filter((field) => sameName(field.table, table));
    if (fields.length > 0) return fields;
    const advice = suggest(table, this.tables(), "tables");
    throw this.fault(at, `There is no table ${quote(table)} in FROM. ${advice}`, "UNKNOWN_COLUMN");
  }

  /** A scope of only these fields, none of them hidden. */
  narrowedTo(fields: readonly Field[]): Scope {
    const shown = fields.map((field) => ({ ...field, hidden: false }));
    return new Scope(shown, this.fault);
  }

  /** The error for a name that nothing has. `others` are further fields that the user may have meant. */
  unknown(node: ColumnNode, others: readonly Field[] = [], isCompared = false): Error {
    const [table, ...rest] = partsOf(node);
    const written = partsOf(node).join(".");
    const all = [...this.fields, ...others];
    const own = rest.length > 0 ? all.filter((field) => sameName(field.table, table)) : [];
    const namesOf = (fields: readonly Field[]): string[] => [...new Set(fields.map(({ name }) => name))];
    const elsewhere = rest.length > 0 ? all.find((field) => sameName(field.name, rest.join("."))) : undefined;
    const advise = (): string => {
      if (elsewhere) return `Did you mean ${quote(fullName(elsewhere))}?`;
      return own.length > 0
        ? suggest(rest.join("."), namesOf(own), `columns of ${table}`)
        : suggest(written, namesOf(all), "columns");
    };
    const sentences = [`There is no column ${quote(written)}.`, advise(), adviceForName(written, isCompared)];
    return this.fault(node.at, sentences.join(" ").trimEnd(), "UNKNOWN_COLUMN");
  }

  private tables(): string[] {
    return [...new Set(this.fields.flatMap(({ table }) => table ?? []))];
  }

  private named(name: string, test: (field: Field) => boolean): Field[] {
    const found = this.byName.get(name.toLowerCase())?.filter(test) ?? [];
    // A frame may have both "x" and "X", and then the case decides.
    const isOneTable = found.every(({ table }) => table !== undefined && table === found[0].table);
    const exact = isOneTable ? found.filter((field) => field.name === name) : [];
    return exact.length > 0 ? exact : found;
  }
}

/** A use of a field. Its one part is the name in the case that the query wrote, which Spark keeps in a result's name. */
export function useOf(field: Field, node?: ColumnNode): Expr {
  const parts = node ? partsOf(node) : [field.name];
  const whole = parts.join(".");
  const written = sameName(whole, field.name) ? whole : parts.slice(1).join(".");
  return { kind: "column", name: field.id, parts: [written], at: node?.at };
}
