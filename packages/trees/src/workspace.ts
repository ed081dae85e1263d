import { alignUp, type Workspace } from "@tildeml/compute";
import type { Names } from "../generated/kernels";

export type TreeWorkspace = Workspace<Names>;

/** Gives each thread `bytes` of scratch memory for the kernels that run next, and returns all of it. */
export function reserveScratch(workspace: TreeWorkspace, bytes: number): Uint8Array {
  const scratchBytes = alignUp(bytes + 64);
  const scratch = workspace.array(Uint8Array, scratchBytes * workspace.lanes);
  workspace.set({ scratch, scratchBytes });
  return scratch;
}

export function setSeed(workspace: TreeWorkspace, seed: bigint): void {
  workspace.set({ seedLow: Number(BigInt.asUintN(32, seed)), seedHigh: Number(BigInt.asUintN(32, seed >> 32n)) });
}
