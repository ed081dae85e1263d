import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { emitWarnings, messageOf, type RichDisplay } from "@tildeml/core";
import { Figure } from "./figure";
import { drawing } from "./load";

interface Tslab {
  readonly versions?: { readonly tslab?: string };
  readonly display: { html(html: string): void };
}

/** The running kernel's own module, which users need not have installed beside tildeml. */
function findTslab(): Tslab | undefined {
  const [, program, command] = process.argv;
  if (command !== "kernel") return undefined;
  try {
    const path = realpathSync(program);
    return /[\\/]bin[\\/]tslab$/.test(path) ? createRequire(path)("..") : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The stack frame of the code that passed the value to `console`, if any did. tslab has no hook for a cell's last value,
 * and simply logs it. Only the stack distinguishes that from a user's own `console.log` or `inspect`.
 */
function loggingFrame(): string | undefined {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 16;
  const frames = String(new Error().stack).split("\n");
  Error.stackTraceLimit = limit;
  const first = frames.findIndex((frame) => frame.includes("node:internal/util/inspect"));
  const caller = frames.findIndex((frame, i) => i > first && !frame.includes("node:internal/"));
  const between = frames.slice(first, caller).join("\n");
  return between.includes("node:internal/console/") && !between.includes("formatRaw") ? frames[caller] : undefined;
}

/** In a tslab kernel, returns a hook that shows a cell's last value, and any logged figure, as HTML. */
export function notebookDisplay(): RichDisplay | undefined {
  const tslab = findTslab();
  if (!tslab?.versions?.tslab) return undefined;
  return (subject) => {
    const logger = loggingFrame();
    if (!logger || !(subject instanceof Figure || /[\\/]dist[\\/]executor\.js/.test(logger))) return false;
    try {
      const html = subject instanceof Figure ? drawing().fragment(subject.content.html) : drawing().cellOutput(subject);
      if (html !== undefined) tslab.display.html(html);
      return html !== undefined;
    } catch (error) {
      // tslab does not catch errors thrown while it logs, so throwing here would end the user's kernel.
      emitWarnings([
        { code: "NOT_DISPLAYED", message: `A value is shown as text, since drawing it failed: ${messageOf(error)}` },
      ]);
      return false;
    }
  };
}
