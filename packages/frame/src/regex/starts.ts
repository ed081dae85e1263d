// Works out which characters a part of a pattern can start with, and from that whether a loop can match in two ways.
import { containsNode, hasGroup, type PatternNode } from "./tree";

/** A bit for each ASCII character, and one more for all the others together. */
type Characters = bigint;

const OTHERS = 128;
const ALL: Characters = (2n << BigInt(OTHERS)) - 1n;
/** A negation, a Unicode class or a high code in a set's source. */
const MAY_LEAVE_ASCII = /\^|\?!|\\[pS]|\\[xu](?!\{[0-7]?.\})/;
const ASCII = String.fromCharCode(...Array(OTHERS).keys());

function charactersOf(source: string): Characters {
  let found = MAY_LEAVE_ASCII.test(source) ? 1n << BigInt(OTHERS) : 0n;
  for (const { index } of ASCII.matchAll(new RegExp(source, "gu"))) found |= 1n << BigInt(index);
  return found;
}

function mayBeEmpty(node: PatternNode): boolean {
  if (node.kind === "character") return false;
  if ("items" in node) return node.kind === "choice" ? node.items.some(mayBeEmpty) : node.items.every(mayBeEmpty);
  if (node.kind === "repeat" && node.min === 0) return true;
  return node.kind === "look" || !("body" in node) || mayBeEmpty(node.body);
}

const knownStarts = new WeakMap<PatternNode, Characters>();

/** What the text can go on with where the node starts, if it goes on with one of `after` where the node ends. */
function starts(node: PatternNode, after: Characters = 0n): Characters {
  const own = knownStarts.get(node) ?? ownStarts(node);
  knownStarts.set(node, own);
  return mayBeEmpty(node) ? own | after : own;
}

const startsOfAny = (nodes: readonly PatternNode[]): Characters =>
  nodes.reduce((found, node) => found | starts(node), 0n);

function ownStarts(node: PatternNode): Characters {
  switch (node.kind) {
    case "character":
      return charactersOf(node.source);
    case "anchor":
    case "look":
      return 0n;
    case "reference":
      return ALL;
    case "sequence": {
      const firstFilled = node.items.findIndex((item) => !mayBeEmpty(item));
      return startsOfAny(firstFilled < 0 ? node.items : node.items.slice(0, firstFilled + 1));
    }
    case "choice":
      return startsOfAny(node.items);
    default:
      return starts(node.body);
  }
}

/** Tells, by its code, whether a match could start with a character. */
export function startTest(root: PatternNode): (code: number) => boolean {
  // As in Java, such a group keeps its text from an attempt that failed, so no attempt may be left out.
  const keepsText = containsNode(root, (node) => (node.kind === "look" || node.kind === "atomic") && hasGroup(node));
  const first = keepsText ? ALL : starts(root, ALL);
  const possible = Array.from({ length: OTHERS + 1 }, (_, code) => ((first >> BigInt(code)) & 1n) === 1n);
  return (code) => possible[Math.min(code, OTHERS)];
}

/** Whether the next character always decides which way to go, so that no text is matched in two ways. */
export function hasOneWay(node: PatternNode, after: Characters = 0n): boolean {
  switch (node.kind) {
    case "sequence": {
      let next = after;
      return node.items.toReversed().every((item) => {
        const holds = hasOneWay(item, next);
        next = starts(item, next);
        return holds;
      });
    }
    case "choice": {
      let taken = 0n;
      return node.items.every((item) => {
        const isApart = (taken & starts(item, after)) === 0n;
        taken |= starts(item, after);
        return isApart && hasOneWay(item, after);
      });
    }
    case "repeat": {
      const first = starts(node.body);
      if (mayBeEmpty(node.body) || (node.min < node.max && (first & after) !== 0n)) return false;
      return hasOneWay(node.body, node.max > 1 ? first | after : after);
    }
    case "group":
    case "atomic":
      return hasOneWay(node.body, after);
    default:
      return true;
  }
}
