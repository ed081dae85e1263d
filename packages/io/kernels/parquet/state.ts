// biome-ignore-all lint/style/useConst: the TypeScript side sets these variables, on every thread, by name

/** A `Page` for each task. */
export let pages: usize = 0;
