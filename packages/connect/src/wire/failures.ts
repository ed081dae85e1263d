import { status } from "@grpc/grpc-js";
import { type ErrorCode, TildemlError } from "@tildeml/core";
import type { CallFailure } from "./channel";
import { decode, type Message } from "./codec";

/** Whether the connection failed, rather than the work. */
export function isDropped({ status: code, message, details }: CallFailure): boolean {
  if (message.includes("INVALID_CURSOR.DISCONNECTED")) return true;
  if (details) return false;
  return code === status.UNAVAILABLE || code === status.CANCELLED || /RST_STREAM|ECONNRESET|EPIPE/.test(message);
}

/** The key under which the server keeps the causes of an error. */
export function errorId({ details }: CallFailure): string | undefined {
  const info = details && decode("Status", details).details.find((any: Message) => any.type_url?.endsWith("ErrorInfo"));
  return info && decode("ErrorInfo", info.value).metadata.errorId;
}

/** The messages of an error and its causes, the outermost first. */
export function causeChain({ root_error_idx: root, errors }: Message): string[] {
  const chain: string[] = [];
  for (let at = root; errors[at] && chain.length < errors.length; at = errors[at].cause_idx) {
    chain.push(errors[at].message ?? "");
  }
  return chain;
}

/** What a plan passes to `raise_error` starts with this, and comes back as a refusal of our own. */
export const refusalPrefix = (code: ErrorCode): string => `tildeml ${code}: `;
const OWN_REFUSAL =
  /^\[USER_RAISED_EXCEPTION\] tildeml (MISSING_VALUE|UNSEEN_LEVEL|TYPE_MISMATCH): (.*?)( SQLSTATE: \w+)?$/s;

/** Spark's error classes, under the codes that the same fault has locally. */
const CODES: readonly [RegExp, ErrorCode][] = [
  [/^INVALID_HANDLE\.SESSION/, "SESSION_CLOSED"],
  [/^INVALID_(CURSOR|HANDLE)/, "CONNECTION_FAILED"],
  [/^OPERATION_CANCELED/, "ABORTED"],
  [/^UNRESOLVED_COLUMN/, "UNKNOWN_COLUMN"],
  [/^COLUMN_ALREADY_EXISTS/, "DUPLICATE_COLUMN"],
  [/^(DATATYPE_MISMATCH|INCOMPATIBLE_COLUMN_TYPE)/, "TYPE_MISMATCH"],
  [/^(PARSE_|UNRESOLVED_ROUTINE|WRONG_NUM_ARGS|MISSING_(AGGREGATION|GROUP_BY)|NESTED_AGGREGATE)/, "INVALID_EXPRESSION"],
  [/^(CAST_|CANNOT_PARSE|NUMERIC_VALUE|DATETIME_FIELD|(DIVIDE|REMAINDER)_BY_ZERO|ARITHMETIC_OVERFLOW)/, "INVALID_DATA"],
  [/^PATH_NOT_FOUND/, "FILE_ACCESS"],
  [/^(PATH|TABLE_OR_VIEW)_ALREADY_EXISTS/, "FILE_EXISTS"],
  [/^(FAILED_READ_FILE|MALFORMED_|UNABLE_TO_INFER_SCHEMA|CANNOT_READ_FILE)/, "INVALID_FILE"],
];

const classOf = (message: string): string => /^\[([A-Z_.\d]+)\]/.exec(message)?.[1] ?? "";

/** Without the plan or the stack that Spark appends. */
const shortMessage = (message: string): string =>
  message
    .split(/;\n|\n\tat |\n+Driver stacktrace/)[0]
    .trim()
    .slice(0, 2000);

/** Spark's error with its innermost cause first, since the outer ones say only that a task or a function failed. */
export function sparkError(chain: readonly string[]): TildemlError {
  for (const message of chain) {
    const [, code, fault] = OWN_REFUSAL.exec(message) ?? [];
    if (code) return new TildemlError(code as ErrorCode, fault);
  }
  const causes = [...new Set(chain.map(shortMessage).filter(Boolean))].reverse();
  const known = causes.flatMap((cause) => CODES.find(([pattern]) => pattern.test(classOf(cause)))?.[1] ?? []);
  // Java's own "For input string" says less than the error of Spark's that wraps it.
  const first = (known.length > 0 && causes.find(classOf)) || causes[0] || "Spark gave no reason.";
  const context = causes
    .filter((cause) => cause !== first)
    .map((cause) => `\n  Spark also says: ${cause.split("\n")[0]}`);
  const advice = known[0] === "SESSION_CLOSED" ? " The server has restarted or ended the session. Connect again." : "";
  return new TildemlError(known[0] ?? "SPARK_ERROR", first + advice + context.join(""));
}

/** The error for a call that never got as far as Spark, or `undefined` if it did. */
export function transportError(failure: CallFailure, server: string, advice: string): TildemlError | undefined {
  const reason = failure.message.replace(/\.?\s*Resolution note:.*$/s, "").replace(/\.?\s*$/, "");
  if (failure.status === status.UNAUTHENTICATED || failure.status === status.PERMISSION_DENIED) {
    const fault = `The server at ${server} refused access (${reason}).`;
    return new TildemlError("ACCESS_DENIED", `${fault} Check the token in the connection string.`);
  }
  if (failure.status === status.RESOURCE_EXHAUSTED && !failure.details) {
    return new TildemlError("LIMIT_EXCEEDED", `The server at ${server} refused a request as too large (${reason}).`);
  }
  if (!isDropped(failure) && failure.status !== status.UNIMPLEMENTED) return undefined;
  return new TildemlError("CONNECTION_FAILED", `Cannot reach Spark Connect at ${server} (${reason}). ${advice}`);
}
