// Reads the JSON in which other programs describe their files, and which may be damaged or of any shape.
import { isRecord } from "./type-checks";

/** The object that the text holds as JSON, if it holds one. */
export function parseRecord(text: unknown): Record<string, unknown> | undefined {
  if (typeof text !== "string") return undefined;
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The value if it is an array, and else an empty one. */
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
