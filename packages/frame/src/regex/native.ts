// Hands a pattern to JavaScript's own engine, which is quickest, where that is sure to match as Java's does.
import { TildemlError } from "@tildeml/core";
import { containsNode, type Finder, type Match, type PatternNode } from "./tree";

const isFixedText = (node: PatternNode): boolean =>
  node.kind === "character" || (node.kind === "sequence" && node.items.length > 0 && node.items.every(isFixedText));

/**
 * JavaScript has no atomic groups. It also forgets a group at each round of a loop, lets a reference to an unset group
 * match, reads a lookbehind backwards, and can take exponential time over a loop within a loop.
 */
function differs(node: PatternNode): boolean {
  if (node.kind === "repeat") return node.max > 1 && !isFixedText(node.body);
  if (node.kind === "look") return containsNode(node.body, ({ kind }) => kind === "group");
  return node.kind === "atomic" || node.kind === "reference";
}

function sourceOf(node: PatternNode): string {
  switch (node.kind) {
    case "character":
      return node.source;
    case "anchor":
      return node.onAscii ?? node.source;
    case "sequence":
      return node.items.map(sourceOf).join("");
    case "choice":
      return `(?:${node.items.map(sourceOf).join("|")})`;
    case "group":
      return `(${sourceOf(node.body)})`;
    case "look":
      return `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}${sourceOf(node.body)})`;
    case "repeat": {
      const { min, max, lazy } = node;
      const body = sourceOf(node.body);
      // JavaScript's `?` would not let its body match nothing.
      if (min === 0 && max === 1) return lazy ? `(?:|${body})` : `(?:${body}|)`;
      return `(?:${body}){${min},${max === Infinity ? "" : max}}${lazy ? "?" : ""}`;
    }
    default:
      throw new Error(`JavaScript cannot match a node of the kind ${node.kind}.`);
  }
}

/** Gives nothing for a pattern that JavaScript would match otherwise, or finds too large. */
export function nativeFinder(root: PatternNode): Finder | undefined {
  if (containsNode(root, differs)) return undefined;
  let compiled: RegExp;
  try {
    compiled = new RegExp(sourceOf(root), "gu");
    // An engine compiles on first use, and apart for text beyond Latin-1.
    compiled.test("");
    compiled.test("\u0100");
  } catch {
    return undefined;
  }
  return (text, from) => {
    compiled.lastIndex = from;
    try {
      return compiled.exec(text) as Match | null;
    } catch {
      // The engine has run out of room for the places that it may go back to.
      throw new TildemlError("LIMIT_EXCEEDED", "The text is too long for this regular expression.");
    }
  };
}
