// What follows from a window's text alone: its frame, and how Spark spells it.
import {
  type Call,
  call,
  type Expr,
  type FrameBound,
  integerLiteral,
  type WindowCall,
  type WindowFrame,
} from "../expression/tree";

const CURRENT_ROW: FrameBound = { side: "current" };

export const isUnbounded = ({ side, offset }: FrameBound): boolean => side !== "current" && !offset;

const upToCurrent = (unit: WindowFrame["unit"]): WindowFrame => ({
  unit,
  from: { side: "preceding" },
  to: CURRENT_ROW,
});

/** The one row that `lag` or `lead` reads. */
function shiftedFrame({ name, args: [, distance = integerLiteral(1)] }: Call): WindowFrame {
  const negated = (): Expr =>
    distance.kind === "literal" ? integerLiteral(0 - Number(distance.value)) : call("negative", distance);
  const bound: FrameBound = { side: "following", offset: name === "lag" ? negated() : distance };
  return { unit: "rows", from: bound, to: bound };
}

/** The frame of a function that has its own, and takes no other. */
export function fixedFrame(child: Expr): WindowFrame | undefined {
  if (child.kind !== "call") return undefined;
  if (child.name === "lag" || child.name === "lead") return shiftedFrame(child);
  if (child.name === "cume_dist") return upToCurrent("range");
  return /^(row_number|(dense_|percent_)?rank|ntile)$/.test(child.name) ? upToCurrent("rows") : undefined;
}

/** By default a frame ends with the current row's last peer, or without an order is the whole partition. */
export function frameOf({ child, orderBy, frame }: WindowCall): WindowFrame {
  const whole: WindowFrame = { unit: "rows", from: { side: "preceding" }, to: { side: "following" } };
  return frame ?? fixedFrame(child) ?? (orderBy.length > 0 ? upToCurrent("range") : whole);
}

type Speller = (expr: Expr) => string;

export function frameToSql({ unit, from, to }: WindowFrame, toSql: Speller): string {
  const boundToSql = ({ side, offset }: FrameBound): string => {
    if (side === "current") return "CURRENT ROW";
    if (!offset) return `UNBOUNDED ${side.toUpperCase()}`;
    // Spark casts a decimal to the key's type, and then no longer spells it as PRECEDING.
    const isDecimal = offset.kind === "literal" && offset.written !== undefined && unit === "range";
    if (isDecimal && side === "preceding") return `(- ${toSql(offset)}) FOLLOWING`;
    return `${toSql(offset)} ${side.toUpperCase()}`;
  };
  return `${unit.toUpperCase()} BETWEEN ${boundToSql(from)} AND ${boundToSql(to)}`;
}

export function windowToSql(node: WindowCall, toSql: Speller): string {
  const list = (words: string, exprs: readonly Expr[]): string =>
    exprs.length > 0 ? `${words} ${exprs.map((expr) => toSql(expr)).join(", ")} ` : "";
  const keys = list("PARTITION BY", node.partitionBy) + list("ORDER BY", node.orderBy);
  return `${toSql(node.child)} OVER (${keys}${frameToSql(frameOf(node), toSql)})`;
}
