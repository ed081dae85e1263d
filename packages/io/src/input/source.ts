// Checks a reader's first argument.
import { existsSync } from "node:fs";
import { checkArgument, is, quote, quoteList, TildemlError } from "@tildeml/core";
import { checkPath, type PathLike, Source, type StoredBytes } from "../files";
import { Spool } from "./spool";
import { type AnyStream, bytesOf, encodeText, isStream, streamSupply } from "./streams";

/**
 * What a reader reads: a file, a folder or a glob, or content in place of a path. A string is always a path. A stream,
 * of Node or of the web, is closed when the read is over.
 *
 * @example
 * await readCsv("sales/2024-*.csv");
 * await readCsv({ text: "x,y\n1,2\n" });
 * await readCsv({ stream: process.stdin });
 */
export type ReadInput =
  | PathLike
  | { readonly text: string }
  | { readonly bytes: Uint8Array | ArrayBuffer }
  | { readonly stream: AsyncIterable<Uint8Array | string> | { getReader(): unknown } };

const FORMS = ["text", "bytes", "stream"];
const TEXT = is.custom<string>("a string", (text) => typeof text === "string");
const BYTES = is.custom<unknown>("a Buffer, a Uint8Array or an ArrayBuffer", (bytes) => bytesOf(bytes) !== undefined);
const STREAM = is.custom<AnyStream>("a readable stream or an async iterable", isStream);
/** Several lines, the start of JSON, or one line of cells that is no glob. */
const LIKE_CONTENT = /[\n\r]|^[\s[]*\{\s*["}]|^[^/\\.*?[{]*[,;\t][^/\\.*?[{]*$/;

function inMemory(bytes: Buffer): StoredBytes {
  return {
    size: bytes.length,
    read: async (target, position) => bytes.subarray(position).copy(target),
    close: async () => undefined,
  };
}

function contentSource(caller: string, form: string, content: unknown): Source {
  const source = new Source(`<${form}>`);
  if (form === "stream") {
    const supply = streamSupply(source, checkArgument(caller, form, STREAM, content));
    source.held.set(source.path, new Spool(supply, source.path));
  } else if (form === "text") {
    source.held.set(source.path, inMemory(encodeText(source, checkArgument(caller, form, TEXT, content))));
  } else {
    source.held.set(source.path, inMemory(bytesOf(checkArgument(caller, form, BYTES, content)) as Buffer));
  }
  return source;
}

/** What was given in place of a path, and how to pass it, if it is content without its form. */
function bareContent(input: unknown): [what: string, form: string] | undefined {
  if (bytesOf(input)) return ["bytes", "{ bytes: buffer }"];
  if (isStream(input)) return ["a stream", "{ stream }"];
  if (typeof (input as Partial<Blob> | null)?.arrayBuffer !== "function") return undefined;
  return "body" in (input as object)
    ? ["a response", "{ stream: response.body }"]
    : ["a blob", "{ stream: blob.stream() }"];
}

function pathSource(caller: string, input: PathLike): Source {
  const path = checkPath(caller, input);
  if (typeof input === "string" && LIKE_CONTENT.test(input.slice(0, 1000)) && !existsSync(path)) {
    const advice = `A string is always a path. To read the text itself, write ${caller}({ text }).`;
    throw new TildemlError("FILE_ACCESS", `Cannot read ${quote(input)}: there is no such file or folder. ${advice}`);
  }
  return new Source(path);
}

function sourceOf(caller: string, input: ReadInput): Source {
  const refusal = (fault: string): TildemlError => new TildemlError("INVALID_OPTION", `${caller}: ${fault}`);
  const bare = bareContent(input);
  if (bare) throw refusal(`path must be a path, not ${bare[0]}. To read content, write ${caller}(${bare[1]}).`);
  const entries = typeof input === "object" && input !== null ? Object.entries(input) : [];
  const given = entries.filter(([, value]) => value !== undefined);
  const content = [...given, ...entries].find(([key]) => FORMS.includes(key));
  if (!content) return pathSource(caller, input as PathLike);
  if (given.length > 1) {
    const keys = quoteList(given.map(([key]) => key));
    throw refusal(`give one of text, bytes and stream, not ${keys}. Options go in the second argument.`);
  }
  return contentSource(caller, ...content);
}

/** Makes the source for `use`, and afterwards releases any stream and temporary file. */
export async function withSource<T>(caller: string, input: ReadInput, use: (source: Source) => Promise<T>): Promise<T> {
  const source = sourceOf(caller, input);
  try {
    return await use(source);
  } finally {
    for (const bytes of source.held.values()) await bytes.close();
  }
}
