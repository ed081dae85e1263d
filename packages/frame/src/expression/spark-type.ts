import { type Column, innermostItems } from "../column";
import { decimalName } from "../decimals/types";
import { CAST_FUNCTIONS } from "./cast-types";
import type { Arg, Scope } from "./scope";
import type { Call, Expr } from "./tree";
import { words } from "./word-set";

/** The whole-number types, each wider than the one before. */
export const WHOLE_BITS = new Map(Object.entries({ tinyint: 8, smallint: 16, int: 32, bigint: 64 }));

const GIVES_BIGINT = words(
  `count count_if sum try_sum approx_count_distinct regr_count grouping_id div ceil ceiling floor factorial crc32
  width_bucket monotonically_increasing_id unix_timestamp to_unix_timestamp unix_seconds unix_millis unix_micros
  timestampdiff array_position`,
);
const GIVES_WIDEST_ARGUMENT = words(
  `+ - * % & | ^ mod pmod try_add try_subtract try_multiply try_mod coalesce nvl ifnull greatest least array sequence
  concat array_union array_intersect array_except array_append array_prepend`,
);
const GIVES_FIRST_ARGUMENT = words(
  `negative positive abs round bround nullif nullifzero zeroifnull ~ << >> >>> shiftleft shiftright shiftrightunsigned
  min max first last first_value last_value any_value mode min_by max_by lag lead nth_value getitem element_at
  get try_element_at array_min array_max array_repeat array_distinct array_compact array_sort
  sort_array slice reverse flatten filter collect_list collect_set bit_and bit_or bit_xor percentile_approx
  approx_percentile`,
);

/** The arguments from which a call takes its type. */
function typeSources({ name, args }: Call): readonly Expr[] {
  if (GIVES_WIDEST_ARGUMENT.has(name)) return args;
  if (name === "if" || name === "nvl2") return args.slice(1);
  if (name === "decode") return args.filter((_, i) => i > 0 && (i % 2 === 0 || i === args.length - 1));
  if (name === "transform" || name === "zip_with") return args.slice(-1);
  if (name === "when") return args.filter((_, i) => i % 2 === 1 || i === args.length - 1);
  return GIVES_FIRST_ARGUMENT.has(name) ? args.slice(0, 1) : [];
}

const fitsInt = (value: number): boolean => !(value < -(2 ** 31) || value >= 2 ** 31);

const isMarkedBigint = (column: Column): boolean =>
  column.type === "long" || (column.type === "integer" && column.isBigint === true);

export function isBigint(column: Column): boolean {
  if (isMarkedBigint(column) || column.type !== "integer") return isMarkedBigint(column);
  for (let row = 0; row < column.values.length; row++) if (!fitsInt(column.values[row])) return true;
  return false;
}

/** The type that an expression names at its top, if it does. */
export function writtenType(expr: Expr): string | undefined {
  if (expr.kind === "cast") return expr.to.replace(/array<|>/g, "").replace("long", "bigint");
  if (expr.kind === "call" && CAST_FUNCTIONS.has(expr.name)) return expr.name;
  if (expr.kind === "call" && expr.name === "array") {
    const [type, ...others] = new Set(expr.args.map(writtenType));
    return others.length === 0 ? type : undefined;
  }
  return expr.kind === "literal" ? expr.suffixType : undefined;
}

function wholeType(scope: Scope, expr: Expr, isWide = isBigint): string {
  const written = writtenType(expr);
  if (written) return WHOLE_BITS.has(written) ? written : "bigint";
  if (expr.kind === "literal")
    return expr.type === "long" || expr.written || !fitsInt(Number(expr.value)) ? "bigint" : "int";
  if (expr.kind === "column") return isWide(innermostItems(scope.wholeColumn(expr.name))) ? "bigint" : "int";
  if (expr.kind !== "call") return "child" in expr ? wholeType(scope, expr.child, isWide) : "int";
  if (GIVES_BIGINT.has(expr.name)) return "bigint";
  const types = typeSources(expr).map((source) => wholeType(scope, source, isWide));
  return [...WHOLE_BITS.keys()].findLast((type) => types.includes(type)) ?? "int";
}

/** A result that notes if its expression made it a BIGINT, which later steps could not tell from its values. */
export function withWidth(scope: Scope, expr: Expr, column: Column): Column {
  if (column.type === "array") {
    const items = withWidth(scope, expr, column.items);
    return items === column.items ? column : { ...column, items };
  }
  if (column.type !== "integer" || column.isBigint) return column;
  return wholeType(scope, expr, isMarkedBigint) === "bigint" ? { ...column, isBigint: true } : column;
}

/**
 * The type that Spark would give an operand. Spark has more numeric types than our columns, so the expression decides
 * where it shows one. Otherwise whole numbers are INT if all of them fit, as when Spark reads a CSV file.
 */
export function sparkType(scope: Scope, { expr, column }: Arg): string {
  if (isBigint(column)) return "bigint";
  if (column.type === "integer") return wholeType(scope, expr);
  if (column.type !== "double") return column.type;
  if (column.decimal) return decimalName(column.decimal);
  return writtenType(expr) === "float" ? "float" : "double";
}

/** Like `sparkType`, but for an array or a vector it is the type of the innermost items. */
export function itemSparkType(scope: Scope, arg: Arg): string {
  const column = innermostItems(arg.column);
  return column.type === "vector" ? "double" : sparkType(scope, { ...arg, column });
}
