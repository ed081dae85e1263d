import { rowRange } from "@tildeml/frame";
import seedrandom from "seedrandom";

/** Gives one shuffle of the rows after another. The same seed gives the same ones. */
export function shuffler(seed: bigint): (rows: number) => Int32Array {
  const random = seedrandom.alea(String(seed));
  return (rows) => {
    const order = rowRange(0, rows);
    for (let i = rows - 1; i > 0; i--) {
      const j = Math.floor(random() * (i + 1));
      const last = order[i];
      order[i] = order[j];
      order[j] = last;
    }
    return order;
  };
}

export function meanAndDeviation(values: readonly number[]): [mean: number, deviation: number] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return [
    mean,
    Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / Math.max(0, values.length - 1)),
  ];
}
