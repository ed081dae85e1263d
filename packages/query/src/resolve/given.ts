// What a query gets from outside its text: tables, views and the values of parameters.
import { formatCount, isList, messageOf, quote, suggest, TildemlError } from "@tildeml/core";
import {
  type Expr,
  findTempView,
  isRemoteFrame,
  literalOf,
  type Table,
  type TableLike,
  tableNames,
  toTable,
  valueTree,
} from "@tildeml/frame";
import type { Fault } from "../fault";
import { sameName } from "./scope";

const MAX_NAME = 10_000;

export class Given {
  private readonly converted = new Map<string, Table>();
  private readonly usedParameters = new Set<string>();

  constructor(
    private readonly tables: Readonly<Record<string, unknown>>,
    private readonly parameters: Readonly<Record<string, unknown>>,
    private readonly fault: Fault,
  ) {}

  /** The table or view of that name. `commonNames` are those that WITH has defined, for a suggestion. */
  table(name: string, at: number, commonNames: () => string[]): Table {
    const names = Object.keys(this.tables);
    const [key, rival] = Object.hasOwn(this.tables, name) ? [name] : names.filter((own) => sameName(own, name));
    if (rival !== undefined)
      throw this.fault(at, `${quote(name)} may mean the table ${quote(key)} or ${quote(rival)}.`);
    if (key !== undefined) return this.converted.get(key) ?? this.convert(key, at);
    const view = findTempView(name);
    if (view) return toTable(view);
    const known = [...commonNames(), ...names, ...tableNames()];
    const form = 'Pass it as in sql("select * from trips", { trips }), or name it with createOrReplaceTempView.';
    throw this.fault(
      at,
      `There is no table ${quote(name)}. ${known.length > 0 ? suggest(name, known, "tables") : form}`,
    );
  }

  /** A parameter's value as a literal, or a list of them. */
  parameter(name: string, at: number | undefined): Expr | Expr[] {
    const value = Object.hasOwn(this.parameters, name) ? this.parameters[name] : undefined;
    if (value === undefined) {
      const names = Object.keys(this.parameters).filter((own) => own !== name && !this.usedParameters.has(own));
      const isMisplaced = names.length === 0 || Object.hasOwn(this.tables, name);
      const advice = isMisplaced ? parameterForm(name) : suggest(name, names, "parameters given");
      throw this.fault(at, `The parameter :${name} has no value. ${advice}`, "INVALID_OPTION");
    }
    this.usedParameters.add(name);
    try {
      return isList(value) ? Array.from(value as ArrayLike<unknown>, (item) => valueTree(item)) : literalOf(value);
    } catch (error) {
      throw this.fault(at, `The parameter :${name} cannot be used. ${messageOf(error)}`, "INVALID_OPTION");
    }
  }

  /** The text of the parameter in `IDENTIFIER(:parameter)`. */
  name(parameter: string, at: number): string {
    this.parameter(parameter, at);
    const text = this.parameters[parameter];
    if (typeof text === "string" && text.length <= MAX_NAME) return text;
    const fault = `IDENTIFIER needs a name, as text of at most ${formatCount(MAX_NAME)} characters,`;
    throw this.fault(at, `${fault} but :${parameter} is ${quote(text)}.`, "INVALID_OPTION");
  }

  refuseUnusedParameters(): void {
    const unused = Object.keys(this.parameters).find((name) => !this.usedParameters.has(name));
    if (unused === undefined) return;
    const advice = `Write :${unused} where its value belongs, without quotes, or leave it out.`;
    throw new TildemlError("INVALID_OPTION", `sql: the query does not use the parameter ${quote(unused)}. ${advice}`);
  }

  private convert(key: string, at: number): Table {
    const data = this.tables[key];
    if (isRemoteFrame(data)) {
      const advice = "Give it a name with createOrReplaceTempView, and query it there with session.sql.";
      throw this.fault(at, `The table ${quote(key)} is on a cluster. ${advice}`, "INVALID_DATA");
    }
    try {
      const table = toTable(data as TableLike);
      this.converted.set(key, table);
      return table;
    } catch (error) {
      if (!(error instanceof TildemlError)) throw error;
      throw this.fault(at, `The table ${quote(key)} cannot be read. ${error.message}`, error.code);
    }
  }
}

export function parameterForm(name: string): string {
  return `Values are the third argument, as in sql(text, { table }, { ${name}: value }).`;
}
