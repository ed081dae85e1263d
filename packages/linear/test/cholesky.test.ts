import { runSync, withWorkspace } from "@tildeml/compute";
import { seeded, times } from "../../../test/random";
import { KERNELS } from "../generated/kernels";
import { Cholesky } from "../src/cholesky";
import { dot } from "../src/vectors";

const onThreads = (job) => runSync(withWorkspace(KERNELS, { what: "", advice: "", threads: 2, bytes: 0 }, job));

test.each([7, 132, 161, 203])("a matrix of size %d, with dummies and two repeated columns, is solved", (size) => {
  const random = seeded(size);
  const rows = 2 * size;
  const columns = times(size, (j) =>
    Float64Array.from(times(rows, (row) => (j < size / 3 ? Number(row % size === j) : random.normal()))),
  );
  const repeated = [size - 3, size - 2];
  for (const j of repeated) columns[j] = columns[j - 2];
  const products = columns.map((a) => Float64Array.from(columns, (b) => dot(a, b)));
  const matrix = Float64Array.from(products.flatMap((row) => [...row]));
  const factor = onThreads((workspace) => Cholesky.of(matrix, [...columns.keys()], 0, 1e-13, workspace));
  expect(factor.aliased).toEqual(repeated);

  const unknowns = times(9, () => Float64Array.from(columns, (_, j) => (repeated.includes(j) ? 0 : random.normal())));
  const sides = unknowns.map((x) => Float64Array.from(products, (row) => dot(row, x)));
  onThreads((workspace) => factor.forwardAll(sides, workspace));
  for (const [k, side] of sides.entries()) {
    const errors = factor.backward(side).map((value, j) => Math.abs(value - unknowns[k][j]));
    expect(Math.max(...errors)).toBeLessThan(1e-10);
  }
});
