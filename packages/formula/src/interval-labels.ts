// The names that R gives to the intervals of cut, such as (0,10].

export interface Intervals {
  /** In rising order. */
  readonly breaks: readonly number[];
  /** Whether an interval holds its upper end, and not its lower one. */
  readonly right: boolean;
  /** Whether the one outer break that would be left out is held too. */
  readonly includeLowest: boolean;
}

/** Labels get more digits until they tell the breaks apart, but no more than this. */
const MAX_ADDED_DIGITS = 12;

/** Like `toExponential`, but an exact tie goes to the even digit, as in C: 1.125 is 1.12. */
function roundedToEven(value: number, digits: number): string {
  const [exact, exponent] = value.toExponential(100).split("e");
  const kept = exact.slice(0, digits + 1);
  const staysDown = /^50*$/.test(exact.slice(digits + 1)) && /[02468]\.?$/.test(kept);
  return staysDown ? `${kept}e${exponent}` : value.toExponential(digits - 1);
}

/** As C's `%g` spells it. */
function withDigits(value: number, digits: number): string {
  if (value < 0) return `-${withDigits(-value, digits)}`;
  if (value === Infinity) return "Inf";
  const [mantissa, power] = roundedToEven(value, digits).split("e");
  const exponent = Number(power);
  const figures = mantissa.replace(".", "");
  const withPoint = (all: string, at: number): string => `${all.slice(0, at)}.${all.slice(at)}`.replace(/\.?0*$/, "");
  if (exponent < -4 || exponent >= digits)
    return `${withPoint(figures, 1)}e${power[0]}${power.slice(1).padStart(2, "0")}`;
  return exponent < 0 ? withPoint("0".repeat(-exponent) + figures, 1) : withPoint(figures, exponent + 1);
}

function spellBreaks(breaks: readonly number[], leastDigits: number): string[] | undefined {
  for (let digits = leastDigits; digits <= Math.max(leastDigits, MAX_ADDED_DIGITS); digits++) {
    // R pads Inf to the width of -Inf, if both are there.
    const texts = breaks.map((value) =>
      value === Infinity && breaks[0] === -Infinity ? " Inf" : withDigits(value, digits),
    );
    if (texts.every((text, i) => text !== texts[i - 1])) return texts;
  }
  return undefined;
}

export function intervalLabels({ breaks, right, includeLowest }: Intervals, digits: number): string[] {
  const texts = spellBreaks(breaks, digits);
  const count = breaks.length - 1;
  return Array.from({ length: count }, (_, i) => {
    if (!texts) return `Range_${i + 1}`;
    const holdsLower = !right || (includeLowest && i === 0);
    const holdsUpper = right || (includeLowest && i === count - 1);
    return `${holdsLower ? "[" : "("}${texts[i]},${texts[i + 1]}${holdsUpper ? "]" : ")"}`;
  });
}
