/** The digits before and after the point of `scaled` ÷ 10^`places`, without a sign. A whole part of 0 has none. */
export function splitDigits(scaled: bigint, places: number): [whole: string, fraction: string] {
  const digits = (scaled === 0n ? "" : String(scaled).replace("-", "")).padStart(places, "0");
  return [digits.slice(0, digits.length - places), digits.slice(digits.length - places)];
}

/** The digits with a comma before each group, counted from the right. */
export function grouped(digits: string, size = 3): string {
  const groups: string[] = [];
  for (let end = digits.length; end > 0; end -= size) groups.push(digits.slice(Math.max(end - size, 0), end));
  return groups.reverse().join(",");
}

export const isNegative = (value: number | bigint): boolean => value < 0 || Object.is(value, -0);

/** The most digits after the point that a format may ask for. */
export const MAX_PLACES = 340;
