import type { Cell } from "../../column";
import type { Step } from "../step";

/** A value at once from a local frame, and a promise of it from a remote one. */
export type Answer<Result, Remote extends boolean> = Remote extends true ? Promise<Result> : Result;

/** What a kind of frame, local or remote, must implement. Every verb is written in terms of these methods. */
export abstract class VerbBase<Self, Other, Remote extends boolean> {
  /** @internal The frame that a step makes of this one. Pass the step through `resolveStep` first. */
  protected abstract after(step: Step<Other>): Self;

  /** @internal What `read` makes of the cells of the one row that a step gives. */
  protected abstract answer<Result>(step: Step<Other>, read: (cells: Cell[]) => Result): Answer<Result, Remote>;

  /** @internal The parts of a stratified `randomSplit`. */
  protected abstract splitStrata(cols: readonly string[], shares: readonly number[], seed: bigint): Self[];
}
