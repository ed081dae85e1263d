// biome-ignore-all lint/style/useConst: the TypeScript side sets these variables, on every thread, by name

// How each dense column is shifted and scaled on its way in.
export let weighted: bool = false;
export let shifts: usize = 0;
export let units: usize = 0;
export let moments: usize = 0;

// The design. See tile.ts for the dense columns. The sparse ones are numbered after them, and `rowStarts` is 0 if
// there are none.
export let tileCount: u32 = 0;
export let denseUsed: u32 = 0;
export let dense: u32 = 0;
export let columns: u32 = 0;
export let rowStarts: usize = 0;
export let entryColumns: usize = 0;
/** 0 if every entry is 1. */
export let entryValues: usize = 0;

// Every `keptStep`-th tile is kept in `tiles`, and none if that is 0. A pass that needs others is `streamed`: each
// thread loads them from the staged rows, one at a time, into its own place in `threadTiles`.
export let tiles: usize = 0;
export let keptStep: u32 = 0;
export let threadTiles: usize = 0;
export let streamed: bool = false;

// The model: `outputs` is 1 if it is binomial, else the number of classes, and each has `columns` coefficients.
export let outputs: u32 = 0;
export let coefficients: usize = 0;
export let probabilities: usize = 0;

/** 0 for the log loss, 1 for squared error and 2 for Huber's loss. */
export let lossCode: u32 = 0;
export let huberEpsilon: f64 = 0;
export let huberScale: f64 = 0;

// A pass takes every `tileStep`-th tile. Task t sums `chunkTiles` of those into `sums + t * sumBytes`; since the
// chunks do not depend on the number of threads, neither does the result.
export let tileStep: u32 = 0;
export let chunkTiles: u32 = 0;
export let sums: usize = 0;
export let sumBytes: u32 = 0;
/** Makes `sumHessian` ignore the model, so that it sums the plain Gram matrix. */
export let gram: bool = false;
/** How many of the columns `sumHessian` takes: all of them, or only the dense ones. */
export let hessianColumns: u32 = 0;

// A generalized linear model, in the numbers of src/glm/row-math.ts.
export let variance: f64 = 0;
export let linkKind: f64 = 0;
export let linkPower: f64 = 0;
export let hasOffsets: bool = false;
/** Where to write each row's linear predictor, or 0. */
export let predictors: usize = 0;
/** Whether Xᵀw follows the score. */
export let sumsColumns: bool = false;
/** Lets the commonest links take a quicker way, which sums only the working weight among the totals. */
export let scoreOnly: bool = false;
/** Whether the square root link may take a negative linear predictor, whose square is a mean all the same. */
export let eitherRoot: bool = false;

// A triangular system, for triangular.ts. The vectors follow each other, and are as long as the triangle's rows.
export let triangle: usize = 0;
export let triangleSize: u32 = 0;
/** For each row, the place of its first number other than 0. */
export let triangleStarts: usize = 0;
export let vectors: usize = 0;
/** How many of each vector's unknowns to solve for. It is even. */
export let unknowns: u32 = 0;
