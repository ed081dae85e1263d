// Matches by backtracking, for the patterns that JavaScript's engine would match otherwise than Java's.
import { formatCount, TildemlError } from "@tildeml/core";
import { folded } from "./cases";
import type { Instruction, Program } from "./program";
import { type Match, nextCharacter } from "./tree";

const MAX_STEPS = 20_000_000;
/** So many steps are forgiven at each place where a match could start, so that a text's length alone is no fault. */
const FREE_STEPS = 200;
const MAX_REMEMBERED = 1_000_000;
/** Remembering dead ends costs time, so it starts only once a search has proved slow. */
const STEPS_WITHOUT_MEMORY = 2000;
const FAILED = -1;

export class Machine {
  private readonly slots: Int32Array;
  /** With a back reference, what can follow a place depends on how it was reached. */
  private readonly mayRemember: boolean;
  /** Pairs: an instruction and a place to try next, or the complement of a slot and the value to put back. */
  private readonly trail: number[] = [];
  private text = "";
  private steps = 0;

  constructor(private readonly program: Program) {
    this.slots = new Int32Array(program.slots);
    this.mayRemember = program.instructions.every(({ op }) => op !== "reference");
  }

  find(text: string, from: number): Match | null {
    this.text = text;
    this.steps = 0;
    this.trail.length = 0;
    this.slots.fill(FAILED);
    const tried = new Set<number>();
    for (let start = from; start <= text.length; start = nextCharacter(text, start)) {
      this.steps = Math.max(0, this.steps - FREE_STEPS);
      if (start < text.length && !this.program.mayStartWith(text.charCodeAt(start))) continue;
      if (tried.size > MAX_REMEMBERED) tried.clear();
      const end = this.run(0, start, tried);
      if (end === FAILED) continue;
      const groups = [text.slice(start, end)] as [string, ...(string | undefined)[]];
      for (let index = 1; index <= this.program.groupCount; index++) groups.push(this.group(index));
      return Object.assign(groups, { index: start });
    }
    return null;
  }

  private group(index: number): string | undefined {
    const isSet = index <= this.program.groupCount && this.slots[2 * index] !== FAILED;
    return isSet ? this.text.slice(this.slots[2 * index], this.slots[2 * index + 1]) : undefined;
  }

  private set(slot: number, place: number): void {
    this.trail.push(~slot, this.slots[slot]);
    this.slots[slot] = place;
  }

  /** Follows instructions up to a `done`. Gives the place reached, which must be `end` if that is given. */
  private run(first: number, start: number, tried: Set<number>, end?: number): number {
    const { trail, slots, program } = this;
    const base = trail.length;
    let next = first;
    let at = start;
    for (;;) {
      if (++this.steps > MAX_STEPS) throw tooSlow();
      const step = program.instructions[next++];
      if (step.op === "done" && (end === undefined || at === end)) {
        trail.length = base;
        return at;
      }
      if (step.op === "fork") {
        trail.push(step.lazy ? next : step.target, at);
        if (step.lazy) next = step.target;
      } else if (step.op === "jump" || (step.op === "round" && at === slots[step.slot])) {
        next = step.target;
      } else if (step.op === "round") {
        if (this.wasTried(at * program.instructions.length + next, tried)) at = FAILED;
      } else {
        at = this.advance(step, next, at);
        if (step.op === "inner") next = step.target;
      }
      while (at === FAILED) {
        if (trail.length === base) return FAILED;
        const place = trail.pop() as number;
        next = trail.pop() as number;
        if (next < 0) slots[~next] = place;
        else at = place;
      }
    }
  }

  /** A round that ends where it has ended before can only fail again. This keeps nested loops from taking for ever. */
  private wasTried(state: number, tried: Set<number>): boolean {
    if (!this.mayRemember || this.steps < STEPS_WITHOUT_MEMORY) return false;
    return tried.size === tried.add(state).size;
  }

  /** The place after an instruction that does not branch. */
  private advance(step: Instruction, next: number, at: number): number {
    switch (step.op) {
      case "character":
      case "anchor": {
        const code = this.text.charCodeAt(at);
        if (step.op === "character" && code < 128) return step.ascii[code] ? at + 1 : FAILED;
        step.test.lastIndex = at;
        return step.test.test(this.text) ? step.test.lastIndex : FAILED;
      }
      case "mark":
        this.set(step.slot, at);
        return at;
      case "capture":
        this.set(2 * step.index, this.slots[step.slot]);
        this.set(2 * step.index + 1, at);
        return at;
      case "reference":
        return this.repeatGroup(this.group(step.index), step.flags, at);
      case "inner": {
        const { node, reach } = step;
        if (node.kind === "atomic") return this.run(next, at, new Set());
        const found = node.behind ? this.endsAt(next, at, reach) : this.run(next, at, new Set()) !== FAILED;
        return found === node.negated ? FAILED : at;
      }
      default:
        return FAILED;
    }
  }

  /** A lookbehind tries its nearest start first. */
  private endsAt(first: number, end: number, reach: number): boolean {
    const tried = new Set<number>();
    for (let start = end; start >= Math.max(0, end - reach); start--) {
      const splitsCharacter = start > 0 && nextCharacter(this.text, start - 1) > start;
      if (!splitsCharacter && this.run(first, start, tried, end) !== FAILED) return true;
    }
    return false;
  }

  private repeatGroup(group: string | undefined, flags: string, at: number): number {
    if (group === undefined || at + group.length > this.text.length) return FAILED;
    const codeAt = (text: string, place: number): number => folded(text.codePointAt(place) as number, flags);
    for (let i = 0; i < group.length; i = nextCharacter(group, i), this.steps++) {
      if (codeAt(group, i) !== codeAt(this.text, at + i)) return FAILED;
    }
    return at + group.length;
  }
}

function tooSlow(): TildemlError {
  const fault = `A regular expression takes at most ${formatCount(MAX_STEPS)} steps to find a match`;
  return new TildemlError(
    "LIMIT_EXCEEDED",
    `${fault}, and ${FREE_STEPS} more for each character that it passes. Repeat fewer groups in it, or shorten the text.`,
  );
}
