import type { Warning } from "@tildeml/core";

/** Whether a warning says that rows were left out. Callers that count such rows themselves replace these. */
export function isAboutSkippedRows({ code }: Warning): boolean {
  return code === "ROWS_SKIPPED";
}
