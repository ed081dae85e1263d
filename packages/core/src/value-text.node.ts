// `#value-text` is this file in Node, and value-text.ts anywhere else. package.json makes the choice.
import { inspect } from "node:util";

/** A value as `console.log` shows it, two levels deep and with at most `maxItems` of any list. */
export function valueText(value: unknown, maxItems: number): string {
  return inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: maxItems });
}
