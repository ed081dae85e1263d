import { TildemlError } from "@tildeml/core";
import type { Expr, FrameBound, SortKey, WindowCall } from "@tildeml/frame";
import type { Message } from "../wire/codec";
import { type Expression, fn } from "./build";

type Translate = (expr: Expr) => Expression;

export function sortOrder({ child, descending, nullsFirst }: SortKey, translate: Translate): Message {
  return {
    child: translate(child),
    direction: descending ? "DESCENDING" : "ASCENDING",
    null_ordering: nullsFirst ? "FIRST" : "LAST",
  };
}

/** The message does not say to which side a frame is unbounded: its start can only be so to the `open` side. */
function boundary({ side, offset }: FrameBound, open: FrameBound["side"], translate: Translate): Message {
  if (side === "current") return { current_row: true };
  if (offset) return { value: side === "preceding" ? fn("negative", translate(offset)) : translate(offset) };
  if (side === open) return { unbounded: true };
  const fault = "A window's frame cannot start at UNBOUNDED FOLLOWING, or end at UNBOUNDED PRECEDING.";
  throw new TildemlError("INVALID_EXPRESSION", fault);
}

/** `window_function OVER (…)` */
export function over(window_function: Expression, node: WindowCall, translate: Translate): Expression {
  const { frame } = node;
  return {
    window: {
      window_function,
      partition_spec: node.partitionBy.map((key) => translate(key)),
      order_spec: node.orderBy.map((key) => sortOrder(key, translate)),
      frame_spec: frame && {
        frame_type: frame.unit === "rows" ? "ROW" : "RANGE",
        lower: boundary(frame.from, "preceding", translate),
        upper: boundary(frame.to, "following", translate),
      },
    },
  };
}
