// The expressions from which a family builds its scores.
import type { ServerExpressions } from "@tildeml/ml";
import { at, double, type Expression, fn, fnOf, int, lambda, list, nanAsNull } from "../plan/build";
import type { ColumnBuilder, Encoding } from "./encoding";
import { weightedSum } from "./features";
import { leavesReached, sumOfLeaves } from "./score-trees";

const map = (array: Expression, body: (x: Expression) => Expression): Expression =>
  fn("transform", array, lambda(["each"], body));

function shares(array: Expression, size: number): Expression {
  const plus = lambda(["a", "b"], (a, b) => fn("+", a, b));
  const divide = lambda(["total"], (total) =>
    map(array, (x) => fn("if", fn("==", total, double(0)), double(1 / size), fn("/", x, total))),
  );
  return fn("aggregate", array, double(0), plus, divide);
}

export function serverExpressions(builder: ColumnBuilder, encoding: Encoding): ServerExpressions<Expression> {
  return {
    call: fn,
    double,
    array: (items) => fnOf("array", items),
    doubles: (values) => list("double", values),
    first: (array) => at(array, int(0)),
    lambda,
    map,
    shares,
    columns: (values) => builder.add(values),
    linear: (intercept, weights) => nanAsNull(fn("+", double(intercept), weightedSum(encoding, weights))),
    leaves: (forest) => leavesReached(forest, encoding),
    sumOfLeaves,
  };
}
