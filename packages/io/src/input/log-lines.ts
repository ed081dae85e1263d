import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { isRecord } from "@tildeml/core";
import { invalidFile } from "../files";

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The object that the text holds as JSON, if it holds one. */
export function parseRecord(text: unknown): Record<string, unknown> | undefined {
  const value = typeof text === "string" ? parsed(text) : undefined;
  return isRecord(value) ? value : undefined;
}

/** The objects of a log's file, one to a line, after the line `header` if there is to be one. */
export async function* logRecords(
  path: string,
  logName: string,
  header?: string,
): AsyncGenerator<Record<string, unknown>> {
  const input = createReadStream(path);
  const damage = (line?: number): Error => invalidFile(path, `${logName} is damaged or cut short.`, line);
  let line = 0;
  try {
    for await (const text of createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })) {
      line++;
      if (text.trim() === "" || (line === 1 && text === header)) continue;
      const record = parseRecord(text);
      if (!record || (line === 1 && header)) throw damage(line);
      yield record;
    }
  } finally {
    input.destroy();
  }
  if (line === 0) throw damage();
}
