/** Copies in steps of 16 bytes, and always one step, so it may write up to 16 bytes too many. */
// @inline
export function copyBytes(to: usize, from: usize, length: u32): void {
  let done: u32 = 0;
  do {
    v128.store(to + done, v128.load(from + done));
    done += 16;
  } while (done < length);
}
