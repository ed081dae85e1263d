/** Positions in a batch's shared `control` array: the next task to take, how many are done, and the batch's state. */
export const NEXT = 0;
export const DONE = 1;
export const STATE = 2;
export const CONTROL_WORDS = 3;

/** The values at `STATE`. */
export const RUNNING = 0;
export const FINISHED = 1;
export const FAILED = 2;

/** A kernel does one numbered task. `lane` numbers the thread, which picks its scratch memory by it. */
export type Kernel = (task: number, lane: number) => number;

/** What a thread needs to take part in a batch. */
export interface Assignment {
  readonly workspace: number;
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly globals: Readonly<Record<string, number>>;
  readonly kernel: string;
  readonly tasks: number;
  readonly control: Int32Array;
  /** Where a failing thread writes the reason, in UTF-8. */
  readonly failure: Uint8Array;
}

export interface BatchMessage {
  readonly assignment: Assignment;
  readonly lane: number;
  /** Whether the worker then spins for a moment, waiting for the next message, before it sleeps. */
  readonly spins: boolean;
}

/** "release" tells a worker to let go of the last job's memory. */
export type Message = BatchMessage | "release";

/** Waking a thread can take milliseconds on a virtual machine, longer than many batches, so threads spin this long first. */
const SPIN_MS = 2;

/** Keeps the thread awake until `isReady` returns true, but for at most `SPIN_MS`. */
export function spinUntil(isReady: () => boolean): void {
  const end = performance.now() + SPIN_MS;
  while (!isReady() && performance.now() < end);
}

export function instantiate({ module, memory }: Pick<Assignment, "module" | "memory">): WebAssembly.Exports {
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}

export function setGlobals(exports: WebAssembly.Exports, globals: Assignment["globals"]): void {
  for (const name in globals) (exports[name] as WebAssembly.Global).value = globals[name];
}

/** Marks the batch as failed, so that no thread takes another task, and wakes the thread that waits for it. */
export function fail({ control, failure, tasks }: Assignment, reason: string): void {
  Atomics.store(control, NEXT, tasks);
  if (Atomics.load(control, STATE) !== RUNNING) return;
  failure.set(Buffer.from(reason).subarray(0, failure.length));
  Atomics.store(control, STATE, FAILED);
  Atomics.notify(control, STATE);
}

/**
 * Claims and runs tasks until none is left. The kernel is fetched only once a task is claimed: a thread that comes
 * too late must not instantiate its module, which writes to memory that a later job may own by then.
 */
export function runTasks(assignment: Assignment, lane: number, fetchKernel: () => Kernel): void {
  const { control, tasks } = assignment;
  let kernel: Kernel | undefined;
  for (let task = Atomics.add(control, NEXT, 1); task < tasks; task = Atomics.add(control, NEXT, 1)) {
    kernel ??= fetchKernel();
    kernel(task, lane);
    if (Atomics.add(control, DONE, 1) === tasks - 1) {
      Atomics.compareExchange(control, STATE, RUNNING, FINISHED);
      Atomics.notify(control, STATE);
    }
  }
}

/**
 * Shared memory is freed only once every thread has run a garbage collection, but its size never triggers one. Large
 * ordinary buffers do. These are never written to, so they take no real memory.
 */
export function triggerGarbageCollection(): void {
  try {
    for (let i = 0; i < 4; i++) Buffer.allocUnsafeSlow(2 ** 28);
  } catch {
    // No address space is left for them, so the memory is freed at the next ordinary collection.
  }
}
