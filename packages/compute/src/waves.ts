import { type Job, progress } from "./job";
import type { KernelNames, Workspace } from "./workspace";

/** Work on data that lies outside shared memory, and so is copied there in parts, called waves. */
export interface Waves<Names extends KernelNames> {
  readonly stage: string;
  readonly count: number;
  readonly kernel: Names["kernel"];
  /** Copies a wave's input into buffer 0 or 1. */
  load(wave: number, buffer: number): void;
  /** Points the kernel at a loaded wave, and returns its number of tasks. */
  setOutput(wave: number, buffer: number): number;
  /** Copies a finished wave's results out. */
  readOutput?(wave: number, buffer: number): void;
}

/** Runs the waves in turn. While workers compute one, the calling thread empties and refills the other buffer. */
export function* runWaves<Names extends KernelNames>(workspace: Workspace<Names>, waves: Waves<Names>): Job<void> {
  const { stage, count, kernel, load, setOutput, readOutput } = waves;
  if (count === 0) return;
  load(0, 0);
  for (let wave = 0; wave < count; wave++) {
    const other = (wave + 1) % 2;
    yield* workspace.run(kernel, setOutput(wave, wave % 2), () => {
      if (wave > 0) readOutput?.(wave - 1, other);
      if (wave + 1 < count) load(wave + 1, other);
    });
    yield progress(stage, wave + 1, count);
  }
  readOutput?.(count - 1, (count - 1) % 2);
}
