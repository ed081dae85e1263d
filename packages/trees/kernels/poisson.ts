// Spark's bootstrap: Poisson counts from one WELL19937c random stream (Panneton, L'Ecuyer and Matsumoto 2006).
//
// The stream is serial, but two facts let us draw segments of it ("lanes") in parallel. First, WELL is linear over
// GF(2), so a polynomial in its step jumps ahead. Second, any double below exp(-rate) ends a count whatever came
// before, so a lane that starts in the middle of a count agrees with the true stream from the first such double on.
//
// The state is a window of 624 words that slides down a buffer. Its newest word, the head, is kept separately.
import { setU32, u32At } from "../../compute/kernels/shared";
import { hasBit, laneScratch } from "./layout";
import { seed } from "./random";
import { jumps, rate, stopBytes, stops } from "./state";

const WORDS: u32 = 624;
const STATE_BYTES: u32 = 4 * WORDS;
const DEGREE: u32 = 19937;
/** Jump polynomial k, of `STATE_BYTES`, skips 2^k lanes. generate.mjs derives them for this lane length. */
const LANE_DOUBLES: u32 = 1 << 20;
/** The chance that this many doubles hold none below 1/e is under 1e-100. */
const WARM_UP_DOUBLES: u32 = 512;
/** Steps between two moves of the window back to the buffer's top. */
const RUN: u32 = 512;

export function laneDoubles(): u32 {
  return LANE_DOUBLES;
}

export function wellScratchSize(): u32 {
  return 4 * STATE_BYTES + 4 * (DEGREE + WORDS) + 4 * DEGREE + 256;
}

function seedState(state: usize): void {
  const from = seed() + 1;
  setU32(state, 0, <u32>(from >> 32));
  setU32(state, 1, <u32>from);
  for (let i: u32 = 2; i < WORDS; i++) {
    const word = <i32>u32At(state, i - 2);
    setU32(state, i, <u32>(1812433253 * (word ^ (word >> 30))) + i);
  }
}

/** One step of the window at `at`, which then lies one word lower. Returns the new head. */
// @inline
function step(at: usize, head: u32): u32 {
  const z0 = (load<u32>(at, 4 * 623) & 0x80000000) | (load<u32>(at, 4 * 622) & 0x7fffffff);
  const m1 = load<u32>(at, 4 * 70);
  const m3 = load<u32>(at, 4 * 449);
  const z1 = head ^ (head << 25) ^ m1 ^ (m1 >> 27);
  const z2 = (load<u32>(at, 4 * 179) >> 9) ^ m3 ^ (m3 >> 1);
  store<u32>(at, z1 ^ z2);
  return z0 ^ (z1 << 9) ^ (z2 << 21) ^ ((z1 ^ z2) >> 21);
}

// @inline
function top26(head: u32): u64 {
  const once = head ^ ((head << 7) & 0xe46e1700);
  return <u64>((once ^ ((once << 15) & 0x9b868000)) >> 6);
}

/** Draws the stream on one thread: for small tables, and for tiny rates, where Spark caps a count at 1000 · rate. */
export function drawPoissonSerial(_task: u32, lane: u32): void {
  const bottom = laneScratch(lane);
  const top = bottom + 4 * RUN;
  const limit = Math.exp(-rate);
  const cutOff = 1000 * rate;
  seedState(top);
  memory.fill(stops, 0, stopBytes);
  let head = load<u32>(top);
  let at = top;
  let product: f64 = 1;
  let count: f64 = 0;
  for (let bit: u64 = 0, end = (<u64>stopBytes) << 3; bit < end; bit++) {
    let stop = count >= cutOff;
    if (!stop) {
      if (at === bottom) {
        memory.copy(top, bottom, STATE_BYTES);
        at = top;
      }
      const first = step(at, head);
      head = step(at - 4, first);
      at -= 8;
      product *= <f64>(<i64>((top26(first) << 26) | top26(head))) * f64.EPSILON;
      stop = product < limit;
    }
    const byte = stops + <usize>(bit >> 3);
    store<u8>(byte, <u32>load<u8>(byte) | ((<u32>stop) << (<u32>bit & 7)));
    product = select<f64>(1, product, stop);
    count = select<f64>(0, count + 1, stop);
  }
}

/** Replaces `state` by the sum of the future states that the polynomial picks. */
function jump(state: usize, polynomial: usize, buffer: usize): void {
  const top = buffer + 4 * DEGREE;
  const picked = top + STATE_BYTES;
  memory.copy(top, state, STATE_BYTES);
  let head = load<u32>(top);
  let newHead: u32 = 0;
  let end = picked;
  for (let t: u32 = 0, at = top; t < DEGREE; t++, at -= 4) {
    const bit = hasBit(polynomial, t);
    store<u32>(end, at);
    end += bit << 2;
    newHead ^= head & (0 - bit);
    head = step(at, head);
  }
  for (let offset: u32 = 0; offset < STATE_BYTES; offset += 96) {
    let a = i32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    for (let pick = picked; pick < end; pick += 4) {
      const from = load<u32>(pick) + offset;
      a = v128.xor(a, v128.load(from));
      b = v128.xor(b, v128.load(from, 16));
      c = v128.xor(c, v128.load(from, 32));
      d = v128.xor(d, v128.load(from, 48));
      e = v128.xor(e, v128.load(from, 64));
      f = v128.xor(f, v128.load(from, 80));
    }
    v128.store(state + offset, a);
    v128.store(state + offset, b, 16);
    v128.store(state + offset, c, 32);
    v128.store(state + offset, d, 48);
    v128.store(state + offset, e, 64);
    v128.store(state + offset, f, 80);
  }
  store<u32>(state, newHead);
}

