import { RowError } from "../expression/scope";
import { type FunctionTable, perRow } from "./define";

const raise = (message: string | null): RowError => new RowError(message ?? "null");

export const CHECKS: FunctionTable = {
  raise_error: perRow("string", "double", raise, { seesNulls: true }),
  assert_true: perRow(
    "boolean string?",
    "double",
    (holds: number | null, message: string | null = "it is not true.") => (holds ? null : raise(message)),
    { seesNulls: true },
  ),
};
