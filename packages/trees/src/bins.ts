import { type Job, MatrixStage, placeBlocks } from "@tildeml/compute";
import { allFinite, type Block, denseColumn, type Matrix, storedCount } from "@tildeml/core";
import { CONTINUOUS, type FeatureRow, NO_CUTS, ORDERED, SPARSE, UNORDERED, writeFeatureTable } from "./feature-table";
import { maxUnorderedCategories, type TreeData } from "./settings";
import type { TreeWorkspace } from "./workspace";

/** A sparse block gets a column for each feature if at least one value in this many is stored. */
const MAX_CELLS_PER_STORED_VALUE = 12;

function staysSparse(block: Block, rows: number): boolean {
  return (
    block.kind === "sparse" &&
    block.width * rows > MAX_CELLS_PER_STORED_VALUE * Math.max(rows, storedCount(block, 0, rows))
  );
}

/** A code, as in kernels/codes.ts, has two bytes. */
const MAX_CODED_CELLS = 2 ** 16 - 1;

function hasOneValueAtMost(block: Block, rows: number): boolean {
  for (let row = 0; row < rows; row++) if (storedCount(block, row, row + 1) > 1) return false;
  return true;
}

/** For each feature, whether it has any missing value. */
function featuresWithMissing({ blocks }: Matrix): boolean[] {
  return blocks.flatMap((block) => {
    const hasMissing = new Array<boolean>(block.width).fill(false);
    const { values } = block;
    if (!values || allFinite(values)) return hasMissing;
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) hasMissing[block.kind === "dense" ? at % block.width : block.indices[at]] = true;
    }
    return hasMissing;
  });
}

/** Rows of up to a cache line take a power of two, so that none straddles two lines. */
function paddedRowBytes(bytes: number): number {
  return bytes <= 64 ? 2 ** Math.ceil(Math.log2(Math.max(1, bytes))) : bytes;
}

/** A lower bound on the size of the binned table. */
export function binnedBytes({ matrix: { blocks, rows }, classes, weights }: TreeData): number {
  const sparse = blocks.filter((block) => staysSparse(block, rows));
  const columns = blocks.reduce((sum, block) => sum + (staysSparse(block, rows) ? 0 : block.width), classes ? 1 : 0);
  const cells = sparse.reduce((sum, block) => sum + storedCount(block, 0, rows), 0);
  return rows * (paddedRowBytes(columns) + (classes ? 0 : 8) + (weights ? 8 : 0)) + 2 * cells;
}

/**
 * Writes the feature table, whose last row is a classifier's label. Returns how many histogram bins Spark counts for
 * each feature, and how many cells the sparse blocks list outside the rows, or -1 if they list none there.
 */
function describeFeatures(
  workspace: TreeWorkspace,
  data: TreeData,
  thresholds: Float64Array[],
  maxBins: number,
): { costs: number[]; cells: number; rowBytes: number } {
  const { matrix, arities, classes } = data;
  const hasMissing = featuresWithMissing(matrix);
  // Missing values get a last bin of their own. The threshold below it is infinity, the first of the padding.
  const binCounts = arities.map(
    (arity, feature) => arity || thresholds[feature].length + 1 + Number(hasMissing[feature]),
  );
  const maxFeatureBins = binCounts.reduce((a, b) => Math.max(a, b), 1);
  const binBytes =
    Math.max(maxFeatureBins, classes) <= 2 ** 8 ? 1 : Math.max(maxFeatureBins, classes) <= 2 ** 16 ? 2 : 4;
  const maxUnordered = classes > 2 ? maxUnorderedCategories(maxBins) : 0;
  const table: FeatureRow[] = [];
  const costs: number[] = [];
  let column = 0;
  let sparseCells = 0;
  let cells = 0;
  let codeAt = 0;
  let canCode = binBytes === 1;
  for (const { block, firstFeature } of placeBlocks(matrix.blocks)) {
    const sparse = staysSparse(block, matrix.rows);
    if (sparse) cells += storedCount(block, 0, matrix.rows);
    for (let feature = firstFeature; feature < firstFeature + block.width; feature++) {
      const arity = arities[feature];
      const cuts = thresholds[feature];
      const bins = binCounts[feature];
      const kind = arity === 0 ? CONTINUOUS : arity <= maxUnordered && arity > 1 ? UNORDERED : ORDERED;
      const hasColumn = !sparse || arity > 2;
      const place = { column: hasColumn ? column : SPARSE, firstCell: sparse ? sparseCells : SPARSE };
      const missingBin = hasMissing[feature] ? bins - 1 : undefined;
      table.push({ kind, bins, ...place, codeAt, cuts, missingBin, gridded: block.kind === "dense" });
      costs.push(kind === UNORDERED ? 2 ** (arity - 1) - 1 : bins);
      if (hasColumn) column += binBytes;
      if (sparse) sparseCells += bins;
    }
    if (sparse) {
      codeAt += 2;
      canCode &&= hasOneValueAtMost(block, matrix.rows);
    }
  }
  table.push({ kind: ORDERED, bins: classes, column, firstCell: SPARSE, cuts: NO_CUTS, gridded: false });
  writeFeatureTable(workspace, table);
  const codesAt = column + (classes ? binBytes : 0);
  const codeBytes = canCode && sparseCells <= MAX_CODED_CELLS ? codeAt : 0;
  const rowBytes = paddedRowBytes(codesAt + codeBytes);
  const maxCategories = arities.reduce((a, b) => Math.max(a, b), 0);
  workspace.set({
    binBytes,
    rowBytes,
    labelAt: column,
    codesAt,
    codeBytes,
    sparseCells,
    maxFeatureBins,
    maxCategories,
  });
  return { costs, cells: sparseCells > 0 && codeBytes === 0 ? cells : -1, rowBytes };
}

/** Bins the table into shared memory. Returns how many histogram bins Spark counts for each feature. */
export function* binTable(
  workspace: TreeWorkspace,
  data: TreeData,
  thresholds: Float64Array[],
  maxBins: number,
): Job<number[]> {
  const { matrix, labels, classes, weights } = data;
  const { rows } = matrix;
  const { costs, cells, rowBytes } = describeFeatures(workspace, data, thresholds, maxBins);
  workspace.set({
    binned: workspace.reserve(rows * rowBytes),
    cellStarts: cells < 0 ? 0 : workspace.array(Uint32Array, rows + 1).fill(0, 0, 1),
    cells: cells < 0 ? 0 : workspace.reserve(4 * cells),
    labels: classes ? 0 : workspace.copyOf(Float64Array, labels),
    weights: weights ? workspace.copyOf(Float64Array, weights) : 0,
  });
  const blocks = classes ? [...matrix.blocks, denseColumn(labels)] : matrix.blocks;
  yield* workspace.temporarily(binBlocks(workspace, blocks, rows, rowBytes));
  return costs;
}

function* binBlocks(workspace: TreeWorkspace, blocks: readonly Block[], rows: number, rowBytes: number): Job<void> {
  // A task's rows stay in the first-level cache while each column is written across them.
  const taskRows = Math.max(256, Math.min(1024, Math.floor(32768 / rowBytes)));
  yield* new MatrixStage(workspace, placeBlocks(blocks), rows, taskRows).run("binning", "binRows");
}
