import { plural } from "@tildeml/core";
import { RowError } from "../expression/scope";
import type { JavaPattern } from "./java-pattern";

export const noSuchGroup = ({ groupCount }: JavaPattern): RowError =>
  new RowError(`the pattern has ${plural(groupCount, "group")}.`);

/**
 * A replacement as its texts and its groups' numbers. In Java, `$1` and `${name}` are groups, and a backslash escapes
 * the next character. `$12` is group 12 if there are as many, and otherwise group 1 and then a 2.
 */
export function replacementParts(replacement: string, pattern: JavaPattern): (string | number)[] | RowError {
  const parts: (string | number)[] = [];
  for (const [piece, escaped, digits, name] of replacement.matchAll(/\\([\s\S])|\$(\d+)|\$\{(\w+)\}|[^\\$]+|[\\$]/g)) {
    if (piece === "$")
      return new RowError("in a replacement, $ starts a group such as $1. Write \\$ for the character.");
    if (piece === "\\") return new RowError("the replacement ends with a backslash. Write two for the character.");
    if (digits !== undefined) {
      if (Number(digits[0]) > pattern.groupCount) return noSuchGroup(pattern);
      let length = 1;
      while (length < digits.length && Number(digits.slice(0, length + 1)) <= pattern.groupCount) length++;
      parts.push(Number(digits.slice(0, length)), digits.slice(length));
    } else if (name !== undefined) {
      const index = pattern.groupNames.get(name);
      if (index === undefined) return new RowError(`the pattern has no group named ${name}.`);
      parts.push(index);
    } else parts.push(escaped ?? piece);
  }
  return parts;
}
