import { formatCount, quote } from "@tildeml/core";
import { RowError } from "../../expression/scope";

/** One `%…` of a format for `format_string`. */
export interface Specifier {
  readonly written: string;
  /** Which value it shows, from 0. `%%` has -1. */
  readonly argument: number;
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  /** In lower case. */
  readonly conversion: string;
  readonly upperCase: boolean;
}

const MAX_WIDTH = 10_000;

/** For each conversion, the flags that it takes, and a point if it takes a precision. */
const ALLOWED: Record<string, string | undefined> = {
  s: "-<.",
  b: "-<.",
  c: "-<",
  d: "-<+ 0,(",
  x: "-<#0",
  o: "-<#0",
  e: "-<#+ 0(.",
  f: "-<#+ 0,(.",
  g: "-<+ 0,(.",
  "%": "-",
};

function faultIn({ conversion, upperCase, flags, width, precision, argument }: Specifier): string | undefined {
  const allowed = ALLOWED[conversion];
  if (!allowed || (upperCase && "dof".includes(conversion))) {
    return "is not supported. The conversions are %s, %d, %f, %e, %g, %x, %o, %c, %b, %n and %%";
  }
  if (precision !== undefined && !allowed.includes(".")) return "takes no precision";
  const clash = ["+ ", "-0"].some(([a, b]) => flags.includes(a) && flags.includes(b));
  if (clash || [...flags].some((flag, i) => !allowed.includes(flag) || flags.indexOf(flag) < i)) {
    return "has flags that do not go with it, or with each other";
  }
  if (/[-0]/.test(flags) && width === 0) return "needs a width";
  if (Math.max(width, precision ?? 0) > MAX_WIDTH) return `asks for more than ${formatCount(MAX_WIDTH)} characters`;
  return argument < 0 && conversion !== "%" ? "names no value; they count from 1$" : undefined;
}

/** A format's plain texts and specifiers, in order. */
export function readFormat(format: string): (string | Specifier)[] | RowError {
  const pieces: (string | Specifier)[] = [];
  let next = 0;
  let argument = -1;
  for (const match of format.matchAll(/[^%]+|%(?:(\d+)\$)?([-#+ 0,(<]*)(\d*)(?:\.(\d+))?(.?)/gs)) {
    const [written, position, flags, width, precision, letter] = match;
    if (written === "%n" || !written.startsWith("%")) {
      pieces.push(written === "%n" ? "\n" : written);
      continue;
    }
    if (letter !== "%" && !flags.includes("<")) argument = position ? Number(position) - 1 : next++;
    const specifier: Specifier = {
      written,
      argument: letter === "%" ? -1 : argument,
      flags,
      width: Number(width),
      precision: precision ? Number(precision) : undefined,
      conversion: letter.toLowerCase(),
      upperCase: letter !== letter.toLowerCase(),
    };
    const fault = faultIn(specifier);
    if (fault) return new RowError(`${quote(written)} ${fault}.`);
    pieces.push(specifier);
  }
  return pieces;
}
