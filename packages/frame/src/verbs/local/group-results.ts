// Stacks what the function of `gapply` or `dapply` gives for each group.
import { isList, isRecord, quote, quoteList, TildemlError } from "@tildeml/core";
import { asArrays } from "../../arrays/vectors";
import { isArrowTable } from "../../arrow";
import { buildTable, withTypes } from "../../build-table";
import { type Column, columnLength, holdsLists, isAllMissing, missingColumn, takeRows } from "../../column";
import { concatColumns } from "../../concat";
import { isClonedFrame } from "../../contents";
import { isDanfoFrame } from "../../danfo";
import { unify } from "../../expression/coerce";
import { Scope, withArticle } from "../../expression/scope";
import { columnRef } from "../../expression/tree";
import { checkSchemaNames } from "../../schema";
import { Table } from "../../table";
import { type TypeName, typeName } from "../../type-names";
import { Verbs } from "../verbs";
import { kindOf } from "./missing";

/** Whether an object is one row, and not a table. */
function isOneRow(result: unknown): boolean {
  if (!isRecord(result) || result instanceof Verbs) return false;
  if (isArrowTable(result) || isDanfoFrame(result) || isClonedFrame(result)) return false;
  return !Object.values(result).some(isList);
}

/** The parts of one column. */
interface Parts {
  readonly pieces: Column[];
  /** The types of the parts that came with one, and not as plain values. */
  readonly ownTypes: Set<TypeName>;
  /** The kind of the first part that has a value. */
  kind?: string;
}

/** Lists of numbers may have one length within each result, and still differ between results. Then they are arrays. */
function withOneShape(pieces: Column[]): Column[] {
  const widths = pieces.flatMap((piece) => (piece.type === "vector" && !isAllMissing(piece) ? piece.block.width : []));
  return new Set(widths).size > 1 ? pieces.map((piece) => (holdsLists(piece) ? asArrays(piece) : piece)) : pieces;
}

/** Numbers widen, as in a union. A piece without any value takes the type of the others. */
function stack([name, parts]: [string, Parts]): Column {
  const pieces = withOneShape(parts.pieces);
  const model = pieces.find((piece) => !isAllMissing(piece)) ?? pieces.find((piece) => !piece.guessed) ?? pieces[0];
  const args = pieces.map((piece) => {
    const column = isAllMissing(piece) ? takeRows(model, new Int32Array(columnLength(piece)).fill(-1)) : piece;
    return { expr: columnRef(name), column };
  });
  const scopeOf = (i: number): Scope => Scope.of(Table.of([name], [args[i].column], columnLength(pieces[i])));
  return concatColumns(unify(() => "the results", args, scopeOf));
}

export class GroupResults {
  private readonly columns = new Map<string, Parts>();
  private rows = 0;

  constructor(private readonly types: Map<string, TypeName>) {}

  /** Takes a frame's table, or whatever else the function gave. */
  add(result: unknown): void {
    if (result === undefined || result === null) return;
    const table = this.tableOf(result);
    if (table.names.length === 0) return;
    if (this.columns.size === 0) this.start(table.names);
    if (table.names.length !== this.columns.size || table.names.some((name) => !this.columns.has(name))) {
      const earlier = quoteList([...this.columns.keys()]);
      const fault = `Its result has the columns ${quoteList(table.names)}, but earlier results have ${earlier}.`;
      throw new TildemlError("INVALID_DATA", fault);
    }
    const hasTypes = result instanceof Table || isArrowTable(result) || isClonedFrame(result);
    for (const name of table.names) this.addColumn(name, table, hasTypes);
    this.rows += table.rows;
  }

  /** All results so far. */
  stacked(): Table {
    if (this.columns.size === 0) {
      const columns = [...this.types.values()].map((type) => missingColumn(type, 0));
      return Table.of([...this.types.keys()], columns, 0);
    }
    return Table.of([...this.columns.keys()], [...this.columns].map(stack), this.rows);
  }

  /** Whether no result came with another type for this column than the original's. */
  mayTakeTypeOf(name: string, original: Column): boolean {
    return [...(this.columns.get(name) as Parts).ownTypes].every((type) => type === typeName(original));
  }

  private tableOf(result: unknown): Table {
    if (result instanceof Table) return this.types.size > 0 ? withTypes(result, this.types) : result;
    // An empty array says nothing about the columns, even with a schema.
    if (Array.isArray(result) && result.length === 0) return Table.of([], [], 0);
    return buildTable(isOneRow(result) ? [result] : result, this.types, true);
  }

  /** A schema that lists every column also gives their order. */
  private start(names: readonly string[]): void {
    checkSchemaNames(Object.fromEntries(this.types), names);
    const ordered = this.types.size === names.length ? this.types.keys() : names;
    for (const name of ordered) this.columns.set(name, { pieces: [], ownTypes: new Set() });
  }

  private addColumn(name: string, table: Table, hasTypes: boolean): void {
    const column = table.anyColumn(name);
    if (column.type === "untyped") throw new TildemlError("INVALID_DATA", column.fault);
    const parts = this.columns.get(name) as Parts;
    const hasValue = !isAllMissing(column);
    const kind = holdsLists(column) ? "list" : kindOf(column.type);
    if (hasValue) parts.kind ??= kind;
    if (hasValue && parts.kind !== kind) {
      const fault = `Its column ${quote(name)} is ${withArticle(column.type)}, but an earlier result's is ${withArticle(parts.kind as string)}.`;
      throw new TildemlError("TYPE_MISMATCH", `${fault} Give all the same type, or state one in the schema option.`);
    }
    parts.pieces.push(column);
    if (hasTypes) parts.ownTypes.add(typeName(column));
  }
}
