// The envelope of the stored document. Every later release must read what this reads, so a change that an older one
// would misread needs a new version. Version 2 only adds to version 1, so one schema reads both.
import { isRecord } from "@tildeml/core";
import * as z from "zod/mini";
import { damaged, parseJson, parseStored, whole } from "./values";

export const VERSION = 2;
export const MODEL_FORMAT = "tildeml-model";

export interface StoredDocument {
  readonly format: string;
  readonly version: number;
  readonly content: unknown;
}

/** Checks that this is a document of `format`, in a version that this release knows. */
export function openDocument(given: unknown, format: string): StoredDocument {
  if (!isRecord(given) || given.format !== format) throw damaged(`this is not a "${format}" document`);
  const { version } = parseStored(z.object({ version: whole(1, Number.MAX_SAFE_INTEGER) }), given);
  if (version > VERSION) {
    throw damaged(
      `its format, version ${version}, is newer than the ${VERSION} that this release reads. Upgrade tildeml`,
    );
  }
  return { format, version, content: given.content };
}

/** The unchecked content of a model's document, given as text or already parsed. */
export function contentOf(json: unknown): unknown {
  if (ArrayBuffer.isView(json) || json instanceof ArrayBuffer)
    throw damaged(`these are bytes, not the text of a "${MODEL_FORMAT}" document. Read them as UTF-8 text`);
  return openDocument(typeof json === "string" ? parseJson(json) : json, MODEL_FORMAT).content;
}
