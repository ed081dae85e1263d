// Turns a pattern into a list of simple instructions, which `machine.ts` follows.
import { TildemlError } from "@tildeml/core";
import { startTest } from "./starts";
import type { ParsedPattern, PatternNode } from "./tree";

const MAX_INSTRUCTIONS = 300_000;

/** A slot holds a place in the text. Group `i` is in slots `2i` and `2i + 1`; later slots are for work in hand. */
export type Instruction =
  /** `ascii` has a 1 at the code of each ASCII character that `test` matches. */
  | { readonly op: "character"; readonly test: RegExp; readonly ascii: Uint8Array }
  | { readonly op: "anchor"; readonly test: RegExp }
  /** Goes on with the next instruction, or with `target` if that fails. If `lazy`, the other way round. */
  | { readonly op: "fork"; target: number; readonly lazy: boolean }
  | { readonly op: "jump"; target: number }
  | { readonly op: "mark"; readonly slot: number }
  /** Sets a group to what lies between the place in `slot` and here. */
  | { readonly op: "capture"; readonly index: number; readonly slot: number }
  /** Ends a round of a loop that began at the place in `slot`. After an empty round the loop is left, for `target`. */
  | { readonly op: "round"; target: number; readonly slot: number }
  | { readonly op: "reference"; readonly index: number; readonly flags: string }
  /** Its body follows, up to a `done`, and `target` is after that. `reach` is how far back a lookbehind can start. */
  | { readonly op: "inner"; target: number; readonly node: InnerNode; readonly reach: number }
  | { readonly op: "done" };

type InnerNode = Extract<PatternNode, { kind: "look" | "atomic" }>;

/** Engines read objects much faster when all have the same fields. */
function blankInstruction(): object {
  return {
    op: "",
    target: 0,
    slot: 0,
    index: 0,
    lazy: false,
    flags: "",
    test: null,
    ascii: null,
    node: null,
    reach: null,
  };
}

/** The most UTF-16 units that a node can match. */
function longest(node: PatternNode): number {
  switch (node.kind) {
    case "character":
      return 2;
    case "anchor":
    case "look":
      return 0;
    case "sequence":
    case "choice":
      return node.items.reduce((sum, item) => sum + longest(item), 0);
    case "repeat":
      return node.max * longest(node.body) || 0;
    case "reference":
      return Infinity;
    default:
      return longest(node.body);
  }
}

export class Program {
  readonly instructions: Instruction[] = [];
  readonly groupCount: number;
  readonly mayStartWith: (code: number) => boolean;
  slots: number;
  private readonly leaves = new Map<string, Instruction>();

  constructor({ root, groupCount }: ParsedPattern) {
    this.groupCount = groupCount;
    this.slots = 2 * (groupCount + 1);
    this.mayStartWith = startTest(root);
    this.compile(root);
    this.add({ op: "done" });
  }

  private add<Added extends Instruction>(fields: Added): Added {
    const instruction = Object.assign(blankInstruction(), fields);
    if (this.instructions.push(instruction) > MAX_INSTRUCTIONS) {
      throw new TildemlError("LIMIT_EXCEEDED", "The regular expression is too large. Repeat its groups fewer times.");
    }
    return instruction;
  }

  /** Makes an instruction lead to the one that is added next. */
  private leadHere(jump: { target: number }): void {
    jump.target = this.instructions.length;
  }

  private leaf(op: "character" | "anchor", source: string): Instruction {
    let leaf = this.leaves.get(source);
    if (!leaf) {
      const test = new RegExp(source, "uy");
      const fits = (_: number, code: number): number => Number(String.fromCharCode(code).search(test) === 0);
      leaf = op === "anchor" ? { op, test } : { op, test, ascii: new Uint8Array(128).map(fits) };
      this.leaves.set(source, leaf);
    }
    return leaf;
  }

  private compile(node: PatternNode): void {
    if (node.kind === "character" || node.kind === "anchor") this.add(this.leaf(node.kind, node.source));
    else if (node.kind === "reference") this.add({ op: "reference", index: node.index, flags: node.flags });
    else if (node.kind === "repeat") this.repeat(node);
    else if ("items" in node) {
      if (node.kind === "choice") this.choice(node.items);
      else for (const item of node.items) this.compile(item);
    } else if (node.kind === "group") {
      const { slot } = this.add({ op: "mark", slot: this.slots++ });
      this.compile(node.body);
      this.add({ op: "capture", index: node.index, slot });
    } else {
      const inner = this.add({ op: "inner", target: 0, node, reach: longest(node.body) });
      this.compile(node.body);
      this.add({ op: "done" });
      this.leadHere(inner);
    }
  }

  private choice(items: readonly PatternNode[]): void {
    const exits = items.slice(0, -1).map((item) => {
      const fork = this.add({ op: "fork", target: 0, lazy: false });
      this.compile(item);
      const exit = this.add({ op: "jump", target: 0 });
      this.leadHere(fork);
      return exit;
    });
    this.compile(items[items.length - 1]);
    for (const exit of exits) this.leadHere(exit);
  }

  /** Writes out each counted round. A loop without an end has one more, which jumps back. */
  private repeat({ min, max, lazy, body }: Extract<PatternNode, { kind: "repeat" }>): void {
    const exits: { target: number }[] = [];
    const slot = this.slots++;
    const rounds = max === Infinity ? min + 1 : max;
    let start = 0;
    for (let round = 0; round < rounds; round++) {
      start = this.instructions.length;
      if (round >= min) exits.push(this.add({ op: "fork", target: 0, lazy }));
      if (body.kind !== "character") this.add({ op: "mark", slot });
      this.compile(body);
      exits.push(this.add({ op: "round", target: 0, slot }));
    }
    if (max === Infinity) this.add({ op: "jump", target: start });
    for (const exit of exits) this.leadHere(exit);
  }
}
