// biome-ignore-all lint/style/useConst: the TypeScript side sets these variables, on every thread, by name

// The training set. `classes` is 0 for regression, and `weights` is 0 if there are none.
export let rows: u32 = 0;
export let features: u32 = 0;
export let classes: u32 = 0;
export let labels: usize = 0;
export let weights: usize = 0;

// The sample that thresholds come from: feature i's values start at `sampleStarts[i]`, and end one slot before the next.
export let sampleValues: usize = 0;
export let sampleWeights: usize = 0;
export let sampleStarts: usize = 0;
/** What the sample was expected to weigh, and what it does weigh. */
export let sampleTotal: f64 = 0;
export let drawnTotal: f64 = 0;
export let thresholdCounts: usize = 0;
export let maxBins: u32 = 0;

// The binned table. Each row takes `rowBytes`: a bin of `binBytes` for each dense feature, and its class at `labelAt`.
// Sparse features list only their non-zero values, as histogram cells: in `codeBytes` of the row from `codesAt` on
// (see codes.ts), or else in `cells`, where a row's start at `cellStarts[row]`.
export let featureTable: usize = 0;
export let binned: usize = 0;
export let rowBytes: u32 = 0;
export let binBytes: u32 = 0;
export let labelAt: u32 = 0;
export let codesAt: u32 = 0;
export let codeBytes: u32 = 0;
export let cellStarts: usize = 0;
export let cells: usize = 0;
export let sparseCells: u32 = 0;
export let maxFeatureBins: u32 = 0;
export let maxCategories: u32 = 0;

// Bagging. See bagging.ts for the stream of `stops`.
export let trees: u32 = 0;
export let seedLow: u32 = 0;
export let seedHigh: u32 = 0;
export let rate: f64 = 0;
export let stops: usize = 0;
export let stopBytes: u32 = 0;
export let jumps: usize = 0;
export let blockStarts: usize = 0;
export let blockLists: usize = 0;
export let decodeTable: usize = 0;

// How trees grow.
export let entropy: bool = false;
export let maxDepth: u32 = 0;
export let featuresPerNode: u32 = 0;
export let minInstances: f64 = 0;
export let minWeight: f64 = 0;
export let minGain: f64 = 0;
/** Whether a split chooses the side of missing values and of the categories that its node lacks. */
export let learnsMissingSide: bool = false;
/** Whether two classes' categories are sorted by their share of class 1, and not by its weight. */
export let sortsByShare: bool = false;
export let mergesLeaves: bool = true;
/** Each thread's room for the right side of a partition, and for gathered items. */
export let spillEntries: u32 = 0;
export let itemCapacity: u32 = 0;

// The round: the nodes in `queue` get the draws from `firstDraw` on, and a task takes them from `taskStarts[task]`.
// The node at position p puts its children in slots 2p and 2p + 1 of `children`, and their state in `opened`.
export let queue: usize = 0;
export let taskStarts: usize = 0;
export let firstDraw: f64 = 0;
export let nodeBinCounts: usize = 0;
export let children: usize = 0;
export let opened: usize = 0;

// The finished trees, and the columns that they are flattened to.
export let roots: usize = 0;
export let treeStarts: usize = 0;
export let treeCategoryStarts: usize = 0;
export let outFeature: usize = 0;
export let outThreshold: usize = 0;
export let outMissingLeft: usize = 0;
export let outRight: usize = 0;
export let outArity: usize = 0;
export let outCategoryStarts: usize = 0;
export let outCategories: usize = 0;
export let outStats: usize = 0;
export let outRawCount: usize = 0;
export let outImpurity: usize = 0;
export let outGain: usize = 0;
export let outPrediction: usize = 0;

// Scoring. See scoring.ts.
export let flatNodes: usize = 0;
export let flatTrees: usize = 0;
export let categorySets: usize = 0;
export let categoryBits: usize = 0;
export let leafValues: usize = 0;
export let valueWidth: u32 = 0;
/** Whether a row gets the one value of its leaf in each tree, in place of their sum. */
export let valuePerTree: bool = false;
export let tileColumns: usize = 0;
export let tileStride: u32 = 0;
export let scores: usize = 0;
