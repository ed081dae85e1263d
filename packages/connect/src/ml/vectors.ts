// Spark ML's vectors within expressions.
import { at, cast, type Expression, fn, int, internal, ref, text } from "../plan/build";
import type { RemoteColumn } from "../plan/plan";

export const toVector = (array: Expression): Expression => internal("array_to_vector", array);
/** Spark's conversion fails on null. */
export const toVectorOrNull = (array: Expression): Expression => fn("when", fn("isnotnull", array), toVector(array));
export const toArray = (vector: Expression): Expression => internal("vector_to_array", vector, text("float64"));

/** Spark's vector for a column that holds those or lists of numbers. */
export function asVector({ id, stored }: RemoteColumn): Expression {
  return stored === "udt" ? ref(id) : toVectorOrNull(cast(ref(id), "array<double>"));
}

const part = (vector: Expression, name: string): Expression => at(internal("unwrap_udt", vector), text(name));

/** Of a sparse vector, only those that are not 0. */
export const storedValues = (vector: Expression): Expression => part(vector, "values");

/** The places of `storedValues`. The vector must not be empty. */
export function storedIndexes(vector: Expression): Expression {
  return fn("coalesce", part(vector, "indices"), placesOf(storedValues(vector)));
}

/** 0, 1, 2 and so on, for each item of an array that is not empty. */
export const placesOf = (array: Expression): Expression =>
  fn("sequence", int(0), fn("-", fn("array_size", array), int(1)));

export function vectorSize(vector: Expression): Expression {
  return fn("coalesce", part(vector, "size"), fn("array_size", storedValues(vector)));
}
