// biome-ignore-all lint/style/useConst: the TypeScript side sets these variables, on every thread, by name

// Scratch memory: each thread has `scratchBytes` from `scratch + lane * scratchBytes` on.
export let scratch: usize = 0;
export let scratchBytes: u32 = 0;

// The wave of rows that `MatrixStage` has copied in, and how many of them make a task.
export let staged: usize = 0;
export let stagedBlocks: u32 = 0;
export let stagedFrom: u32 = 0;
export let stagedRows: u32 = 0;
export let taskRows: u32 = 0;
