import type { Expr } from "../../expression/tree";
import type { Table } from "../../table";
import type { GroupApplication } from "../group-function";
import type { Recipe } from "../step";

/** A value at once from a local frame, and a promise of it from a remote one. */
export type Answer<Result, Remote extends boolean> = Remote extends true ? Promise<Result> : Result;

/** What a kind of frame, local or remote, must implement. Every verb is written in terms of these methods. */
export abstract class VerbBase<Self, Other, Remote extends boolean> {
  /** @internal The frame that a recipe makes of this one. Pass each step through `resolveStep` first. */
  protected abstract after(recipe: Recipe<Other>): Self;

  /** @internal What `read` makes of the few rows that a recipe gives. */
  protected abstract answer<Result>(recipe: Recipe<Other>, read: (table: Table) => Result): Answer<Result, Remote>;

  /** @internal The parts of a stratified `randomSplit`. */
  protected abstract splitStrata(cols: readonly string[], shares: readonly number[], seed: bigint): Self[];

  /** @internal The results of a user's function for each group, one below the other. */
  protected abstract applyToGroups(keysOf: (shape: Table) => Expr[], application: GroupApplication): Self;
}
