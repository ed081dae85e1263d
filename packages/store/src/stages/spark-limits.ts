// Which of a formula's variables need SQL in Spark, and which formulas Spark cannot follow at all.
import { quote } from "@tildeml/core";
import { type Encoder, splitFill, type Variable, withoutFills } from "@tildeml/formula";
import { columnsRead } from "@tildeml/frame";
import { whyNotInSql } from "./computed-columns";
import { isSafeInSql, sparkName } from "./sql-expression";

export function interactingVariables({ terms, variables }: Encoder): Set<Variable> {
  return new Set(terms.flatMap((term) => (term.variables.length > 1 ? term.variables.map((i) => variables[i]) : [])));
}

/** Those that are more to Spark than a column, which may have its gaps filled. */
export function computedVariables(encoder: Encoder): Set<Variable> {
  const interacting = interactingVariables(encoder);
  const booleans = new Set(encoder.inputs.filter(({ type }) => type === "boolean").map(({ name }) => name));
  const isComputed = (variable: Variable): boolean => {
    const column = withoutFills(variable.expr);
    if (column.kind !== "column") return true;
    if (variable.kind === "factor") return variable.type !== "string";
    // Spark's Interaction takes no boolean.
    if (variable.kind === "number") return booleans.has(column.name) && interacting.has(variable);
    return variable.kind !== "vector";
  };
  return new Set(encoder.variables.filter(isComputed));
}

function clashingNames({ inputs }: Encoder): string | undefined {
  const seen = new Map<string, string>();
  for (const { name } of inputs) {
    const lowerCaseName = sparkName(name).toLowerCase();
    if (seen.has(lowerCaseName))
      return `it cannot tell the columns ${quote(seen.get(lowerCaseName))} and ${quote(name)} apart`;
    seen.set(lowerCaseName, name);
  }
  return undefined;
}

/** Why Spark would not compute the same features, if it would not. `hasOffsetCol`: the learner takes offsets apart. */
export function whyNotForSpark(encoder: Encoder, hasOffsetCol: boolean): string | undefined {
  const { variables, terms } = encoder;
  const computed = computedVariables(encoder);
  for (const term of terms) if (term.offset) computed.add(variables[term.variables[0]]);
  for (const variable of variables) {
    const reason = computed.has(variable) ? whyNotInSql(variable) : undefined;
    if (reason) return reason;
    const inSql = computed.has(variable) || splitFill(variable.expr) ? columnsRead(variable.expr) : [];
    const unsafe = inSql.find((name) => !isSafeInSql(sparkName(name)));
    if (unsafe !== undefined) return `its SQL cannot name the column ${quote(unsafe)}`;
  }
  if (terms.every((term) => hasOffsetCol && term.offset)) return "it needs at least one feature";
  for (const variable of interactingVariables(encoder)) {
    if (variable.kind === "vector" && (variable.features?.arities.some(Boolean) ?? true))
      return `in an interaction it takes only vectors of named numbers, unlike ${quote(variable.name)}`;
  }
  return clashingNames(encoder);
}
