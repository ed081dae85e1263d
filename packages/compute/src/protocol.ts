/** The words of a batch's control block, which its threads share. */
export const NEXT = 0;
export const DONE = 1;
export const STATE = 2;
export const CONTROL_WORDS = 3;

/** Values of the `STATE` word. */
export const RUNNING = 0;
export const FINISHED = 1;
export const FAILED = 2;

/** A kernel does one numbered task. `lane` numbers the thread, which picks its scratch memory by it. */
export type Kernel = (task: number, lane: number) => number;

/** What a thread needs to take part in a batch. */
export interface Order {
  readonly workspace: number;
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly globals: Readonly<Record<string, number>>;
  readonly kernel: string;
  readonly tasks: number;
  readonly control: Int32Array;
  /** Where a failing thread writes the reason, in UTF-8. */
  readonly fault: Uint8Array;
}

/** A worker that `lingers` looks out for the next order for a moment before it sleeps. */
export type Message = { readonly order: Order; readonly lane: number; readonly lingers: boolean } | "release";

/** Waking a thread can take milliseconds on a virtual machine, longer than many a batch, so threads first spin this long. */
const SPIN_MS = 2;

/** Asks until there is an answer, or else briefly. */
export function spinFor<T>(ask: () => T | undefined): T | undefined {
  const end = performance.now() + SPIN_MS;
  let answer = ask();
  while (!answer && performance.now() < end) answer = ask();
  return answer;
}

export function instantiate({ module, memory }: Pick<Order, "module" | "memory">): WebAssembly.Exports {
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}

export function setGlobals(exports: WebAssembly.Exports, globals: Order["globals"]): void {
  for (const name in globals) (exports[name] as WebAssembly.Global).value = globals[name];
}

/** Ends the batch for every thread. */
export function fail({ control, fault, tasks }: Order, reason: string): void {
  Atomics.store(control, NEXT, tasks);
  if (Atomics.load(control, STATE) !== RUNNING) return;
  fault.set(Buffer.from(reason).subarray(0, fault.length));
  Atomics.store(control, STATE, FAILED);
  Atomics.notify(control, STATE);
}

/**
 * Claims and runs tasks until none is left. The kernel is fetched only once a task is claimed: a thread that comes
 * too late must not instantiate its module, which writes to memory that a later job may own by then.
 */
export function drain(order: Order, lane: number, fetchKernel: () => Kernel): void {
  const { control, tasks } = order;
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
 * Shared memory goes back to the system only when every thread has collected it, and V8 does not count it as a reason
 * to collect. It does count ordinary buffers; these are never touched, so they take no real memory.
 */
export function inviteCollection(): void {
  try {
    for (let i = 0; i < 4; i++) Buffer.allocUnsafeSlow(2 ** 28);
  } catch {
    // Without the address space to spare, the memory goes at the next collection instead.
  }
}
