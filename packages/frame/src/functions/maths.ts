import type { NumberColumn } from "../column";
import { typeAfterRounding } from "../decimals/operands";
import { decimalOf, withDecimal } from "../decimals/types";
import { checkedLong, INTEGER_OVERFLOW } from "../expression/arithmetic";
import { wholeColumn } from "../expression/cast";
import { asParameter, unify } from "../expression/coerce";
import { mapRows, type Raw, type RowFunction } from "../expression/map-rows";
import { roundDecimal, roundWhole } from "../expression/rounding";
import { SCALARS, type Scalar } from "../expression/scalar";
import { rowMask, shortSql, typeError } from "../expression/scope";
import { likeInterval } from "../intervals/column";
import { compareCodePoints } from "../keys/ranks";
import { ceilOrFloor } from "./ceil-floor";
import { type FunctionTable, MAX_ARGUMENTS, perRow, type SqlFunction } from "./define";

const scalar = (name: string): Scalar => SCALARS.get(name) as Scalar;

function ofDoubles(apply: Scalar, count = 1): SqlFunction {
  return {
    minArgs: count,
    maxArgs: count,
    run(scope, node, args) {
      const columns = args.map((arg) => asParameter(scope, node, arg, "double") as NumberColumn);
      const [a, b = a] = columns.map(({ values }) => values);
      const values = new Float64Array(scope.lengthFor(columns));
      const maskA = rowMask(a);
      const maskB = rowMask(b);
      for (let row = 0; row < values.length; row++) values[row] = apply(a[row & maskA], b[row & maskB]);
      return { type: "double", values };
    },
  };
}

/** A function whose result has its argument's type. It may take a number of digits. */
function keepingType(double: Scalar, whole: (value: bigint, digits: number) => bigint, maxArgs = 1): SqlFunction {
  return {
    minArgs: 1,
    maxArgs,
    run(scope, node, args) {
      const columns = args.map((arg, i) => asParameter(scope, node, arg, i === 0 ? "number" : "integer"));
      const type = columns[0].type as "double" | "integer" | "long";
      const given = decimalOf(columns[0]);
      const decimal = maxArgs === 1 ? given : typeAfterRounding(given, args[1]);
      if (type === "double" && maxArgs === 1) {
        // A decimal has no negative zero.
        const apply: Scalar = decimal ? (value) => double(value, 0) + 0 : double;
        return withDecimal(ofDoubles(apply).run(scope, node, [{ ...args[0], column: columns[0] }]), decimal);
      }
      const row = (value: number | bigint, digits = 0) => {
        if (typeof value === "bigint") return checkedLong(whole(value, digits));
        const result = double(value, digits);
        return type === "double" || Number.isSafeInteger(result) ? result : INTEGER_OVERFLOW;
      };
      return withDecimal(mapRows(scope, node, columns, { type, row }), decimal);
    },
  };
}

const rounding = (halfEven: boolean): SqlFunction =>
  keepingType(
    (value, digits) => roundDecimal(value, digits, halfEven),
    (value, digits) => roundWhole(value, -digits, halfEven),
    2,
  );

/** `greatest` and `least` skip missing values. */
function extreme(sign: 1 | -1): SqlFunction {
  const better = (best: Raw, value: Raw): Raw => {
    if (best === null || value === null) return best ?? value;
    const order =
      typeof value === "string"
        ? compareCodePoints(value, best as string)
        : +(value > (best as number)) - +(value < (best as number));
    return order * sign > 0 ? value : best;
  };
  return {
    minArgs: 2,
    maxArgs: MAX_ARGUMENTS,
    run(scope, node, args) {
      const columns = unify(
        () => shortSql(node),
        args,
        () => scope,
      );
      const { type } = columns[0];
      if (type === "vector" || type === "array")
        throw typeError(node, "single values", { ...args[0], column: columns[0] }, "");
      const row = (...values: Raw[]): Raw => values.reduce(better);
      const result = mapRows(scope, node, columns, { type, row, seesNulls: true });
      return likeInterval(columns[0], withDecimal(result, decimalOf(columns[0])));
    },
  };
}

