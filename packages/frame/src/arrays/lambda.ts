import { plural, TildemlError } from "@tildeml/core";
import type { Column } from "../column";
import type { Arg } from "../expression/scope";
import type { ArrayCall } from "./array-call";

/** A lambda, ready to be computed. */
export interface Applied {
  readonly parameters: number;
  /** Its result for each of these rows of the call's scope, listed in order, at which its parameters have the `values`. */
  apply(rows: Int32Array, values: readonly Column[]): Arg;
}

/** An argument that must be a lambda with the parameters of `example`, the last `optional` of which it may lack. */
export function lambdaArgument(call: ArrayCall, index: number, example: string, optional = 0): Applied {
  const expr = call.node.args[index];
  const most = example.split("->")[0].split(",").length;
  if (expr.kind !== "lambda" || expr.parameters.length > most || expr.parameters.length < most - optional) {
    const count = `${optional > 0 ? `${most - optional} or ` : ""}${plural(most, "parameter")}`;
    const fault = `Argument ${index + 1} of ${call.node.name} must be a function of ${count}, such as ${example}.`;
    throw new TildemlError("INVALID_EXPRESSION", fault);
  }
  const { parameters, child } = expr;
  return {
    parameters: parameters.length,
    apply(rows, values) {
      const scope = call.scope.repeat(rows, parameters, values);
      return scope.broadcastArg(call.compute(scope, child));
    },
  };
}
