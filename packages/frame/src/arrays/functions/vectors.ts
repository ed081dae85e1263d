import { TildemlError } from "@tildeml/core";
import { type Column, isNumeric } from "../../column";
import { castColumn } from "../../expression/cast";
import { shortSql, typeError } from "../../expression/scope";
import type { FunctionTable } from "../../functions/define";
import type { ArrayCall, ArrayFunction } from "../array-call";
import { arraysAsVectors } from "../vectors";

function vectorToArray(call: ArrayCall): Column {
  const [expr, precision] = call.node.args;
  const wanted = precision ? precision.kind === "literal" && precision.value : "float64";
  if (wanted !== "float64" && wanted !== "float32") {
    throw new TildemlError("INVALID_EXPRESSION", "vector_to_array takes 'float64' or 'float32' after the vector.");
  }
  const arrays = { expr, column: call.arrays(0) };
  if (!isNumeric(arrays.column.items.type)) throw typeError(call.node, "a vector", arrays, "");
  return castColumn(call.scope, arrays, wanted === "float64" ? "array<double>" : "array<float>");
}

function arrayToVector(call: ArrayCall): Column {
  const column = call.arrays(0);
  if (!isNumeric(column.items.type)) {
    throw typeError(call.node, "an array of numbers", { expr: call.node.args[0], column });
  }
  return arraysAsVectors(shortSql(call.node.args[0]), column);
}

export const VECTORS: FunctionTable<ArrayFunction> = {
  vector_to_array: [1, 2, vectorToArray],
  array_to_vector: [1, 1, arrayToVector],
};
