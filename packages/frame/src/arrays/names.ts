// How Spark spells calls on arrays in a result's name.
import { type Call, columnRef, type Expr, type Lambda, mapChildren } from "../expression/tree";
import { isArrayType } from "../type-names";

/** Spark's name for every parameter of a lambda. */
export const VARIABLE = "namedlambdavariable()";

const lambdaText = (body: string, parameters: number): string =>
  `lambdafunction(${[body, ...new Array<string>(parameters).fill(VARIABLE)].join(", ")})`;

export const lambdaToSql = ({ child, parameters }: Lambda, toSql: (expr: Expr) => string): string =>
  lambdaText(toSql(child), parameters.length);

/** Spark names the comparison that `array_sort` uses when it is given none. */
function defaultComparison(): string {
  const isNull = `(${VARIABLE} IS NULL)`;
  const cases: [string, number][] = [
    [`(${isNull} AND ${isNull})`, 0],
    [isNull, 1],
    [isNull, -1],
    [`(${VARIABLE} < ${VARIABLE})`, -1],
    [`(${VARIABLE} > ${VARIABLE})`, 1],
  ];
  return lambdaText(
    cases.reduceRight((otherwise, [condition, value]) => `(IF(${condition}, ${value}, ${otherwise}))`, "0"),
    2,
  );
}

/** The last argument that Spark shows for a call that leaves it out. */
function defaultArgument({ name, args }: Call): string | undefined {
  if (name === "split" && args.length === 2) return "-1";
  if (name === "sort_array" && args.length === 1) return "true";
  if (name === "array_sort" && args.length === 1) return defaultComparison();
  return (name === "aggregate" || name === "reduce") && args.length === 3 ? lambdaText(VARIABLE, 1) : undefined;
}

/** The call's name, if it is not just the function's with `parts`, its arguments' names. */
export function arrayCallToSql(node: Call, parts: readonly string[]): string | undefined {
  if (node.name === "getitem") return `${parts[0]}[${parts[1]}]`;
  const last = defaultArgument(node);
  return last && `${node.name}(${[...parts, last].join(", ")})`;
}

/** For a message: the expression with those parts fixed as text that a result's name would hide or obscure. */
export function asWritten(expr: Expr, toSql: (expr: Expr) => string): Expr {
  const text = (child: Expr): string => toSql(asWritten(child, toSql));
  if (expr.kind === "variable") return columnRef(expr.name);
  if (expr.kind === "lambda") {
    const { parameters, child } = expr;
    return {
      kind: "text",
      text: `${parameters.length > 1 ? `(${parameters.join(", ")})` : parameters} -> ${text(child)}`,
    };
  }
  if (expr.kind === "cast" && isArrayType(expr.to)) {
    return { kind: "text", text: `CAST(${text(expr.child)} AS ${expr.to.toUpperCase()})` };
  }
  if (expr.kind === "call" && defaultArgument(expr)) {
    return { kind: "text", text: `${expr.name}(${expr.args.map(text).join(", ")})` };
  }
  return mapChildren(expr, (child) => asWritten(child, toSql));
}
