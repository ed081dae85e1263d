// The pieces of the stored formats. Each codec is both the check of what is read and the way there and back.
import { messageOf, TildemlError } from "@tildeml/core";
import * as z from "zod/mini";

/** What is wrong with a stored model. The loader adds where it was read from. */
export function damaged(fault: string): TildemlError {
  return new TildemlError("INVALID_MODEL", `${fault}.`);
}

/** Runs `read`, and reports whatever it refuses as a fault of the stored model at `place`. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof TildemlError)) throw cause;
    throw new TildemlError("INVALID_MODEL", `${place}: ${cause.message}`, { cause });
  }
}

/** Checks stored data against a schema, and names the first field that fails. */
export function parseStored<Schema extends z.ZodMiniType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const expected = issue.code === "invalid_type" ? ` (expected ${issue.expected})` : "";
  throw damaged(`${issue.path.join(".") || "the content"} is missing or not valid${expected}`);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (cause) {
    throw damaged(`the text is cut short or is not JSON (${messageOf(cause)})`);
  }
}

export const whole = (min: number, max: number): z.ZodMiniType<number, number> => z.int().check(z.gte(min), z.lte(max));

/** Unlike `z.number()`, this takes NaN and the infinities. */
export const ANY_NUMBER = z.custom<number>((value) => typeof value === "number");

type NumberAsText = "NaN" | "Infinity" | "-Infinity" | "-0";

/** A number, with the four values that JSON lacks as text. */
export const DOUBLE = z.codec(z.union([z.number(), z.enum(["NaN", "Infinity", "-Infinity", "-0"])]), ANY_NUMBER, {
  decode: (value) => Number(value),
  encode: (value) => (Object.is(value, -0) ? "-0" : Number.isFinite(value) ? value : (String(value) as NumberAsText)),
});

export const LONG = z.codec(z.string().check(z.regex(/^-?\d{1,19}$/)), z.bigint(), {
  decode: (digits) => BigInt(digits),
  encode: (value) => String(value),
});

export const MAX_FEATURES = 2 ** 24;
/** In all of a pipeline's stages, each of which keeps the features of the last row that it scored. */
export const MAX_PIPELINE_FEATURES = 4 * MAX_FEATURES;
export const MAX_CLASSES = 2 ** 20;
/** In one array: 2 GiB of doubles. */
export const MAX_NUMBERS = 2 ** 28;
