import { formatCount } from "./wording";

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

const MAX_OF_ONE_CODE = 3;
const MAX_REMEMBERED = 1000;
const emitted = new Set<string>();

/** A process warning in Node, and a line in the console anywhere else. */
function emit({ code, message }: Warning): void {
  const node = (globalThis as { process?: Partial<NodeJS.Process> }).process;
  if (node?.emitWarning) node.emitWarning(message, { type: "TildemlWarning", code });
  else console.warn(`[${code}] TildemlWarning: ${message}`);
}

/** Whether the key is new, which it then no longer is. */
function isNew(key: string): boolean {
  if (emitted.has(key)) return false;
  if (emitted.size >= MAX_REMEMBERED) emitted.clear();
  emitted.add(key);
  return true;
}

/**
 * Emits each message only once, so that a fit in a loop does not flood the terminal. Of many with one code, it emits the
 * first few and a count of the rest. It returns them all.
 */
export function emitWarnings(warnings: readonly Warning[]): readonly Warning[] {
  const totals = new Map<string, number>();
  for (const { code } of warnings) totals.set(code, (totals.get(code) ?? 0) + 1);
  const counts = new Map<string, number>();
  for (const { code, message } of warnings) {
    const before = counts.get(code) ?? 0;
    counts.set(code, before + 1);
    if (before > MAX_OF_ONE_CODE || !isNew(message)) continue;
    const rest = (totals.get(code) ?? 0) - before;
    const standsForRest = before === MAX_OF_ONE_CODE && rest > 1;
    emit({ code, message: standsForRest ? `${formatCount(rest)} more ${code} warnings are not shown.` : message });
  }
  return Object.freeze(warnings.map((warning) => Object.freeze({ ...warning })));
}
