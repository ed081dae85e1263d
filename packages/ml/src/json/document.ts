// The envelope of the stored document. Every later release must read what this reads, so a change that an older one
// would misread needs a new version. Version 2 only adds to version 1, so one schema reads both.
import { isRecord, quote } from "@tildeml/core";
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

/** What was given in place of a document, and what to do, for the mistakes that are easy to make. */
function mistakeIn(given: unknown): string | undefined {
  if (typeof given === "string") return "text within JSON. It was stringified twice";
  if (typeof given !== "object" || given === null || "format" in given) return undefined;
  if ("then" in given) return "a promise. Await it first";
  if ("arrayBuffer" in given) return "a response or a file. Give it as await response.text()";
  if ("byteLength" in given) return 'bytes. Read them as UTF-8 text, as readFileSync(path, "utf8") does';
  if ("href" in given) return "a URL. Fetch it, and give its text";
  if ("default" in given) return "a module. Give its default export";
  return "predictRow" in given ? "a model that is already loaded" : undefined;
}

/** The unchecked content of a model's document, given as text or already parsed. */
export function contentOf(json: unknown): unknown {
  if (typeof json === "string" && /^[\w./~][^{\n]{0,500}$/.test(json)) {
    const advice = "It takes a file's text, not its name. Spark's folders are opened with readMl";
    throw damaged(`${quote(json)} is not a "${MODEL_FORMAT}" document. ${advice}`);
  }
  const given = typeof json === "string" ? parseJson(json) : json;
  const mistake = mistakeIn(given);
  if (mistake) throw damaged(`this is not a "${MODEL_FORMAT}" document, but ${mistake}`);
  return openDocument(given, MODEL_FORMAT).content;
}
