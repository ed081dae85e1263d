// The powers of ten that the kernels read and write numbers with, in entries of two 64-bit words.

/** As in `kernels/csv/decimal.ts`. */
const MIN_POWER = -300;
/** The smallest doubles are written with this one. */
const MAX_POWER = 324;
const MAX_DECIMALS = 24;

/** For each number of decimals, the power as a double and as a whole number. The kernel uses each only where exact. */
function exactPowers(): Uint8Array {
  const view = new DataView(new ArrayBuffer(16 * (MAX_DECIMALS + 1)));
  for (let power = 0; power <= MAX_DECIMALS; power++) {
    view.setFloat64(16 * power, Number(`1e${power}`), true);
    view.setBigUint64(16 * power + 8, 10n ** BigInt(power), true);
  }
  return new Uint8Array(view.buffer);
}

/** The first 128 bits of each power, lower word first. */
function widePowers(): Uint8Array {
  const words = new BigUint64Array(2 * (MAX_POWER - MIN_POWER + 1));
  for (let power = MIN_POWER; power <= MAX_POWER; power++) {
    const shift = BigInt(127 - Math.floor(power * Math.log2(10)));
    const size = 10n ** BigInt(Math.abs(power));
    const bits = power < 0 ? (1n << shift) / size : size << shift;
    words[2 * (power - MIN_POWER)] = bits;
    words[2 * (power - MIN_POWER) + 1] = bits >> 64n;
  }
  return new Uint8Array(words.buffer);
}

let tables: { exact: Uint8Array; wide: Uint8Array } | undefined;

export function powerTables(): { exact: Uint8Array; wide: Uint8Array } {
  tables ??= { exact: exactPowers(), wide: widePowers() };
  return tables;
}
