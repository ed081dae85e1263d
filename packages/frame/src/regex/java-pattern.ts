import { memoizeLast } from "../functions/define";
import { Machine } from "./machine";
import { nativeFinder } from "./native";
import { parsePattern } from "./parse";
import { Program } from "./program";
import { containsNode, type Finder, type Match, nextCharacter, type ParsedPattern } from "./tree";

const BEYOND_ASCII = /[\u0080-\uffff]/;

/** A regular expression with the meaning that it has in Java 17, and so in Spark. */
export class JavaPattern {
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  private readonly parsed: ParsedPattern;
  private readonly native: Finder | undefined;
  private readonly nativeOnlyOnAscii: boolean;
  private machine: Machine | undefined;

  constructor(pattern: string) {
    this.parsed = parsePattern(pattern);
    this.groupCount = this.parsed.groupCount;
    this.groupNames = this.parsed.groupNames;
    this.native = nativeFinder(this.parsed.root);
    this.nativeOnlyOnAscii = containsNode(this.parsed.root, (node) => "onAscii" in node);
  }

  private finderFor(text: string): Finder {
    if (this.native && !(this.nativeOnlyOnAscii && BEYOND_ASCII.test(text))) return this.native;
    this.machine ??= new Machine(new Program(this.parsed));
    return this.machine.find.bind(this.machine);
  }

  first(text: string): Match | null {
    return this.finderFor(text)(text, 0);
  }

  /** The matches from left to right. After an empty one, the search goes on one character later. */
  *all(text: string): Generator<Match> {
    const find = this.finderFor(text);
    for (let match = find(text, 0); match; ) {
      yield match;
      const from = match[0] === "" ? nextCharacter(text, match.index) : match.index + match[0].length;
      match = from > text.length ? null : find(text, from);
    }
  }
}

/** The compiled form of a pattern as Spark takes it. */
export const javaPattern = memoizeLast((pattern) => new JavaPattern(pattern));
