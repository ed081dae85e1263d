import { dot, escapedAnchor, lineEnd, lineStart } from "./anchors";
import { single } from "./cases";
import { type CharacterSet, sourceOf } from "./character-set";
import { namedClass, VERTICAL_SPACE } from "./classes";
import { fromJavaScript } from "./from-javascript";
import { PatternReader } from "./reader";
import { escapedCode, readSet } from "./sets";
import type { ParsedPattern, PatternNode } from "./tree";

const NOTHING: PatternNode = { kind: "sequence", items: [] };
const COUNTS = new Map(Object.entries({ "*": [0, Infinity], "+": [1, Infinity], "?": [0, 1] }));

const character = (set: CharacterSet): PatternNode => ({ kind: "character", source: sourceOf(set) });

const LINE_BREAK: PatternNode = {
  kind: "choice",
  items: [
    { kind: "sequence", items: ["\\r", "\\n"].map((source) => ({ kind: "character", source })) },
    { kind: "character", source: `[${VERTICAL_SPACE}]` },
  ],
};

/** Reads a pattern in the syntax of Java 17, or failing that with JavaScript's habits. */
export function parsePattern(pattern: string): ParsedPattern {
  const parser = new PatternParser(pattern);
  try {
    return parseWith(parser);
  } catch (error) {
    try {
      return parseWith(new PatternParser(fromJavaScript(pattern)));
    } catch {
      throw error;
    }
  }
}

function parseWith(parser: PatternParser): ParsedPattern {
  const root = parser.choice();
  if (parser.peek() !== "") throw parser.invalid("a ) closes nothing");
  return { root, groupCount: parser.groupCount, groupNames: parser.groupNames };
}

class PatternParser extends PatternReader {
  groupCount = 0;
  readonly groupNames = new Map<string, number>();

  choice(): PatternNode {
    const items = [this.sequence()];
    while (this.accept("|")) items.push(this.sequence());
    return items.length === 1 ? items[0] : { kind: "choice", items };
  }

  private sequence(): PatternNode {
    const items: PatternNode[] = [];
    while (!["", "|", ")"].includes(this.peek())) {
      const atom = this.atom();
      if (atom) items.push(this.repeated(atom));
    }
    return items.length === 1 ? items[0] : { kind: "sequence", items };
  }

  /** Gives nothing for `(?i)`, which only sets flags. */
  private atom(): PatternNode | undefined {
    if (this.peek() === "{") return NOTHING;
    const first = this.take();
    if (COUNTS.has(first)) throw this.invalid(`${first} has nothing before it to repeat`);
    switch (first) {
      case "(":
        return this.nested(() => this.group());
      case "[":
        return character(readSet(this));
      case "\\":
        return this.escape(this.takeRaw());
      case ".":
        return dot(this.flags);
      case "^":
        return lineStart(this.flags);
      case "$":
        return lineEnd(this.flags);
      default:
        return character(single(first.codePointAt(0) as number, this.flags));
    }
  }

  private repeated(atom: PatternNode): PatternNode {
    if (!COUNTS.has(this.peek()) && this.peek() !== "{") return atom;
    const [min, max] = COUNTS.get(this.take()) ?? this.counts();
    const lazy = this.accept("?");
    const possessive = !lazy && this.accept("+");
    // Java never takes back a part of one round of these.
    const body: PatternNode = possessive || atom === LINE_BREAK ? { kind: "atomic", body: atom } : atom;
    const repeat: PatternNode = { kind: "repeat", min, max, lazy, body };
    return possessive ? { kind: "atomic", body: repeat } : repeat;
  }

  /** `{2}`, `{2,}` or `{2,5}`, after the brace. */
  private counts(): number[] {
    const least = this.takeWhile(/\d/);
    const most = this.accept(",") ? this.takeWhile(/\d/) : least;
    if (least === "" || !this.accept("}"))
      throw this.invalid("{ starts a count such as {2,5}. Write \\{ for the character");
    const counts = [Number(least), most === "" ? Infinity : Number(most)];
    if (counts[0] > counts[1] || Number(most || least) >= 2 ** 31) throw this.invalid(`{${least},${most}} is no count`);
    return counts;
  }

  /** Flags that are set inside a group end with it. */
  private body(outerFlags = this.flags): PatternNode {
    const body = this.choice();
    this.expect(")", "a ( is never closed");
    this.flags = outerFlags;
    return body;
  }

  private group(): PatternNode | undefined {
    if (!this.accept("?")) return { kind: "group", index: ++this.groupCount, body: this.body() };
    if (this.accept(">")) return { kind: "atomic", body: this.body() };
    const behind = this.accept("<");
    if (/[=!]/.test(this.peek())) return { kind: "look", behind, negated: this.take() === "!", body: this.body() };
    if (behind) {
      const name = this.groupName();
      if (this.groupNames.has(name)) throw this.invalid(`two groups are named ${name}`);
      this.groupNames.set(name, ++this.groupCount);
      return { kind: "group", index: this.groupCount, body: this.body() };
    }
    const outerFlags = this.flags;
    this.readFlags();
    if (this.accept(")")) return undefined;
    this.expect(":", "(? must go on with flags, or with one of : = ! > <");
    return { kind: "sequence", items: [this.body(outerFlags)] };
  }

  private readFlags(): void {
    const letters = (): string => this.takeWhile(/[imsduxUc]/).replaceAll("U", "Uu");
    const on = letters();
    if (on.includes("c")) throw this.unsupported("the flag c", "List each way to write the character.");
    const off = this.accept("-") ? letters() : "";
    this.flags = [...new Set(this.flags + on)].filter((flag) => !off.includes(flag)).join("");
  }

  private groupName(): string {
    const name = this.takeWhile(/\w/);
    if (/^\D/.test(name) && this.accept(">")) return name;
    throw this.invalid("a group's name is a letter and then letters or digits, between < and >");
  }

  private escape(letter: string): PatternNode {
    if (letter === "R") return LINE_BREAK;
    if (letter === "G") throw this.unsupported("\\G", "Match the whole run at once.");
    if (letter === "X" || (letter === "b" && this.raw() === "{" && this.raw(1) === "g")) {
      throw this.unsupported(letter === "X" ? "\\X" : "\\b{g}", "For a letter with its accents, write \\P{M}\\p{M}*.");
    }
    if (/[1-9k]/.test(letter)) return { kind: "reference", index: this.referredGroup(letter), flags: this.flags };
    const anchor = escapedAnchor(letter, this.flags);
    return anchor ?? character(namedClass(letter, this) ?? single(escapedCode(letter, this), this.flags));
  }

  /** `\12` is group 12 if there are as many so far, and otherwise group 1 and then a 2. */
  private referredGroup(first: string): number {
    if (first === "k") {
      this.expect("<", "\\k needs a group's name, as in \\k<name>");
      const name = this.groupName();
      if (!this.groupNames.has(name)) throw this.invalid(`no group before \\k is named ${name}`);
      return this.groupNames.get(name) as number;
    }
    let digits = first;
    while (/\d/.test(this.peek()) && Number(digits + this.peek()) <= this.groupCount) digits += this.take();
    return Number(digits);
  }
}
