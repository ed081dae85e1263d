// Each stage writes its own part of the document, so writing needs no list of families.
import * as z from "zod/mini";
import type { Family } from "../contract/family";
import { storedOptions } from "../contract/options";
import type { ArrayCodecs, Codecs, StoredFormat } from "../contract/scoring";
import { allOptions } from "../options";
import { MODEL_FORMAT, type StoredDocument, VERSION } from "./document";
import { schemaOf } from "./schema";
import type { Stored } from "./stored";
import { ZLIB_CODECS } from "./zlib";

/** The stored spec of any of these families. */
export function specSchema(families: readonly Family[]): Codecs["spec"] {
  const specs = families.map((family) =>
    z.object({
      learner: z.literal(family.name),
      formula: z.nullable(z.string()),
      options: storedOptions(allOptions(family)),
    }),
  );
  return z.discriminatedUnion("learner", specs as [(typeof specs)[number]]);
}

/** `family` is that of the spec, if `stored` has one. */
export function encodeStored(format: StoredFormat, stored: Stored, codecs: ArrayCodecs, family?: Family): unknown {
  const spec = family ? specSchema([family]) : z.never();
  return z.encode(schemaOf(format, { ...codecs, spec }), { ...stored });
}

export function writeDocument(
  saved: { toContent(codecs: ArrayCodecs): unknown },
  format = MODEL_FORMAT,
  codecs: ArrayCodecs = ZLIB_CODECS,
): StoredDocument {
  return { format, version: VERSION, content: saved.toContent(codecs) };
}
