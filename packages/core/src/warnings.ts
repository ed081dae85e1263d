/**
 * A problem that a fit or a reader noticed, but that did not stop it.
 *
 * @example
 * for (const { code, message } of model.warnings) console.log(code, message);
 */
export interface Warning {
  /** Stable across releases, such as `ROWS_SKIPPED`. */
  readonly code: string;
  readonly message: string;
}

const MAX_REMEMBERED = 1000;
const emitted = new Set<string>();

/** A process warning in Node, and a line in the console anywhere else. */
function emit({ code, message }: Warning): void {
  const node = (globalThis as { process?: Partial<NodeJS.Process> }).process;
  if (node?.emitWarning) node.emitWarning(message, { type: "TildemlWarning", code });
  else console.warn(`[${code}] TildemlWarning: ${message}`);
}

/** Emits each message only once, so that a fit in a loop does not flood the terminal. */
export function emitWarnings(warnings: readonly Warning[]): readonly Warning[] {
  for (const { code, message } of warnings) {
    if (emitted.has(message)) continue;
    if (emitted.size >= MAX_REMEMBERED) emitted.clear();
    emitted.add(message);
    emit({ code, message });
  }
  return Object.freeze(warnings.map((warning) => Object.freeze({ ...warning })));
}
