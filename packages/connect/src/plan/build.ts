// Spark Connect's expressions and relations, built as messages. Names and values are fields in them, never SQL text.
import type { Message } from "../wire/codec";

export type Expression = Message;
export type Relation = Message;

export const fn = (name: string, ...args: Expression[]): Expression => fnOf(name, args);

/** For a list that may be too long to spread. */
export function fnOf(name: string, args: readonly Expression[], distinct?: boolean): Expression {
  return { unresolved_function: { function_name: name, arguments: args, is_distinct: distinct } };
}

/** A function that Spark offers to clients but not to SQL. */
export function internal(name: string, ...args: Expression[]): Expression {
  return { unresolved_function: { function_name: name, arguments: args, is_internal: true } };
}

/** Within backticks, dots are part of the name. */
export const quoted = (name: string): string => `\`${name.replaceAll("`", "``")}\``;
export const ref = (name: string): Expression => ({ unresolved_attribute: { unparsed_identifier: quoted(name) } });
export const ALL: Expression = { unresolved_star: {} };

export const int = (integer: number): Expression => ({ literal: { integer } });
export const double = (value: number): Expression => ({ literal: { double: value } });
export const text = (string: string): Expression => ({ literal: { string } });
export const bool = (boolean: boolean): Expression => ({ literal: { boolean } });
export const NULL: Expression = { literal: { null: { null: {} } } };

export function list(type: "integer" | "long" | "double" | "string", values: Iterable<unknown>): Expression {
  const elements = Array.from(values, (value) => ({ [type]: value }));
  return { literal: { array: { element_type: { [type]: {} }, elements } } };
}

export function named(name: string, expr: Expression, metadata?: object): Expression {
  return { alias: { expr, name: [name], metadata: metadata && JSON.stringify(metadata) } };
}

/** Names the columns of a function that gives several. */
export const namedAll = (names: readonly string[], expr: Expression): Expression => ({ alias: { expr, name: names } });

/** `type` is one of our own names for a type, never a user's text. */
export function cast(expr: Expression, type: string, lenient = false): Expression {
  return { cast: { expr, type_str: type, eval_mode: lenient ? "TRY" : undefined } };
}

/** An array's element, counted from 0, or a struct's field. If the array or the index may be null, use `get`. */
export const at = (child: Expression, extraction: Expression): Expression => ({
  unresolved_extract_value: { child, extraction },
});

export const not = (condition: Expression): Expression => fn("not", condition);

/** Spark's own `nanvl` takes twice as long to compile for each one that is nested in it. */
export function nanAsNull(value: Expression): Expression {
  return fn("get", fn("array_remove", fn("array", value), double(NaN)), int(0));
}

export const variable = (name: string): Expression => ({ unresolved_named_lambda_variable: { name_parts: [name] } });

/** A lambda's variables hide the columns and the outer variables of the same `names`. */
export function lambda(names: readonly string[], body: (...variables: Expression[]) => Expression): Expression {
  const variables = names.map((name) => ({ name_parts: [name] }));
  return { lambda_function: { function: body(...names.map(variable)), arguments: variables } };
}

/** Joins the parts in order as a balanced tree. A chain of thousands would exceed the limit on nesting. */
function balancedTree(parts: readonly Message[], join: (left: Message, right: Message) => Message): Message {
  if (parts.length === 1) return parts[0];
  const half = Math.ceil(parts.length / 2);
  return join(balancedTree(parts.slice(0, half), join), balancedTree(parts.slice(half), join));
}

export function fold(operator: string, operands: readonly Expression[], ifEmpty: Expression): Expression {
  return operands.length > 0 ? balancedTree(operands, (left, right) => fn(operator, left, right)) : ifEmpty;
}

export const allOf = (conditions: readonly Expression[]): Expression => fold("and", conditions, bool(true));
export const anyOf = (conditions: readonly Expression[]): Expression => fold("or", conditions, bool(false));

export const project = (input: Relation, expressions: readonly Expression[]): Relation => ({
  project: { input, expressions },
});
export const extend = (input: Relation, more: readonly Expression[]): Relation => project(input, [ALL, ...more]);
export const filter = (input: Relation, condition: Expression): Relation => ({ filter: { input, condition } });
export const renamed = (input: Relation, names: readonly string[]): Relation => ({
  to_df: { input, column_names: names },
});

export function limit(input: Relation, rows: number): Relation {
  return rows < 2 ** 31 ? { limit: { input, limit: rows } } : input;
}

export function repartition(input: Relation, partitions: number, shuffle: boolean): Relation {
  return { repartition: { input, num_partitions: partitions, shuffle } };
}

/** The keys, then the aggregates. */
export function aggregate(input: Relation, keys: readonly Expression[], aggregates: readonly Expression[]): Relation {
  return { aggregate: { input, group_type: "GROUPBY", grouping_expressions: keys, aggregate_expressions: aggregates } };
}

export function unionAll(parts: readonly Relation[]): Relation {
  return balancedTree(parts, (left_input, right_input) => ({
    set_op: { left_input, right_input, set_op_type: "UNION", is_all: true },
  }));
}
