import type { TildemlError } from "@tildeml/core";
import { type Dialect, isName, plainFault, type SortKey, type Stop, sortKey } from "@tildeml/frame";
import type { CommonTable, Query, QueryBody, SetOperation } from "../syntax";
import { queryMistake } from "./mistakes";
import { SelectGrammar } from "./selects";

const PARAMETERS = "Name a parameter, as in :limit, and give its value beside the query.";

/** A whole query: WITH, set operations, ORDER BY and LIMIT. */
export class QueryGrammar extends SelectGrammar {
  protected readonly dialect: Dialect = {
    noun: "A query",
    advice: {
      "?": `Parameters by position are not supported. ${PARAMETERS}`,
      $: PARAMETERS,
      "@": PARAMETERS,
      "{": PARAMETERS,
      "#": "A comment starts with --.",
    },
  };

  constructor() {
    super();
    this.performSelfAnalysis();
  }

  readonly whole = this.RULE("whole", (): Query => {
    const query = this.SUBRULE(this.query);
    while (this.sees(";")) this.skip();
    return query;
  });

  protected readonly query = this.RULE("query", (): Query => {
    const at = this.peek().startOffset;
    const firstUse = this.windowUses.length;
    const tables = this.accept("with") ? this.commonTables() : [];
    const body = this.setOperations(["union", "except", "minus"], () =>
      this.setOperations(["intersect"], () => this.primary()),
    );
    const orderBy = this.ordering();
    this.windowClause(firstUse);
    const limit = !this.acceptAll("limit", "all") && this.accept("limit") ? this.SUBRULE(this.expression) : undefined;
    const offset = this.accept("offset") ? this.SUBRULE(this.expression) : undefined;
    // If the query does not end here, the fault of syntax is the one to report.
    const ended = [")", ";", ""].includes(this.peek().word);
    if (ended && this.windowUses.length > firstUse) throw this.unknownWindow(this.windowUses[firstUse].name);
    return { kind: "query", at, with: tables, body, orderBy, ...(limit && { limit }), ...(offset && { offset }) };
  });

  private commonTables(): CommonTable[] {
    if (this.sees("recursive") && isName(this.peek(1)) && this.peek(1).word !== "as") {
      throw this.fault(this.peek(), "WITH RECURSIVE is not supported. Repeat the join in a loop of your program.");
    }
    const names = new Set<string>();
    return this.list(() => {
      const first = this.peek();
      const alias = this.tableAlias();
      if (names.has(alias.name.toLowerCase())) throw this.fault(first, "Two tables of this WITH have this name.");
      names.add(alias.name.toLowerCase());
      if (!this.sees("(")) this.expect("as");
      return { alias, query: this.subquery() };
    });
  }

  private setOperations(words: readonly string[], operand: () => QueryBody): QueryBody {
    let left = operand();
    while (words.includes(this.peek().word)) {
      const { word, startOffset: at } = this.skip();
      const kind = (word === "minus" ? "except" : word) as SetOperation["kind"];
      left = { kind, at, all: this.accept("all", "distinct") === "all", left, right: operand() };
    }
    return left;
  }

  private primary(): QueryBody {
    if (this.sees("(")) return this.subquery();
    if (this.sees("values")) return this.selectAll(this.values());
    if (this.accept("table")) return this.selectAll(this.tableName());
    if (this.accept("from")) {
      const from = this.SUBRULE(this.relation);
      return this.sees("select") ? this.select(from) : this.selectAll(from);
    }
    this.require(this.sees("select"), "SELECT");
    return this.select();
  }

  /** All rows are in one partition, so SORT BY and CLUSTER BY order them all. */
  private ordering(): SortKey[] {
    if (this.acceptBy("order", "sort")) return this.SUBRULE(this.sortKeys);
    return this.acceptBy("cluster") ? this.expressions().map((child) => ({ ...sortKey(child), at: child.at })) : [];
  }

  protected explain(stop: Stop): TildemlError {
    const [index, fault] = queryMistake(stop) ?? [stop.index, plainFault(stop, "query")];
    return this.fault(stop.tokens[index], fault);
  }
}
