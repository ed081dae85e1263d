import { bounded, type CastType, call, type Expr } from "../expression/tree";
import { ExpressionGrammar } from "./grammar/expression";

let grammar: ExpressionGrammar | undefined;

/** Reads one Spark SQL expression, with its alias or sort order. It does not yet know what columns there are. */
export function parseSql(text: string): Expr {
  grammar ??= new ExpressionGrammar();
  return bounded(grammar.read(text, grammar.whole));
}

/** Reads names with their types, as in `city string, n int`. */
export function parseFields(text: string): [name: string, type: CastType][] {
  grammar ??= new ExpressionGrammar();
  return grammar.read(text, grammar.fields);
}

/** The function that a name such as `current_date` stands for, where no column has that name. */
export function bareCall(name: string): Expr | undefined {
  return /^current_(date|timestamp)$/i.test(name) ? call(name.toLowerCase()) : undefined;
}
