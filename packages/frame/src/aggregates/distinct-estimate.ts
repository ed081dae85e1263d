// approx_count_distinct, by HyperLogLog++ (Heule, Nunkesser and Hall 2013) on Spark's hash, which gives Spark's number.
import { type Column, missingMask, takeRows } from "../column";
import { xxHashes } from "../hashes/rows";
import { groupRows, wordsOf } from "../keys/codes";
import { type Aggregation, constantArgument } from "./aggregation";
import { slideDistinct } from "./lists";
import { spansOf } from "./row-sets";

/** What the default error of 5% needs. The first so many bits of a hash choose its register. */
const REGISTER_BITS = 9;
const REGISTERS = 2 ** REGISTER_BITS;
const ALPHA = 0.7213 / (1 + 1.079 / REGISTERS);
/** Up to this count, the paper takes the estimate from the number of empty registers. */
const FEW = 400;

/** From the paper's appendix, for 512 registers: the mean raw estimate when the true count is `trueCount(i)`. */
const RAW_ESTIMATES = [
  1203.8954, 1216.3286, 1226.2146, 1239.6684, 1251.9946, 1262.123, 1275.4338, 1285.7378, 1296.076, 1308.9692, 1320.4964,
  1333.0998, 1343.9864, 1357.7754, 1368.3208, 1380.4838, 1392.7388, 1406.0758, 1416.9098, 1428.9728, 1440.9228,
  1453.9292, 1462.617, 1476.05, 1490.2996, 1500.6128, 1513.7392, 1524.5174, 1536.6322, 1548.2584, 1562.3766, 1572.423,
  1587.1232, 1596.5164, 1610.5938, 1622.5972, 1633.1222, 1647.7674, 1658.5044, 1671.57, 1683.7044, 1695.4142, 1708.7102,
  1720.6094, 1732.6522, 1747.841, 1756.4072, 1769.9786, 1782.3276, 1797.5216, 1808.3186, 1819.0694, 1834.354, 1844.575,
  1856.2808, 1871.1288, 1880.7852, 1893.9622, 1906.3418, 1920.6548, 1932.9302, 1945.8584, 1955.473, 1968.8248,
  1980.6446, 1995.9598, 2008.349, 2019.8556, 2033.0334, 2044.0206, 2059.3956, 2069.9174, 2082.6084, 2093.7036,
  2106.6108, 2118.9124, 2132.301, 2144.7628, 2159.8422, 2171.0212, 2183.101, 2193.5112, 2208.052, 2221.3194, 2233.3282,
  2247.295, 2257.7222, 2273.342, 2286.5638, 2299.6786, 2310.8114, 2322.3312, 2335.516, 2349.874, 2363.5968, 2373.865,
  2387.1918, 2401.8328, 2414.8496, 2424.544, 2436.7592, 2447.1682, 2464.1958, 2474.3438, 2489.0006, 2497.4526,
  2513.6586, 2527.19, 2540.7028, 2553.768,
];
const trueCount = (i: number): number => 1 + Math.floor((2559 * (91 + i)) / 200);
const NEIGHBOURS = 6;

/** The mean error of the nearest raw estimates in the table. */
function biasOf(raw: number): number {
  let first = 0;
  while (
    first + NEIGHBOURS < RAW_ESTIMATES.length &&
    RAW_ESTIMATES[first + NEIGHBOURS] - raw < raw - RAW_ESTIMATES[first]
  )
    first++;
  let total = 0;
  for (let i = first; i < first + NEIGHBOURS; i++) total += RAW_ESTIMATES[i] - trueCount(i);
  return total / NEIGHBOURS;
}

/** A sketch from which hashes can also be taken away, as a window's frame needs. */
class Sketch {
  /** For each register and length, how many hashes have it. A length is the place of the first 1 after the register's bits. */
  private readonly counts = new Int32Array(REGISTERS * 64);
  private readonly longest = new Int32Array(REGISTERS);
  private emptyRegisters = REGISTERS;
  /** The sum of 2^-longest over the registers. */
  private harmonic = REGISTERS;

  change(high: number, low: number, step: number): void {
    const register = high >>> (32 - REGISTER_BITS);
    const rest = high << REGISTER_BITS;
    const length = 1 + (rest === 0 ? 32 - REGISTER_BITS + Math.clz32(low) : Math.clz32(rest));
    this.counts[64 * register + length] += step;
    const before = this.longest[register];
    let after = Math.max(before, length);
    while (after > 0 && this.counts[64 * register + after] === 0) after--;
    if (after === before) return;
    this.longest[register] = after;
    this.harmonic += 2 ** -after - 2 ** -before;
    this.emptyRegisters += Number(after === 0) - Number(before === 0);
  }

  estimate(): number {
    const raw = (ALPHA * REGISTERS * REGISTERS) / this.harmonic;
    const fromEmpty = REGISTERS * Math.log(REGISTERS / this.emptyRegisters);
    if (this.emptyRegisters > 0 && (fromEmpty <= FEW || raw <= 2.5 * REGISTERS)) return Math.round(fromEmpty);
    return Math.round(raw < 5 * REGISTERS ? raw - biasOf(raw) : raw);
  }
}

/** With an error that needs another number of registers than the default does, the count is exact. */
export function approxCountDistinct(aggregation: Aggregation): Column {
  const { scope, node, sets } = aggregation;
  const isAllowed = (error: unknown): boolean => typeof error === "number" && error > 0 && error <= 0.39;
  const error = (constantArgument(aggregation, 1, "a number above 0 and up to 0.39", isAllowed) ?? 0.05) as number;
  const arg = aggregation.arg(0);
  const spans = spansOf(sets, missingMask(arg.column));
  const distinct = groupRows([arg.column], scope.rows);
  const values = new Float64Array(sets.size);
  if (Math.ceil(2 * Math.log2(1.106 / error)) !== REGISTER_BITS) {
    slideDistinct(
      spans,
      distinct,
      () => {},
      (set, count) => {
        values[set] = count;
      },
    );
    return { type: "integer", values };
  }
  const { firsts } = distinct;
  const words = wordsOf(xxHashes(scope.narrow(firsts), node, [{ ...arg, column: takeRows(arg.column, firsts) }]));
  const sketch = new Sketch();
  const change = (code: number, step: number): void => sketch.change(words[2 * code + 1], words[2 * code], step);
  slideDistinct(spans, distinct, change, (set) => {
    values[set] = sketch.estimate();
  });
  return { type: "integer", values };
}
