/** The kinds of error. A code keeps its meaning in every release; messages may be reworded. */
export type ErrorCode =
  | "INVALID_OPTION"
  | "INVALID_DATA"
  | "INVALID_FORMULA"
  | "INVALID_EXPRESSION"
  | "INVALID_MODEL"
  | "INVALID_FILE"
  | "UNKNOWN_COLUMN"
  | "DUPLICATE_COLUMN"
  | "TYPE_MISMATCH"
  | "MISSING_VALUE"
  | "UNSEEN_LEVEL"
  | "FILE_ACCESS"
  | "FILE_EXISTS"
  | "MISSING_PACKAGE"
  | "LIMIT_EXCEEDED"
  | "OUT_OF_MEMORY"
  | "WORKER_FAILED"
  | "CONNECTION_FAILED"
  | "ACCESS_DENIED"
  | "SESSION_CLOSED"
  | "SPARK_ERROR"
  | "ABORTED";

/**
 * What tildeml throws. The message names the option, or the column, row and value, and says what to try.
 * Rows are counted from 1, as in R.
 *
 * @example
 * try {
 *   randomForest(df, "y ~ nope");
 * } catch (error) {
 *   if (error instanceof TildemlError) console.log(error.code); // UNKNOWN_COLUMN
 * }
 */
export class TildemlError extends Error {
  override readonly name: string = "TildemlError";
  /** Stable across releases, so programs can branch on it. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    captureWholeStack(this, new.target);
  }

  /** @internal `tildeml/score` has its own copy of this class. An error from either copy is an instance of both. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and must keep the usual test
    return this === TildemlError ? ERROR_MARK in Object(value) : super[Symbol.hasInstance](value);
  }
}

const ERROR_MARK = Symbol.for("tildeml.error");
Object.defineProperty(TildemlError.prototype, ERROR_MARK, { value: true });

const isFrame = (line: string): boolean => line.startsWith("    at ");

/**
 * Node keeps the ten innermost frames, which are often all ours. This keeps every frame down to the user's line, but
 * each only once, since a nested expression repeats a few of them hundreds of times.
 */
function captureWholeStack(holder: { stack?: string }, above: NewableFunction | CallableFunction): void {
  const limit = Error.stackTraceLimit;
  // Some browsers have no way to capture a stack.
  if (!Error.captureStackTrace) return;
  // A limit of 0 asks for no traces. Reflect.set does not throw where Error is frozen.
  if (!limit || !Reflect.set(Error, "stackTraceLimit", Infinity)) return;
  try {
    Error.captureStackTrace(holder, above);
  } finally {
    Error.stackTraceLimit = limit;
  }
  if (typeof holder.stack !== "string") return;
  const seen = new Set<string>();
  holder.stack = holder.stack
    .split("\n")
    .filter((line) => !isFrame(line) || (!seen.has(line) && seen.add(line)))
    .join("\n");
}

/**
 * Runs async work, and adds the stack of this call to a TildemlError that it fails with. An error that is made after
 * an `await` would otherwise not show the user's line.
 */
export async function withCallerStack<Result>(work: () => Promise<Result>): Promise<Result> {
  const call: { stack?: string } = {};
  captureWholeStack(call, withCallerStack);
  try {
    return await work();
  } catch (error) {
    if (error instanceof TildemlError && typeof error.stack === "string" && typeof call.stack === "string") {
      const lines = error.stack.split("\n");
      const added = call.stack.split("\n").filter((line) => isFrame(line) && !lines.includes(line));
      error.stack = [...lines, ...added].join("\n");
    }
    throw error;
  }
}

/** The message of anything thrown. `instanceof Error` would miss errors from other realms, such as jest's. */
export function messageOf(error: unknown): string {
  return String((error as { message?: unknown } | null | undefined)?.message ?? error);
}
