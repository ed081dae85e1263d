// A fitted formula as Spark's expressions. It does on the server what `encode` does locally.
import { randomBytes } from "node:crypto";
import { emitWarnings, quote, type TildemlError } from "@tildeml/core";
import {
  alignInputs,
  columnFinder,
  countsOf,
  type Encoder,
  type FactorVariable,
  inputType,
  levelFinder,
  missingOffset,
  missingResponse,
  missingValue,
  offsetVariables,
  type PolyVariable,
  type ResponseUse,
  splineExpressions,
  unseenLevel,
  type Variable,
} from "@tildeml/formula";
import {
  type ColumnType,
  columnFromCells,
  columnsRead,
  isDateOrTimestamp,
  parseInstant,
  Table,
  typeName,
} from "@tildeml/frame";
import {
  anyOf,
  cast,
  double,
  type Expression,
  extend,
  filter,
  fn,
  fnOf,
  int,
  list,
  named,
  nanAsNull,
  not,
  type Relation,
  ref,
  text,
} from "../plan/build";
import { exampleColumn } from "../plan/local-type";
import { columnNamed, type Plan } from "../plan/plan";
import { formulaScope } from "../plan/scope";
import { computed, expressionOf } from "../plan/translate";
import { refusalPrefix } from "../wire/failures";
import { asVector, toVector, vectorSize } from "./vectors";

/** A relation that gains working columns, under names that none of the user's can have. */
export class ColumnBuilder {
  private readonly prefix = `_${randomBytes(4).toString("hex")}_`;
  private count = 0;

  constructor(public relation: Relation) {}

  newName(): string {
    return this.prefix + this.count++;
  }

  add(values: readonly Expression[]): Expression[] {
    const names = values.map(() => this.newName());
    const aliases = values.map((value, i) => named(names[i], value));
    if (values.length > 0) this.relation = extend(this.relation, aliases);
    return names.map(ref);
  }
}

/** A condition under which a row's value cannot be used, and the error message for it. */
export interface RowCheck {
  readonly when: Expression;
  readonly message: Expression;
}

export interface Encoding {
  readonly encoder: Encoder;
  /** Every row of the plan, with the working columns. */
  readonly relation: Relation;
  /** For each variable: a factor's index, a number, a vector, or each feature of a basis. A missing number is null. */
  readonly values: readonly (readonly Expression[])[];
  readonly label: Expression | undefined;
  /** Beside a response of `cbind(successes, failures)`: those two. */
  readonly counts?: readonly Expression[];
  /** Whether `handleInvalid` lets a row stay. */
  readonly kept: Expression;
  readonly checks: readonly RowCheck[];
}

/** A value's position among the levels, from 1, or 0 if it is none of them. It matches as `levelFinder` does. */
function levelPosition(variable: FactorVariable, value: Expression, type: ColumnType): Expression {
  const { levels } = variable;
  const find = levelFinder(variable);
  if (type === "string") return fn("array_position", list("string", levels), value);
  if (type === "boolean") {
    const positionOf = (truth: boolean): Expression => int(Math.max(find(truth) + 1, 0));
    return fn("when", value, positionOf(true), not(value), positionOf(false));
  }
  const isTime = isDateOrTimestamp(type);
  const cells = levels.map((level) => {
    if (isTime) return new Date(Math.floor(parseInstant(level)));
    if (type !== "double" && /^-?\d+$/.test(level)) return BigInt(level);
    return Number(level);
  });
  const toLong = (cell: Date | bigint | number): bigint | undefined => {
    if (typeof cell === "bigint") return cell === BigInt.asIntN(64, cell) ? cell : undefined;
    return Number.isSafeInteger(Number(cell)) ? BigInt(Number(cell)) : undefined;
  };
  const keys = cells.map((cell, i) => (find(cell) !== i ? undefined : type === "double" ? cell : toLong(cell)));
  const known = keys.filter((key) => key !== undefined);
  const positions = [0, ...keys.flatMap((key, i) => (key === undefined ? [] : [i + 1]))];
  const subject = isTime ? fn("unix_millis", cast(value, "timestamp")) : value;
  const found = fn("array_position", list(type === "double" ? "double" : "long", known), subject);
  return known.length === levels.length ? found : fn("get", list("integer", positions), cast(found, "int"));
}

/** A remote frame's rows have no numbers. */
export const removeRowNumber = (message: string): string => message.replace(/ in row \d+/, " in a row");

const PLACEHOLDER = "\uE000";

/** The local error's message as an expression. It is made with placeholders, which the row's values then replace. */
function messageOf(make: (row: Table) => TildemlError, names: readonly string[], values: Expression[]): Expression {
  const placeholders = names.map((name, i) => columnFromCells(name, [PLACEHOLDER + i]));
  const { code, message } = make(Table.of(names, placeholders, 1));
  const parts = (refusalPrefix(code) + removeRowNumber(message)).split(new RegExp(`"${PLACEHOLDER}(\\d+)"`));
  return fnOf(
    "concat",
    parts.map((part, i) => (i % 2 === 0 ? text(part) : values[Number(part)])),
  );
}

function quotedForMessage(value: Expression, type: ColumnType | undefined): Expression {
  const asText =
    type === "string"
      ? fn("concat", text('"'), fn("left", value, int(80)), text('"'))
      : fn("regexp_replace", cast(value, "string"), text("\\.0$"), text(""));
  return fn("coalesce", asText, text("null"));
}

