// biome-ignore-all lint/correctness/noPrecisionLoss: the multiplier is a 64-bit integer
import { setU32, u32At } from "../../../compute/kernels/shared";
import { MAX_DISTINCT, TEXT } from "./kinds";
import { i64At } from "./stored";

/** Numbers that hardly repeat among the first so many are taken to be measurements, and get no dictionary. */
const TRIAL_VALUES: u32 = 8192;
const MAX_TRIAL_DISTINCT: u32 = TRIAL_VALUES - TRIAL_VALUES / 64;

/**
 * Lists the distinct values in order of first appearance, and gives each value its place in that list as a code.
 * Returns how many there are, or 0 if too many. Values are told apart by their bits, so -0 stays -0.
 *
 * `slots` is scratch memory, with 16 bytes for each value that the list can hold.
 */
export function findDistinct(kind: u32, values: usize, count: u32, distinct: usize, codes: usize, slots: usize): u32 {
  const slotBits = 32 - clz(2 * min<u32>(count, MAX_DISTINCT) - 1);
  const lastSlot: u32 = (1 << slotBits) - 1;
  memory.fill(slots, 0, 4 << slotBits);
  let found: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    const value = <u64>i64At(values, i);
    let slot = <u32>(((value ^ (value >> 29)) * 0x9e3779b97f4a7c15) >> (64 - slotBits));
    // A slot holds a code plus 1, or 0 if it is free.
    let entry = u32At(slots, slot);
    while (entry !== 0 && <u64>i64At(distinct, entry - 1) !== value) {
      slot = (slot + 1) & lastSlot;
      entry = u32At(slots, slot);
    }
    if (entry === 0) {
      if (found === MAX_DISTINCT || (found === MAX_TRIAL_DISTINCT && i < TRIAL_VALUES && kind !== TEXT)) return 0;
      store<u64>(distinct + (found << 3), value);
      entry = ++found;
      setU32(slots, slot, entry);
    }
    setU32(codes, i, entry - 1);
  }
  return found;
}
