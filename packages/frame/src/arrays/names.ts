// How Spark spells calls on arrays in a result's name.
import type { Call, Expr, Lambda } from "../expression/tree";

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
