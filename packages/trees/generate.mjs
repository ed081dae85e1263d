// Derives the polynomials that jump WELL19937c ahead (Haramoto et al. 2008), for kernels/poisson.ts.
// A polynomial over GF(2) is a bigint here, with the coefficient of x^i in bit i.

const DEGREE = 19937;
const POLYNOMIAL_BYTES = 2496;
/** A lane is 2^20 doubles of two steps each. */
const LANE_STEPS_LOG2 = 21;
/** Enough for a stream of 2^35 doubles, which is more than memory can hold. */
const JUMPS = 15;

/** One bit of each of the generator's words, from an arbitrary state, with the first in the highest place. */
function outputBits(count) {
  const v = Int32Array.from({ length: 624 }, (_, i) => Math.imul(i + 1, 0x9e3779b9));
  let bits = "";
  for (let i = 0; bits.length < count; i = (i + 623) % 624) {
    const at = (offset) => v[(i + offset) % 624];
    const z0 = (at(623) & 0x80000000) | (at(622) & 0x7fffffff);
    const z1 = at(0) ^ (at(0) << 25) ^ at(70) ^ (at(70) >>> 27);
    const z2 = (at(179) >>> 9) ^ at(449) ^ (at(449) >>> 1);
    v[i] = z1 ^ z2;
    v[(i + 623) % 624] = z0 ^ (z1 << 9) ^ (z2 << 21) ^ (v[i] >>> 21);
    bits += at(623) & 1;
  }
  return BigInt(`0b${bits}`);
}

function degreeBelow(polynomial, bound) {
  let degree = bound - 1;
  while (degree >= 0 && polynomial >> BigInt(degree) === 0n) degree--;
  return degree;
}

/** The step's characteristic polynomial: Euclid's algorithm on the output, stopped half way. */
function characteristic() {
  let older = { rest: 1n << BigInt(2 * DEGREE), degree: 2 * DEGREE, factor: 0n };
  const rest = outputBits(2 * DEGREE);
  let newer = { rest, degree: degreeBelow(rest, 2 * DEGREE), factor: 1n };
  while (newer.degree >= DEGREE) {
    while (older.degree >= newer.degree) {
      const shift = BigInt(older.degree - newer.degree);
      older.rest ^= newer.rest << shift;
      older.factor ^= newer.factor << shift;
      older.degree = degreeBelow(older.rest, older.degree);
    }
    [older, newer] = [newer, older];
  }
  return newer.factor;
}

function squareModulo(polynomial, modulus) {
  let square = BigInt(`0b${[...polynomial.toString(2)].join("0")}`);
  for (let degree = degreeBelow(square, 2 * DEGREE); degree >= DEGREE; degree = degreeBelow(square, degree)) {
    square ^= modulus << BigInt(degree - DEGREE);
  }
  return square;
}

export default function generate() {
  const modulus = characteristic();
  const table = [];
  for (let power = 1n << (1n << 14n), log2 = 15; table.length < JUMPS; log2++) {
    power = squareModulo(power, modulus);
    if (log2 >= LANE_STEPS_LOG2)
      table.push(Buffer.from(power.toString(16).padStart(2 * POLYNOMIAL_BYTES, "0"), "hex").reverse());
  }
  return { "jumps.ts": `export const JUMPS_BASE64: string = "${Buffer.concat(table).toString("base64")}";` };
}
