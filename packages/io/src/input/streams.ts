// Takes bytes from Node's streams, web streams and async generators alike.
import { isAnyArrayBuffer } from "node:util/types";
import { messageOf, quote, TildemlError } from "@tildeml/core";
import { invalidFile, type Source } from "../files";
import type { Supply } from "./spool";

interface Step {
  readonly done?: boolean;
  readonly value?: unknown;
}

/** What the kinds of stream have between them. */
export interface AnyStream {
  [Symbol.asyncIterator]?(): { next(): Promise<Step>; return?(): Promise<unknown> };
  getReader?(): { read(): Promise<Step>; cancel(): Promise<void> };
  on?(event: "error", listener: () => void): unknown;
  destroy?(): unknown;
  readonly readableEnded?: boolean;
  readonly locked?: boolean;
}

export function isStream(value: unknown): value is AnyStream {
  const stream = value as AnyStream | null | undefined;
  return typeof stream?.[Symbol.asyncIterator] === "function" || typeof stream?.getReader === "function";
}

/** A view of the value's bytes, if it is a buffer or a view of one. */
export function bytesOf(value: unknown): Buffer | undefined {
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return isAnyArrayBuffer(value) ? Buffer.from(value) : undefined;
}

/** The text as UTF-8. Half a character would silently become another. */
export function encodeText(source: Source, text: string): Buffer {
  source.isDecoded = true;
  if (/\p{Surrogate}/u.test(text)) throw invalidFile(source.path, "the text holds half of a UTF-16 surrogate pair.");
  return Buffer.from(text);
}

function stepsOf(stream: AnyStream): { next(): Promise<Step | undefined>; stop(): Promise<unknown> } {
  const reader = stream.getReader?.();
  if (reader) return { next: () => reader.read(), stop: () => reader.cancel() };
  // Without a listener, an error that comes before the first read would end the process. The iterator still reports it.
  stream.on?.("error", () => undefined);
  const iterator = stream[Symbol.asyncIterator]?.();
  let isBetweenSteps = false;
  return {
    async next() {
      isBetweenSteps = false;
      const step = await iterator?.next();
      isBetweenSteps = true;
      return step;
    },
    async stop() {
      // The iterator closes a server's request so that it can still be answered, but it acts only between two steps.
      if (!isBetweenSteps) stream.destroy?.();
      await iterator?.return?.();
    },
  };
}

export function streamSupply(source: Source, stream: AnyStream): Supply {
  const { path } = source;
  const refusal = (fault: string, cause?: unknown): TildemlError =>
    new TildemlError("FILE_ACCESS", `Cannot read ${path}: ${fault}.`, { cause });
  if (stream.readableEnded || stream.locked) throw refusal("it has been read already, and a stream can be read once");
  const steps = stepsOf(stream);
  /** The first half of a character whose second half is in the next string. */
  let half = "";
  return {
    async next() {
      const step = await steps.next().catch((cause) => Promise.reject(refusal(messageOf(cause), cause)));
      if (!step || step.done) return half ? encodeText(source, half) : undefined;
      if (typeof step.value === "string") {
        const text = half + step.value;
        half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
        return encodeText(source, text.slice(0, text.length - half.length));
      }
      const bytes = bytesOf(step.value);
      if (bytes) return bytes;
      throw refusal(`it gave ${quote(step.value)}, not bytes or a string. For rows, use createDataFrame`);
    },
    stop: steps.stop,
  };
}
