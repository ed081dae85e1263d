import type { Job } from "./job";
import { checkFits, growMemory, type JobDescription, MAX_BYTES, returnMemory, takeMemory } from "./memory";
import { CORES, getThreads } from "./pool";
import { instantiate, type Kernel, setGlobals } from "./protocol";

/** A package's kernels, as the build generates them. `Names` lists their functions and their global variables. */
export interface Kernels<Names extends KernelNames> {
  readonly base64: string;
  readonly names?: Names;
}

export interface KernelNames {
  readonly kernel: string;
  readonly global: string;
}

export interface Plan extends JobDescription {
  /** From {@link threadsFor}. */
  readonly threads: number;
  /** What the job is sure to allocate, so that one that cannot fit is refused before it starts. */
  readonly bytes: number;
  /** A job that may wait long for its input, such as an upload, does not count among the few that run at once. */
  readonly waitsForInput?: boolean;
}

/** With fewer simple operations than this, starting and waking workers costs more than it saves. */
const MIN_PARALLEL_OPERATIONS = 4e6;

/** How many threads a job gets. 0 means that it is small, and stays on the calling thread. */
export function threadsFor(operations: number, asked: number | undefined): number {
  return operations < MIN_PARALLEL_OPERATIONS ? 0 : (asked ?? CORES);
}

/** The kernels' own constants lie below this address. */
const FIRST_FREE_ADDRESS = 65536;
/** Allocations start on a cache line, and vector loads may read up to one past their end. */
const CACHE_LINE = 64;

export const alignUp = (bytes: number, to: number = CACHE_LINE): number => Math.ceil(bytes / to) * to;

type NumberArray = Float64Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;

interface ArrayType<T extends NumberArray> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
}

const modules = new WeakMap<object, WebAssembly.Module>();
let workspacesOpened = 0;

/** One job's WebAssembly memory and kernels. A view's `byteOffset` is its address in the kernels. */
export class Workspace<Names extends KernelNames> {
  /** How many threads may run at once, each needing its own scratch memory. */
  readonly lanes: number;
  private readonly id = ++workspacesOpened;
  private readonly exports: WebAssembly.Exports;
  private readonly globals: Record<string, number> = {};
  private top = FIRST_FREE_ADDRESS;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly memory: WebAssembly.Memory,
    private readonly plan: Plan,
  ) {
    this.lanes = Math.max(1, plan.threads);
    this.exports = instantiate({ module, memory });
  }

  /** How many more bytes can be addressed. */
  get addressesLeft(): number {
    return MAX_BYTES - this.top;
  }

  /** The address of `bytes` bytes that are not cleared. */
  reserve(bytes: number): number {
    const address = this.top;
    this.top += alignUp(bytes + 1);
    if (this.top + CACHE_LINE > this.memory.buffer.byteLength)
      growMemory(this.memory, this.top + CACHE_LINE, this.plan);
    return address;
  }

  /** An array that is not cleared. */
  array<T extends NumberArray>(type: ArrayType<T>, length: number): T {
    return this.view(type, this.reserve(length * type.BYTES_PER_ELEMENT), length);
  }

  copyOf<T extends NumberArray>(type: ArrayType<T>, values: ArrayLike<number>): T {
    const array = this.array(type, values.length);
    array.set(values);
    return array;
  }

  /** A view of `length` elements, or else of all the memory there is so far. */
  view<T extends NumberArray>(type: ArrayType<T>, address = 0, length?: number): T {
    const { buffer } = this.memory;
    return new type(buffer, address, length ?? (buffer.byteLength - address) / type.BYTES_PER_ELEMENT);
  }

  /** Runs `job`, then frees all that it reserved. */
  *temporarily<T>(job: Job<T>): Job<T> {
    const { top } = this;
    const result = yield* job;
    this.top = top;
    return result;
  }

  /** Sets the kernels' global variables on every thread. An array stands for its address. */
  set(values: Partial<Record<Names["global"], number | boolean | NumberArray>>): void {
    const entries = Object.entries(values) as [string, number | boolean | NumberArray][];
    const numbers = Object.fromEntries(
      entries.map(([name, value]) => [name, typeof value === "object" ? value.byteOffset : Number(value)]),
    );
    setGlobals(this.exports, numbers);
    Object.assign(this.globals, numbers);
  }

  /** Calls a function on the calling thread. */
  call(name: Names["kernel"], ...args: number[]): number {
    return (this.exports[name] as (...args: number[]) => number)(...args);
  }

  /** Runs `kernel(task, lane)` for each task. `meanwhile` must leave the globals and the tasks' memory alone. */
  *run(kernel: Names["kernel"], tasks: number, meanwhile?: () => void): Job<void> {
    const { id: workspace, module, memory, globals } = this;
    const work = { workspace, module, memory, globals, kernel, tasks };
    yield {
      kind: "batch",
      batch: { work, kernel: this.exports[kernel] as Kernel, threads: this.plan.threads, meanwhile },
    };
  }
}

/** Runs `body` in a workspace, whose memory is given back however it ends. Copy results out before returning. */
export function* withWorkspace<Names extends KernelNames, T>(
  kernels: Kernels<Names>,
  plan: Plan,
  body: (workspace: Workspace<Names>) => Job<T>,
): Job<T> {
  checkFits(plan, plan.bytes);
  if (!plan.waitsForInput) yield { kind: "reserve" };
  getThreads(Math.max(0, plan.threads - 1));
  const module = modules.get(kernels) ?? new WebAssembly.Module(Buffer.from(kernels.base64, "base64"));
  modules.set(kernels, module);
  const memory = takeMemory(plan);
  let finished = false;
  try {
    const result = yield* body(new Workspace<Names>(module, memory, plan));
    finished = true;
    return result;
  } finally {
    returnMemory(memory, finished || plan.threads === 0);
  }
}
