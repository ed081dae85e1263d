import { quote, TildemlError } from "@tildeml/core";

const MAX_LENGTH = 100_000;
const MAX_DEPTH = 100;

/** Steps through a Java pattern. It deals with `\Q…\E`, and under the flag x with spaces and comments. */
export class PatternReader {
  /** The letters of the flags in force. */
  flags = "";
  private readonly characters: string[];
  private at = 0;
  private depth = 0;

  constructor(private readonly pattern: string) {
    if (pattern.length > MAX_LENGTH) throw this.tooLarge(`has at most ${MAX_LENGTH / 1000},000 characters`);
    const asCode = (character: string): string => `\\x{${(character.codePointAt(0) as number).toString(16)}}`;
    const unquoted = pattern.replace(/\\Q([\s\S]*?)(?:\\E|$)|\\[\s\S]/g, (whole, quoted?: string) =>
      quoted === undefined ? whole : [...quoted].map(asCode).join(""),
    );
    this.characters = [...unquoted];
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** The next character, or "" at the end. */
  peek(): string {
    while (this.has("x") && /[ \t-\r#]/.test(this.raw())) {
      if (this.takeRaw() !== "#") continue;
      const lineEnd = this.has("d") ? /^\n?$/ : /^[\n\r\u0085\u2028\u2029]?$/;
      while (!lineEnd.test(this.raw())) this.at++;
    }
    return this.raw();
  }

  /** A character as it stands, even if it is a space. */
  raw(ahead = 0): string {
    return this.characters[this.at + ahead] ?? "";
  }

  takeRaw(): string {
    return this.characters[this.at++] ?? "";
  }

  take(): string {
    this.peek();
    return this.takeRaw();
  }

  accept(character: string): boolean {
    return this.peek() === character && this.takeRaw() !== "";
  }

  /** Reads as many characters of a kind as there are, up to `most`. */
  takeWhile(kind: RegExp, most = Infinity): string {
    let taken = "";
    while (taken.length < most && this.peek() !== "" && kind.test(this.peek())) taken += this.takeRaw();
    return taken;
  }

  expect(character: string, otherwise: string): void {
    if (!this.accept(character)) throw this.invalid(otherwise);
  }

  /** Reads something inside brackets. */
  nested<Result>(read: () => Result): Result {
    if (++this.depth > MAX_DEPTH) throw this.tooLarge(`nests at most ${MAX_DEPTH} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  invalid(reason: string): TildemlError {
    return new TildemlError("INVALID_EXPRESSION", `${quote(this.pattern)} is not a regular expression: ${reason}.`);
  }

  unsupported(feature: string, advice: string): TildemlError {
    const fault = `In the regular expression ${quote(this.pattern)}, ${feature} is not supported.`;
    return new TildemlError("INVALID_EXPRESSION", `${fault} ${advice}`);
  }

  private tooLarge(limit: string): TildemlError {
    return new TildemlError("LIMIT_EXCEEDED", `A regular expression ${limit}.`);
  }
}
