import { MAX_LIST_LENGTH } from "../../column";
import { RowError } from "../../expression/scope";
import type { FunctionTable } from "../../functions/define";
import { javaPattern } from "../../regex/java-pattern";
import { textsPerRow } from "../per-row";

const TOO_MANY = new RowError("the text has too many parts.");

/** An empty pattern gives the first `limit` characters. */
function splitCharacters(text: string, limit: number): string[] | RowError {
  const parts: string[] = [];
  for (const character of text) {
    if (parts.push(character) === limit) break;
    if (parts.length > MAX_LIST_LENGTH) return TOO_MANY;
  }
  return parts;
}

/** With a positive `limit`, the last of that many parts has the rest. An empty match at the start gives no part. */
function split(text: string, pattern: string, limit = -1): string[] | RowError {
  if (pattern === "" && text !== "") return splitCharacters(text, limit);
  const parts: string[] = [];
  let done = 0;
  for (const { index, 0: found } of javaPattern(pattern).all(text)) {
    if (parts.length === limit - 1) break;
    if (index + found.length === 0) continue;
    if (parts.push(text.slice(done, index)) > MAX_LIST_LENGTH) return TOO_MANY;
    done = index + found.length;
  }
  parts.push(text.slice(done));
  return parts;
}

export const SPLIT: FunctionTable = { split: textsPerRow("string string integer?", split) };
