// Hands a pattern to JavaScript's own engine, which is quickest, where that is sure to match as Java's does.
import { TildemlError } from "@tildeml/core";
import { hasOneWay } from "./starts";
import { containsNode, type Finder, hasGroup, type Match, type PatternNode } from "./tree";

const maySkipGroup = (node: PatternNode): boolean =>
  (node.kind === "choice" || (node.kind === "repeat" && node.min === 0)) && hasGroup(node);

/**
 * JavaScript has no atomic groups. It also forgets a group at each round of a loop, lets a reference to an unset group
 * match, reads a lookbehind backwards, and can take exponential time over a loop that matches a text in several ways.
 */
function differs(node: PatternNode, setGroups: ReadonlySet<number>): boolean {
  if (node.kind === "look") return hasGroup(node.body);
  if (node.kind === "reference") return node.flags.includes("i") || !setGroups.has(node.index);
  if (node.kind !== "repeat") return node.kind === "atomic";
  if (node.max <= 1 || node.body.kind === "character" || node.body.kind === "reference") return false;
  return containsNode(node.body, maySkipGroup) || !hasOneWay(node);
}

/** A group that stands at the top of the pattern is sure to be set for all that follows it. */
function differsAnywhere(root: PatternNode): boolean {
  const setGroups = new Set<number>();
  for (const item of root.kind === "sequence" ? root.items : [root]) {
    if (containsNode(item, (node) => differs(node, setGroups))) return true;
    if (item.kind === "group") setGroups.add(item.index);
  }
  return false;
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
    case "reference":
      return `(?:\\${node.index})`;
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
  if (differsAnywhere(root)) return undefined;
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