/** Each degree is a column of its own, since as one expression the recurrence would double in size at every degree. */
function polynomials(builder: ColumnBuilder, { alpha, beta, norms }: PolyVariable, x: Expression): Expression[] {
  let previous = double(0);
  let current = double(1);
  return norms.map((norm, k) => {
    const next = fn("-", fn("*", fn("-", x, double(alpha[k])), current), fn("*", double(beta[k]), previous));
    previous = current;
    current = builder.add([next])[0];
    return nanAsNull(fn("/", current, double(norm)));
  });
}

/** The plan's columns under the names that they had in training, checked against the types that they had. */
function alignedInputs(encoder: Encoder, variables: readonly Variable[], plan: Plan): Plan {
  const names = plan.columns.map(({ name }) => name);
  const examples = plan.columns.map(({ name, shape }) =>
    shape.type === "array" ? columnFromCells(name, [[]], typeName(shape)) : exampleColumn(shape.type),
  );
  const find = columnFinder(names);
  const aligned = alignInputs(encoder, variables, Table.of(names, examples, 1));
  return { ...plan, columns: aligned.names.map((name) => ({ ...columnNamed(plan, find(name) as string), name })) };
}

export function encodingOf(encoder: Encoder, plan: Plan, use: ResponseUse): Encoding {
  const { handleInvalid } = encoder;
  const response = use === "ignore" ? null : encoder.response;
  const variables = response ? [...encoder.variables, response] : encoder.variables;
  const inputs = alignedInputs(encoder, variables, plan);
  const builder = new ColumnBuilder(plan.relation);
  const outputs = variables.map(({ expr }) => computed(expr, formulaScope(inputs)));
  const types = outputs.map(({ shape }) => shape?.type as ColumnType);
  const read = variables.map((variable, i) => {
    if (variable.kind === "vector") return asVector(columnNamed(inputs, columnsRead(variable.expr)[0]));
    const { value } = outputs[i];
    return variable.kind === "factor" ? cast(levelPosition(variable, value, types[i]), "int") : cast(value, "double");
  });
  const offsets: readonly Variable[] = offsetVariables(encoder);
  const checks: RowCheck[] = [];
  const dropped: Expression[] = [];
  const values = builder.add(read).map((value, i): Expression[] => {
    const variable = variables[i];
    const missing = fn("isnull", value);
    const unseen = fn("<=>", value, int(0));
    const isLabel = variable === response && variable.kind !== "factor";
    if (isLabel && use === "lenient") return [value];
    const skips = handleInvalid === "skip" || (variable === response && encoder.skipsMissingResponse);
    if (skips) dropped.push(variable.kind === "factor" ? fn("or", missing, unseen) : missing);
    else if (handleInvalid === "error" || isLabel || (offsets.includes(variable) && use === "complete")) {
      const names = columnsRead(variable.expr);
      const cells = names.map((name) =>
        quotedForMessage(
          expressionOf({ kind: "column", name }, inputs),
          inputType(columnNamed(inputs, name).shape.type),
        ),
      );
      const errorOfValue = variable === response && use === "complete" ? missingResponse : missingValue;
      const errorOf = offsets.includes(variable) ? missingOffset : errorOfValue;
      checks.push({ when: missing, message: messageOf((row) => errorOf(variable, row, 0), names, cells) });
      if (variable.kind === "factor") {
        const refusal = (row: Table): TildemlError => unseenLevel(variable, row.columns[0], 0);
        checks.push({
          when: unseen,
          message: messageOf(refusal, ["value"], [quotedForMessage(outputs[i].value, types[i])]),
        });
      }
    }
    if (variable.kind === "factor") {
      return [fn("when", fn(">", value, int(0)), fn("-", value, int(1)), int(variable.levels.length))];
    }
    if (variable.kind === "spline")
      return builder.add(splineExpressions(variable, value, { call: fn, double }).map(nanAsNull));
    if (variable.kind !== "vector") return variable.kind === "poly" ? polynomials(builder, variable, value) : [value];
    const size = vectorSize(value);
    const start = `${refusalPrefix("TYPE_MISMATCH")}Column ${quote(variable.name)} has vectors of size `;
    const message = fn("concat", text(start), cast(size, "string"), text(`, but the fit saw size ${variable.size}.`));
    checks.push({ when: fn("and", not(missing), not(fn("==", size, int(variable.size)))), message });
    return [fn("coalesce", value, toVector(fn("array_repeat", double(NaN), int(variable.size))))];
  });
  const label = response ? cast(values[variables.length - 1][0], "double") : undefined;
  const counts =
    response && encoder.trials
      ? countsOf(encoder.trials).map((count) => expressionOf(count, formulaScope(inputs)))
      : undefined;
  return { encoder, relation: builder.relation, values, label, counts, kept: not(anyOf(dropped)), checks };
}

/** The rows that `handleInvalid` leaves. Reading one that it refuses fails with the local error. */
export function usableRows({ relation, kept, checks }: Encoding): Relation {
  const rows = filter(relation, kept);
  if (checks.length === 0) return rows;
  const branches = checks.flatMap(({ when, message }) => [when, cast(fn("raise_error", message), "boolean")]);
  // Spark never pushes down a filter that reads the partition's number, so this one sees no rows that a join dropped.
  const inPlace = fn(">=", fn("spark_partition_id"), int(0));
  return filter(rows, fnOf("when", [...branches, inPlace]));
}

/** A remote frame is not read until it is used, so which rows it will lose cannot be told. */
export function warnOfSkipping({ handleInvalid }: Encoder): void {
  if (handleInvalid !== "skip") return;
  const message =
    'On a cluster, handleInvalid "skip" drops any row with a missing value or an unseen level, without counting them. For a model, keepRows: true keeps them.';
  emitWarnings([{ code: "ROWS_SKIPPED", message }]);
}
