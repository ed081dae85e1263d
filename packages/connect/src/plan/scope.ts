// What the names in a remote expression stand for: a plan's columns, and the parameters of the lambdas around it.
import { type Call, type Expr, isArrayType, itemType } from "@tildeml/frame";
import { type LocalType, UNKNOWN_TYPE } from "./local-type";
import type { Plan } from "./plan";

export interface Parameter extends LocalType {
  /** Whether its whole numbers count as INTs locally. */
  readonly fitsInt?: boolean;
}

export interface RemoteScope extends Pick<Plan, "columns"> {
  readonly variables?: ReadonlyMap<string, Parameter>;
  /** A formula computes with doubles, even where a column holds decimals. */
  readonly isFormula?: boolean;
}

export const formulaScope = ({ columns }: Pick<Plan, "columns">): RemoteScope => ({ columns, isFormula: true });

const INDEX: Parameter = { type: "integer", fitsInt: true };

export const isFold = (node: Expr): node is Call => node.kind === "call" && /^(aggregate|reduce)$/.test(node.name);

function itemOf(list: Parameter | undefined): Parameter {
  if (list?.type === "vector") return { type: "double" };
  return list?.type && isArrayType(list.type) ? { ...list, type: itemType(list.type) } : UNKNOWN_TYPE;
}

/** The running total of `aggregate`. Over doubles it is a double, even if it starts at a whole number. */
export function totalOf([list, start = UNKNOWN_TYPE]: readonly Parameter[]): Parameter {
  const item = itemOf(list);
  if (!item.type) return UNKNOWN_TYPE;
  return { ...(start.type === "integer" && item.type === "double" ? item : start), decimal: undefined };
}

/** The parameters of a call's lambda, given its other arguments. */
export function parametersOf(node: Expr, others: readonly Parameter[]): Parameter[] {
  const name = node.kind === "call" ? node.name : "";
  const item = itemOf(others[0]);
  if (isFold(node)) return [totalOf(others), item];
  if (name === "zip_with") return [item, itemOf(others[1])];
  if (name === "array_sort") return [item, item];
  return item.type ? [item, INDEX] : [];
}

export function withVariables(scope: RemoteScope, names: readonly string[], types: readonly Parameter[]): RemoteScope {
  const added = names.map((name, i): [string, Parameter] => [name, types[i] ?? UNKNOWN_TYPE]);
  return { columns: scope.columns, variables: new Map([...(scope.variables ?? []), ...added]) };
}
