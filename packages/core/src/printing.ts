import type { InspectOptions } from "node:util";

/** Shows a value as HTML or a picture, and returns whether it did. */
export type RichDisplay = (subject: object) => boolean;

let richDisplay: RichDisplay | undefined;

/** The one hook through which a notebook shows values. */
export function setRichDisplay(display: RichDisplay | undefined): void {
  richDisplay = display;
}

/** What Node passes to a value's `nodejs.util.inspect.custom`. */
export type Inspection = [depth?: number | null, options?: InspectOptions];

/** What `console.log` prints for `subject`: the `full` text, or where it is only part of another value, the `brief`. */
export function inspectText(subject: object, [depth, options]: Inspection, full: () => string, brief: string): string {
  if (depth !== options?.depth) return brief;
  return richDisplay?.(subject) ? "" : full();
}
