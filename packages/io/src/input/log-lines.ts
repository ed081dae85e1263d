import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { parseRecord } from "@tildeml/core";
import { invalidFile } from "../files";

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
