// The names that Spark gives to the results of functions of times, intervals and bits.
import { intervalTypeName } from "../intervals/fields";
import type { Call, Expr } from "./tree";
import { words } from "./word-set";

const GIVES_DATE = words(
  "date to_date current_date curdate make_date last_day next_day trunc add_months date_add date_sub",
);
const GIVES_TIMESTAMP = words("timestamp to_timestamp current_timestamp now make_timestamp date_trunc timestampadd");
const BIT_OPERATORS = words("& | ^ << >> >>>");

/** What an expression shows of its type. A name is made without the columns' types, so a column shows nothing. */
type Evident = "date" | "timestamp" | "days" | "months" | "interval" | undefined;

function evidentName(type: string): Evident {
  if (type === "date" || type === "timestamp") return type;
  if (!type.startsWith("interval")) return undefined;
  if (type.endsWith("day")) return "days";
  return /(year|month)$/.test(type) ? "months" : "interval";
}

const isSpan = (type: Evident): boolean => type === "days" || type === "months" || type === "interval";

function evidentArithmetic(symbol: string, a: Evident, b: Evident): Evident {
  const either = (type: Evident): boolean => a === type || b === type;
  if (symbol === "*" || symbol === "/") {
    if (either("months")) return "months";
    return isSpan(a) || isSpan(b) ? "interval" : undefined;
  }
  if (!a || !b) return undefined;
  if (isSpan(a) && isSpan(b)) return a === b ? a : "interval";
  if (!isSpan(a) && !isSpan(b)) return either("timestamp") ? "interval" : "days";
  return either("timestamp") || either("interval") ? "timestamp" : "date";
}

function evidentType(expr: Expr): Evident {
  if (expr.kind === "literal") return evidentName(expr.interval ? intervalTypeName(expr.interval) : expr.type);
  if (expr.kind === "cast") return evidentName(expr.to);
  if (expr.kind !== "call") return undefined;
  const { name, args } = expr;
  if (GIVES_DATE.has(name)) return "date";
  if (GIVES_TIMESTAMP.has(name)) return "timestamp";
  if (name === "make_ym_interval") return "months";
  if (/^(try_)?make_(dt_)?interval$/.test(name)) return "interval";
  if (name === "negative" || name === "positive" || name === "abs") return args[0] && evidentType(args[0]);
  if (args.length !== 2 || !"+-*/".includes(name)) return undefined;
  return evidentArithmetic(name, evidentType(args[0]), evidentType(args[1]));
}

const isNull = (expr: Expr): boolean => expr.kind === "literal" && expr.value === null;

/** Spark puts the time first and the factor last, and drops the brackets when it moves a time. */
function arithmeticName({ name, args }: Call, parts: readonly string[]): string | undefined {
  const types = args.map(evidentType);
  if (isSpan(types[0]) === isSpan(types[1])) return undefined;
  const span = isSpan(types[0]) ? 0 : 1;
  const other = 1 - span;
  if (name === "*") return `(${parts[span]} * ${parts[other]})`;
  if ((name === "-" && span === 0) || isNull(args[other])) return undefined;
  if (types[other] !== "date" || types[span] !== "days") return `${parts[other]} ${name} ${parts[span]}`;
  const days = `extractansiintervaldays(${parts[span]})`;
  return `date_add(${parts[other]}, ${name === "-" ? `(- ${days})` : days})`;
}

const withZeros = (name: string, parts: readonly string[], count: number, last: string): string =>
  `${name}(${Array.from({ length: count }, (_, i) => parts[i] ?? (i === count - 1 ? last : "0")).join(", ")})`;

/** The name of a call whose arguments are named `parts`, or `undefined` if it is named in the usual way. */
export function timeCallName(call: Call, parts: readonly string[]): string | undefined {
  const { name } = call;
  const [a, b] = parts;
  if (BIT_OPERATORS.has(name)) return `(${a} ${name} ${b})`;
  switch (name) {
    case "+":
    case "-":
    case "*":
      return parts.length === 2 ? arithmeticName(call, parts) : undefined;
    case "~":
      return `~${a}`;
    case "extract":
    case "datepart":
      return `${name}(${a} FROM ${b})`;
    case "curdate":
      return "current_date()";
    case "dateadd":
      return `date_add(${a}, ${b})`;
    case "to_char":
    case "to_varchar":
      // A format for numbers has a digit, and one for bytes names an encoding.
      return /[089]|^(hex|base64)$/i.test(b) || call.args[1]?.kind !== "literal"
        ? undefined
        : `date_format(${a}, ${b})`;
    case "unix_timestamp":
    case "to_unix_timestamp":
      return `${name}(${a ?? "current_timestamp()"}, ${b ?? "yyyy-MM-dd HH:mm:ss"})`;
    case "convert_timezone":
      return parts.length === 2 ? `${name}(current_timezone(), ${a}, ${b})` : undefined;
    case "try_make_timestamp":
      return `${name}(${parts.slice(0, 6).join(", ")})`;
    case "make_ym_interval":
      return withZeros(name, parts, 2, "0");
    case "make_dt_interval":
      return withZeros(name, parts, 4, "0.000000");
    case "make_interval":
    case "try_make_interval":
      return withZeros(name, parts, 7, "0.000000");
    default:
      return undefined;
  }
}
