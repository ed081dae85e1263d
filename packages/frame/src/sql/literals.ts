import { doubleLiteral, integerLiteral, type Literal } from "../expression/tree";

const ESCAPES = new Map(
  Object.entries({ 0: "\0", b: "\b", n: "\n", r: "\r", t: "\t", Z: "\x1a", "%": "\\%", _: "\\_" }),
);

/** The text inside a quoted string. LIKE's escapes keep their backslash. */
export function unquote(image: string): string {
  if (/^r/i.test(image)) return image.slice(2, -1);
  return image
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[01][0-7]{2}|[\s\S])/g, (_, code: string) => {
      if (code.length === 1) return ESCAPES.get(code) ?? code;
      return String.fromCodePoint(/^u/i.test(code) ? Number.parseInt(code.slice(1), 16) : Number.parseInt(code, 8));
    });
}

const SUFFIX_TYPES: Record<string, Literal["suffixType"]> = { y: "tinyint", s: "smallint", l: "bigint", f: "float" };

/** A number with its optional sign and type suffix. */
export function numberLiteral(image: string): Literal {
  const suffixType = SUFFIX_TYPES[image.slice(-1).toLowerCase()];
  return suffixType ? { ...plainNumber(image), suffixType } : plainNumber(image);
}

function plainNumber(image: string): Literal {
  const digits = image.replace(/[a-z]+$/i, "");
  const value = Number(digits);
  if (/[^b][df]$/i.test(image) || /e/i.test(digits)) return doubleLiteral(value);
  if (digits.includes(".") || /bd$/i.test(image)) {
    const signed = value === 0 ? digits.replace("-", "") : digits;
    return { ...doubleLiteral(value + 0), written: signed.replace(/^(-?)\./, "$10.").replace(/\.$/, "") };
  }
  if (Number.isSafeInteger(value))
    return { ...integerLiteral(value + 0), ...(/l$/i.test(image) && { written: String(value + 0) }) };
  const fits = digits.length <= 20 && BigInt(digits) === BigInt.asIntN(64, BigInt(digits));
  return fits ? { kind: "literal", type: "long", value: digits } : { ...doubleLiteral(value), written: digits };
}
