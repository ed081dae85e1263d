/** A Java pattern as a tree. Its flags are already worked into the leaves, whose `source` is JavaScript's syntax. */
export type PatternNode =
  /** Any one character of a set. */
  | { readonly kind: "character"; readonly source: string }
  /** A place, such as `^`. `onAscii` is a quicker source that means the same in ASCII text. */
  | { readonly kind: "anchor"; readonly source: string; readonly onAscii?: string }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly PatternNode[] }
  | { readonly kind: "group"; readonly index: number; readonly body: PatternNode }
  | { readonly kind: "atomic"; readonly body: PatternNode }
  | { readonly kind: "look"; readonly behind: boolean; readonly negated: boolean; readonly body: PatternNode }
  | {
      readonly kind: "repeat";
      readonly min: number;
      readonly max: number;
      readonly lazy: boolean;
      readonly body: PatternNode;
    }
  /** `\1`. `flags` are those in force there. */
  | { readonly kind: "reference"; readonly index: number; readonly flags: string };

export interface ParsedPattern {
  readonly root: PatternNode;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

/** The whole match and then each group, which is `undefined` if it took no part. */
export type Match = readonly (string | undefined)[] & { readonly 0: string; readonly index: number };

/** Finds the first match that starts at `from` or later. */
export type Finder = (text: string, from: number) => Match | null;

export function containsNode(node: PatternNode, test: (node: PatternNode) => boolean): boolean {
  if (test(node)) return true;
  if ("items" in node) return node.items.some((item) => containsNode(item, test));
  return "body" in node && containsNode(node.body, test);
}

export const hasGroup = (node: PatternNode): boolean => containsNode(node, ({ kind }) => kind === "group");

/** Where the character after the one at `at` starts. */
export const nextCharacter = (text: string, at: number): number => at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
