// Runs the writers' kernels on one piece of a table after another, so that memory does not grow with the table.
import { type Job, runAsync, threadsFor, waitFor, withWorkspace } from "@tildeml/compute";
import { KERNELS, type Names } from "../../generated/write-kernels";
import { Arena } from "./arena";
import type { WriteWorkspace } from "./layout";
import { StoredTexts } from "./texts";

/** The memory that a wave is set up in. */
export interface Staging {
  readonly workspace: WriteWorkspace;
  readonly texts: StoredTexts;
  /** Lasts until the wave's kernel has run. */
  readonly input: Arena;
  /** Lasts until the wave is written. It is another arena for each wave, so do not keep it. */
  output: Arena;
}

/** Tasks that have been set up for a kernel. */
export interface Wave {
  readonly tasks: number;
  /** Called right after the kernel. It returns what writes the output, which runs during the next wave. */
  collect(): () => Promise<void>;
}

function* runAll(
  workspace: WriteWorkspace,
  kernel: Names["kernel"],
  stage: (staging: Staging) => Iterable<Wave>,
): Job<void> {
  const outputs = [new Arena(workspace), new Arena(workspace)];
  const staging = { workspace, texts: new StoredTexts(workspace), input: new Arena(workspace), output: outputs[0] };
  let writeLast = async (): Promise<void> => {};
  let writing = Promise.resolve();
  try {
    for (const wave of stage(staging)) {
      // The output of two waves ago lies where this one's will go.
      yield* waitFor(writing);
      yield* workspace.run(kernel, wave.tasks, () => {
        writing = writeLast();
        // A failure is reported where this is awaited, which may be too late for Node.
        writing.catch(() => undefined);
      });
      writeLast = wave.collect();
      staging.output = outputs.reverse()[0];
      staging.output.clear();
      staging.input.clear();
      staging.texts.forgetIfLarge();
    }
  } catch (error) {
    // The last wave is still being written, with memory and a compressor that the next file will get.
    yield* waitFor(writing.catch(() => undefined));
    throw error;
  }
  yield* waitFor(writing.then(writeLast));
}

/** Runs `kernel` on each wave that `stage` sets up. `bytes` is about the table's size, and decides on the threads. */
export function writeWaves(
  kernel: Names["kernel"],
  bytes: number,
  stage: (staging: Staging) => Iterable<Wave>,
): Promise<void> {
  // Workers take as long to start as the calling thread takes to write about a million numbers.
  const threads = threadsFor(bytes / 2, undefined);
  const plan = {
    what: "Writing the table",
    advice: "Drop its longest texts or vectors.",
    threads,
    bytes: 0,
    waitsForInput: threads === 0,
  };
  return runAsync(withWorkspace(KERNELS, plan, (workspace) => runAll(workspace, kernel, stage)));
}