/** V8 rebuilds a vector constant at every use, but keeps one that was loaded. */
const CONSTANTS = memory.data<u32>([0x80000000, 0xe46e1700, 0x9b868000, 0x3ff00000]);

// @inline
function stepLanes(at: usize, head: v128, topBit: v128): v128 {
  const low = v128.load(at, 16 * 622);
  const z0 = v128.xor(v128.and(v128.xor(v128.load(at, 16 * 623), low), topBit), low);
  const m1 = v128.load(at, 16 * 70);
  const m3 = v128.load(at, 16 * 449);
  const z1 = v128.xor(v128.xor(head, v128.xor(m1, i32x4.shr_u(m1, 27))), i32x4.shl(head, 25));
  const z2 = v128.xor(v128.xor(i32x4.shr_u(v128.load(at, 16 * 179), 9), m3), i32x4.shr_u(m3, 1));
  const z3 = v128.xor(z1, z2);
  v128.store(at, z3);
  return v128.xor(v128.xor(v128.xor(z0, i32x4.shl(z2, 21)), i32x4.shl(z1, 9)), i32x4.shr_u(z3, 21));
}

// @inline
function temperLanes(head: v128, first: v128, second: v128): v128 {
  const once = v128.xor(head, v128.and(i32x4.shl(head, 7), first));
  return v128.xor(once, v128.and(i32x4.shl(once, 15), second));
}

/**
 * Draws `RUN` steps on four lanes. `carry` holds their heads and products; the stops go to `out`, `laneStride` bytes a
 * lane.
 */
function drawRun(bottom: usize, carry: usize, out: usize, laneStride: u32, limit: f64): void {
  const topBit = v128.load32_splat(CONSTANTS);
  const temper7 = v128.load32_splat(CONSTANTS, 4);
  const temper15 = v128.load32_splat(CONSTANTS, 8);
  const exponent = v128.load32_splat(CONSTANTS, 12);
  const ones = i64x2.shl(exponent, 32);
  const limits = f64x2.splat(limit);
  let head = v128.load(carry);
  let lowProducts = v128.load(carry, 16);
  let highProducts = v128.load(carry, 32);
  for (let at = bottom + 16 * RUN, to = out; at > bottom; to += 4) {
    let bits = topBit;
    for (const end = at - 16 * 64; at > end; at -= 32) {
      const first = stepLanes(at, head, topBit);
      head = stepLanes(at - 16, first, topBit);
      const high = i32x4.shr_u(temperLanes(first, temper7, temper15), 6);
      const upper = v128.or(i32x4.shr_u(high, 6), exponent);
      const lower = v128.or(i32x4.shl(high, 26), i32x4.shr_u(temperLanes(head, temper7, temper15), 6));
      lowProducts = f64x2.mul(lowProducts, f64x2.sub(i32x4.shuffle(lower, upper, 0, 4, 1, 5), ones));
      highProducts = f64x2.mul(highProducts, f64x2.sub(i32x4.shuffle(lower, upper, 2, 6, 3, 7), ones));
      const lowStops = f64x2.lt(lowProducts, limits);
      const highStops = f64x2.lt(highProducts, limits);
      lowProducts = f64x2.pmax(lowProducts, v128.and(lowStops, ones));
      highProducts = f64x2.pmax(highProducts, v128.and(highStops, ones));
      bits = v128.or(i32x4.shr_u(bits, 1), v128.and(i32x4.shuffle(lowStops, highStops, 0, 2, 4, 6), topBit));
    }
    v128.store32_lane(to, bits, 0);
    v128.store32_lane(to + laneStride, bits, 1);
    v128.store32_lane(to + 2 * laneStride, bits, 2);
    v128.store32_lane(to + 3 * laneStride, bits, 3);
  }
  v128.store(carry, head);
  v128.store(carry, lowProducts, 16);
  v128.store(carry, highProducts, 32);
  for (let i: u32 = 16 * WORDS; i > 0; i -= 16) v128.store(bottom + i, v128.load(bottom + i - 16), 16 * RUN - 16);
}

/** Fills four lanes of the stream. Each discards its warm-up, and makes up for that by running into the next lane. */
export function drawPoissonLanes(task: u32, lane: u32): void {
  const states = laneScratch(lane);
  const buffer = states + 4 * STATE_BYTES;
  seedState(states);
  for (let k: u32 = 0; task >> k; k++) if ((task >> k) & 1) jump(states, jumps + (k + 2) * STATE_BYTES, buffer);
  for (let at = states + STATE_BYTES; at < buffer; at += STATE_BYTES) {
    memory.copy(at, at - STATE_BYTES, STATE_BYTES);
    jump(at, jumps, buffer);
  }
  const top = buffer + 16 * RUN;
  for (let i: u32 = 0; i < 4 * WORDS; i++) setU32(top, i, u32At(states + (i & 3) * STATE_BYTES, i >> 2));
  const carry = top + 16 * WORDS;
  const warmUp = carry + 48;
  v128.store(carry, v128.load(top));
  v128.store(carry, f64x2.splat(1), 16);
  v128.store(carry, f64x2.splat(1), 32);
  const limit = Math.exp(-rate);
  const laneBytes = LANE_DOUBLES >> 3;
  const warmUpBytes = WARM_UP_DOUBLES >> 3;
  for (let at: u32 = 0; at < warmUpBytes; at += RUN >> 4) drawRun(buffer, carry, warmUp + at, warmUpBytes, limit);
  if (task === 0) memory.copy(stops, warmUp, warmUpBytes);
  const out = stops + 4 * task * laneBytes + warmUpBytes;
  for (let at: u32 = 0; at < laneBytes; at += RUN >> 4) drawRun(buffer, carry, out + at, laneBytes, limit);
}
