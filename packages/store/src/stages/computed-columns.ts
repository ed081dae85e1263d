// The variables of a saved formula that Spark's own stages cannot compute, such as log(x) or a spline. An SQLTransformer
// does. Before each variable's SQL stands a comment with its definition, since Spark keeps nothing else of ours when it
// saves the model again. A reader takes the definition only if it gives that very SQL.
import {
  bareEncoder,
  basisWidth,
  type Encoder,
  type FactorVariable,
  type PolyVariable,
  type SplineVariable,
  splineExpressions,
  type Variable,
} from "@tildeml/formula";
import { call, columnRef, columnsRead, doubleLiteral, type Expr } from "@tildeml/frame";
import { checkEncoder, ENCODER, parseJson, parseStored } from "@tildeml/ml";
import * as z from "zod/mini";
import { depthOf, doubleSql, expressionSql, MAX_SQL_DEPTH, textSql } from "./sql-expression";
import { END, START } from "./sql-stage";

const DEFINITION = z.object({
  output: z.string().check(z.regex(/^\w+$/)),
  role: z.enum(["feature", "offsetFeature", "offsetCol"]),
  option: z.optional(z.string()),
  /** Holds the one variable, and the inputs that it reads. */
  encoder: ENCODER,
});

export interface ComputedColumn {
  readonly output: string;
  /** An offset is a feature with the coefficient 1, unless the learner takes it as its `offsetCol`. */
  readonly role: z.output<typeof DEFINITION>["role"];
  /** The user's own `offsetCol`, if that is part of the offset. */
  readonly option?: string;
  readonly variable: Variable;
  /** At least those that the variable reads. */
  readonly inputs: Encoder["inputs"];
}

/** Why SQL cannot compute a variable, if it cannot. */
export function whyNotInSql(variable: Variable): string | undefined {
  if (depthOf(variable.expr) > MAX_SQL_DEPTH) return `its SQL cannot nest more than ${MAX_SQL_DEPTH} deep`;
  const hasExactLevels = variable.kind !== "factor" || /^(string|boolean|double|integer)$/.test(variable.type);
  return hasExactLevels && variable.kind !== "vector" ? undefined : `it cannot compute ${variable.name}`;
}

const arraySql = (items: readonly string[]): string => `array(${items.join(", ")})`;

/** Spark would index a number by its spelling, which differs between an integer column and a double one. */
function levelSql({ type, levels }: FactorVariable, number: string): string {
  const values = levels.map((level) => doubleSql(Number(type === "boolean" ? level === "true" : level)));
  const texts = ["NULL", ...["a new value", ...levels].map(textSql)];
  // In ANSI mode, Spark's generated code takes a null index for -1, so a missing number has a place of its own.
  return `${arraySql(texts)}[int(coalesce(array_position(${arraySql(values)}, ${number}) + 1, 0))]`;
}

/** Folds the recurrence over a list, since written out it would double in size at every degree. */
function polynomialsSql({ alpha, beta, norms }: PolyVariable): string[] {
  const steps = norms.map((_, k) => arraySql([alpha[k], beta[k]].map(doubleSql)));
  const next = "(p, step) -> array(p[1], (x - step[0]) * p[1] - step[1] * p[0])";
  // The parts of the pair that is folded may become null, so its start must allow that.
  const start = "cast(array(0, 1) AS array<double>)";
  return norms.map(
    (norm, k) => `aggregate(${arraySql(steps.slice(0, k + 1))}, ${start}, ${next})[1] / ${doubleSql(norm)}`,
  );
}

function splinesSql(variable: SplineVariable): string[] {
  const features = splineExpressions<Expr>(variable, columnRef("x"), { call, double: doubleLiteral });
  return features.map((feature) => expressionSql(feature, []));
}

/** The SQL of each of a variable's columns. */
function valuesSql({ variable, inputs }: ComputedColumn): string[] {
  const { expr } = variable;
  if (variable.kind === "factor" && variable.type === "string") return [expressionSql(expr, inputs)];
  const isCast = expr.kind === "call" && expr.name === "double";
  const number = expressionSql(isCast ? expr : call("double", expr), inputs);
  if (variable.kind === "factor") return [levelSql(variable, number)];
  if (variable.kind !== "poly" && variable.kind !== "spline") return [number];
  const bodies = variable.kind === "poly" ? polynomialsSql(variable) : splinesSql(variable);
  // The function names the number x, so that it is computed only once for a feature.
  return bodies.map((body) => `transform(array(${number}), x -> ${body})[0]`);
}

/** A variable with several features has a column for each, which an assembler then joins as `output`. */
export function columnNames({ output, variable }: ComputedColumn): string[] {
  if (variable.kind !== "poly" && variable.kind !== "spline") return [output];
  return Array.from({ length: basisWidth(variable) }, (_, k) => `${output}part_${k + 1}`);
}

function columnsSql(column: ComputedColumn): string {
  const names = columnNames(column);
  return valuesSql(column)
    .map((value, i) => `${value} AS ${names[i]}`)
    .join(", ");
}

function definitionOf({ variable, inputs, ...fields }: ComputedColumn): string {
  const read = columnsRead(variable.expr);
  const own = inputs.filter(({ name }) => read.includes(name));
  const encoder = bareEncoder({ handleInvalid: "error", inputs: own, variables: [variable] });
  const json = z.encode(DEFINITION, { ...fields, encoder } as z.output<typeof DEFINITION>);
  return Buffer.from(JSON.stringify(json)).toString("base64");
}

export function writeComputed(columns: readonly ComputedColumn[]): string {
  return START + columns.map((column) => `, /* ${definitionOf(column)} */ ${columnsSql(column)}`).join("") + END;
}

function readDefinition(base64: string): ComputedColumn | null {
  const { encoder, ...fields } = parseStored(DEFINITION, parseJson(Buffer.from(base64, "base64").toString()));
  checkEncoder(encoder);
  const [variable] = encoder.variables;
  if (!variable || whyNotInSql(variable) || (fields.role !== "feature" && variable.kind !== "number")) return null;
  return { ...fields, variable, inputs: encoder.inputs };
}

/** Parses what `writeComputed` wrote. Any other statement gives `null`. */
export function readComputed(statement: string): ComputedColumn[] | null {
  if (!statement.startsWith(START)) return null;
  const columns: ComputedColumn[] = [];
  const comment = /, \/\* ([A-Za-z\d+/=]+) \*\/ /y;
  let at = START.length;
  while (statement.slice(at) !== END) {
    comment.lastIndex = at;
    const found = comment.exec(statement);
    const column = found && readDefinition(found[1]);
    if (!column) return null;
    const sql = columnsSql(column);
    if (!statement.startsWith(sql, comment.lastIndex)) return null;
    at = comment.lastIndex + sql.length;
    columns.push(column);
  }
  return columns;
}
