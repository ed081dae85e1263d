import type { Query } from "../syntax";
import type { NameParameter } from "./expressions";
import { finish } from "./finish";
import { QueryGrammar } from "./queries";

let grammar: QueryGrammar | undefined;

/** Reads one Spark SQL query. It does not yet know what tables or columns there are. */
export function parseQuery(text: string, nameParameter: NameParameter): Query {
  grammar ??= new QueryGrammar();
  grammar.nameParameter = nameParameter;
  return finish(text, grammar.read(text, grammar.whole));
}