const FACTORIAL_LIMIT = 20;

function factorial(count: number): bigint | null {
  if (count < 0 || count > FACTORIAL_LIMIT) return null;
  let product = 1n;
  for (let factor = 2n; factor <= count; factor++) product *= factor;
  return product;
}

/** The buckets run from `first` towards `last`. Bucket 0 lies before them, and one more after them. */
function widthBucket(value: number, first: number, last: number, buckets: number | bigint): bigint | null {
  const count = BigInt(buckets);
  if (count <= 0n || count === 2n ** 63n - 1n || first === last || !Number.isFinite(last - first)) return null;
  if (first < last ? value < first : value > first) return 0n;
  if (first < last ? value >= last : value <= last) return count + 1n;
  const position = (Number(count) * (value - first)) / (last - first);
  return Number.isFinite(position) ? BigInt(Math.trunc(position)) + 1n : null;
}

/** A function whose result is a BIGINT. */
function givingWhole(signature: string, row: RowFunction): SqlFunction {
  return {
    ...perRow(signature, "long", row),
    run: (scope, node, args) => wholeColumn((type) => perRow(signature, type, row).run(scope, node, args)),
  };
}

/** `Math.hypot` is less accurate than the plain formula, so it serves only where squares overflow or vanish. */
function hypot(a: number, b: number): number {
  const plain = Math.sqrt(a * a + b * b);
  return plain > 1e150 || plain < 1e-150 ? Math.hypot(a, b) : plain;
}

const ln = scalar("ln");
const naturalLog = ofDoubles(ln);
const logToBase = ofDoubles((base, x) => ln(x, 0) / ln(base, 0), 2);

const SAME_AS_JAVASCRIPT = [
  "cbrt",
  "expm1",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
] as const;

export const MATHS: FunctionTable = {
  ...Object.fromEntries(["sqrt", "exp", "ln", "log2", "log10", "log1p"].map((name) => [name, ofDoubles(scalar(name))])),
  ...Object.fromEntries(SAME_AS_JAVASCRIPT.map((name) => [name, ofDoubles(Math[name])])),
  log: {
    minArgs: 1,
    maxArgs: 2,
    run: (scope, node, args) => (args[1] ? logToBase : naturalLog).run(scope, node, args),
  },
  "power pow": ofDoubles(scalar("power"), 2),
  atan2: ofDoubles((y, x) => Math.atan2(y + 0, x + 0), 2),
  hypot: ofDoubles(hypot, 2),
  "sign signum": ofDoubles(Math.sign),
  cot: ofDoubles((x) => 1 / Math.tan(x)),
  sec: ofDoubles((x) => 1 / Math.cos(x)),
  csc: ofDoubles((x) => 1 / Math.sin(x)),
  // The textbook's formulas give Spark's last digits, which Math.acosh and its like do not.
  acosh: ofDoubles((x) => Math.log(x + Math.sqrt(x * x - 1))),
  asinh: ofDoubles((x) => (x === -Infinity ? x : Math.log(x + Math.sqrt(x * x + 1)))),
  atanh: ofDoubles((x) => (Math.log1p(x) - Math.log1p(-x)) / 2),
  degrees: ofDoubles((x) => x * (180 / Math.PI)),
  radians: ofDoubles((x) => x * (Math.PI / 180)),
  rint: ofDoubles((x) => roundDecimal(x, 0, true)),
  pi: perRow("", "double", () => Math.PI),
  e: perRow("", "double", () => Math.E),
  negative: keepingType(scalar("negative"), (value) => -value),
  positive: keepingType(Number, BigInt),
  abs: keepingType(scalar("abs"), (value) => (value < 0n ? -value : value)),
  round: rounding(false),
  bround: rounding(true),
  floor: ceilOrFloor(-1),
  "ceil ceiling": ceilOrFloor(1),
  factorial: givingWhole("integer", factorial),
  width_bucket: givingWhole("double double double bigint", widthBucket),
  greatest: extreme(1),
  least: extreme(-1),
};
